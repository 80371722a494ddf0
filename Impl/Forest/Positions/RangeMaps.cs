namespace Dmpc.Forest.Positions;

/// <summary>The index maps on sorted keys. Each is a few ranges that are shifted alike, and the ranges' ends are all that it visits.</summary>
internal static class RangeMaps
{
    private const int End = int.MaxValue;

    /// <summary><see cref="TourLink"/> on ranges.</summary>
    public static void Apply(this SortedKeys keys, in TourLink link)
    {
        var (x, y) = (Keys.Of(link.RootX, 0), Keys.Of(link.RootY, 0));
        if (keys.KeyAt(keys.Seek(y)) < y + End)
        {
            keys.LiftRerooted(y, y + End, x, in link);
        }

        if (link.LengthX == 0)
        {
            keys.Shift(x, x + 1, 1);
        }
        else
        {
            keys.Shift(x + link.Splice + 1, x + End, link.LengthY + 4);
        }

        keys.Drop();
    }

    /// <summary><see cref="TourCut"/> on ranges.</summary>
    public static void Apply(this SortedKeys keys, in TourCut cut)
    {
        var x = Keys.Of(cut.Subtree.Root, 0);
        var (first, last) = (x + cut.Subtree.First, x + cut.Subtree.Last);
        var start = keys.Seek(first);
        if (keys.KeyAt(start) <= last)
        {
            keys.ClampAnchors(start, in cut);
            keys.Lift(keys.Seek(first + 1), keys.Seek(last), Keys.Of(cut.Child, 0) - first - 1);
            start = keys.Seek(first);
        }

        keys.Shift(start, keys.Seek(x + End), -cut.LengthY - 4);
        keys.Drop();
    }

    /// <summary><see cref="TourRelink"/> on ranges.</summary>
    public static void Apply(this SortedKeys keys, in TourRelink relink)
    {
        var (root, first, last) = relink.Cut.Subtree;
        var x = Keys.Of(root, 0);
        var gap = keys.Seek(x + first);
        if (keys.KeyAt(gap) <= x + last)
        {
            keys.ClampAnchors(gap, relink.Cut);
            keys.LiftRerooted(x + first + 1, x + last, x, relink.Link);
            gap = keys.Seek(x + first);
        }

        var (start, end, shift) = relink.Passed;
        if (relink.Link.LengthX == 0)
        {
            keys.Shift(x, x + 1, 1);
        }
        else if (shift > 0)
        {
            keys.Shift(keys.Seek(x + start), gap, shift);
        }
        else
        {
            keys.Shift(gap, keys.Seek(x + end), shift);
        }

        keys.Drop();
    }

    private static void Shift(this SortedKeys keys, long start, long end, long amount) => keys.Shift(keys.Seek(start), keys.Seek(end), amount);

    /// <summary>Lifts y's tour, whose position 0 has the key <paramref name="y"/>, to its place in x's: first the part from the new root on.</summary>
    private static void LiftRerooted(this SortedKeys keys, long y, long end, long x, in TourLink link)
    {
        var amount = x + link.MapY(link.Start) - (y + link.Start);
        keys.Lift(keys.Seek(y + link.Start), keys.Seek(end), amount);
        keys.Lift(keys.Seek(y), keys.Seek(y + link.Start), amount + link.LengthY);
    }

    /// <summary>Moves the anchors on the four positions that a cut removes to positions that it only shifts, and to the same result.</summary>
    private static void ClampAnchors(this SortedKeys keys, SortedKeys.Cursor start, in TourCut cut)
    {
        var (root, first, last) = cut.Subtree;
        if (keys.KeyAt(start) > Keys.Of(root, first + 1) && keys.KeyBefore(keys.Seek(Keys.Of(root, last + 1))) < Keys.Of(root, last - 1))
        {
            return;
        }

        foreach (var position in (ReadOnlySpan<int>)[first, first + 1, last - 1, last])
        {
            var (key, after) = (Keys.Of(root, position), cut.Map(position).Anchor);
            var before = cut.Subtree.Contains(position) ? after + first + 1 : after < first ? after : after + cut.LengthY + 4;
            keys.Lift(keys.Seek(key), keys.Seek(key + 1), before - position);
            keys.Drop();
        }
    }
}
