using Dmpc.Checking.Workloads;
using Dmpc.Spec;

namespace Dmpc.Checking.Generators;

/// <summary>Drills for the search for a replacement edge, and for the heaviest edge on a path.</summary>
internal static class ForestDrills
{
    /// <summary>
    /// Small blocks with cycles in a chain of bridges, which is cut in the middle again and again. Each fruitless search lifts
    /// the smaller half a level, so the blocks then lose tree edges whose replacements lie on high levels.
    /// </summary>
    public static IEnumerable<EdgeUpdate> HalvedChain(Stage stage)
    {
        var (width, mends) = (3 + stage.Next(Math.Min(6, stage.Vertices / 16)), stage.OneIn(2));
        var blocks = Math.Max(1, stage.Vertices / width);
        int Within(int first, int count) => (first * width) + stage.Next(count * width);
        Edge[] bridges = [.. Enumerable.Range(0, blocks).Select(block => block == 0 ? default : new Edge(Within(block - 1, 1), Within(block, 1)))];

        IEnumerable<EdgeUpdate> Build(int block) => Enumerable.Range(0, width)
            .Select(place => stage.Insert((block * width) + place, (block * width) + ((place + 1) % width)))
            .Append(stage.Insert(Within(block, 1), Within(block, 1))).Append(stage.Insert(bridges[block]));

        IEnumerable<EdgeUpdate> Strike(int first, int count) => Enumerable.Range(0, 2).Select(_ => Stage.Delete(stage.TargetAt(Within(first, count))));

        IEnumerable<EdgeUpdate> Halve(int first, int count)
        {
            var (left, right) = (count / 2, count - (count / 2));
            return count == 1 ? Strike(first, 1) : Enumerable.Concat(
                [Stage.Delete(bridges[first + left])],
                Lazily(() => Halve(first, left).Concat(Halve(first + left, right)).Concat(mends ? Mend() : [])));

            // Two new edges on the lowest level join parts whose own edges lie higher, so a search has to descend.
            IEnumerable<EdgeUpdate> Mend() => Enumerable.Range(0, 2).Select(_ => stage.Insert(Within(first, left), Within(first + left, right))).Concat(Strike(first, count));
        }

        return Enumerable.Range(0, blocks).SelectMany(Build).Concat(Halve(0, blocks)).Concat(Emptied(stage));
    }

    /// <summary>A path with chords of every length. It loses the edges across its middle, those of the solution first, and then so does each half.</summary>
    public static IEnumerable<EdgeUpdate> HalvedBand(Stage stage)
    {
        var reach = stage.OneIn(2) ? 6 : stage.Vertices / 4;
        IEnumerable<EdgeUpdate> Halve(int first, int end)
        {
            var middle = (first + end) / 2;
            var across = Enumerable.Range(first, middle - first).SelectMany(stage.EdgesAt).Where(edge => edge.V >= middle).ToList();
            while (across.Count > 0)
            {
                var place = Math.Max(0, across.FindIndex(stage.InSolution));
                yield return Stage.Delete(across[place]);
                across.RemoveAt(place);
            }

            foreach (var update in end - first > 2 ? Halve(first, middle).Concat(Halve(middle, end)) : [])
            {
                yield return update;
            }
        }

        var chords = Enumerable.Range(0, 2 * stage.Vertices).Select(chord => new Edge(chord / 2, (chord / 2) + 1 + stage.AnyScale(reach)));
        var edges = Path(0, stage.Vertices).Concat(chords);
        return (stage.OneIn(2) ? edges : stage.Shuffled(edges)).Select(stage.Insert).Concat(Halve(0, stage.Vertices));
    }

    /// <summary>A path of spread weights. A chord comes that may displace the heaviest edge under it, which lies anywhere, and goes again.</summary>
    public static IEnumerable<EdgeUpdate> LongPath(Stage stage)
    {
        const int Heaviest = 1_000_000;
        EdgeUpdate Weighed(Edge edge) => new(Insert: true, edge, 1 + stage.Next(Heaviest));
        var path = Path(0, stage.Vertices);
        foreach (var edge in stage.OneIn(2) ? path : stage.Shuffled(path))
        {
            yield return Weighed(edge);
        }

        for (var turn = 0; turn < stage.Size.Updates; turn++)
        {
            var length = stage.OneIn(2) ? stage.AnyScale(stage.Vertices - 1) : stage.Vertices - stage.AnyScale(stage.Vertices - 1);
            var first = stage.Next(stage.Vertices - length);
            var (chord, cut) = (new Edge(first, first + length), path[first + stage.Next(length)]);

            // Near the top of the weights, whether the chord enters at all depends on the true maximum.
            yield return new EdgeUpdate(Insert: true, chord, stage.OneIn(2) ? Heaviest - stage.Next(2 * Heaviest / (length + 1)) : 1 + stage.Next(Heaviest));
            foreach (var update in stage.OneIn(4) ? [Stage.Delete(cut), Weighed(cut)] : Array.Empty<EdgeUpdate>())
            {
                yield return update;
            }

            yield return length > 1 ? Stage.Delete(chord) : default;
        }
    }

    /// <summary>A cycle that is cut in up to three places and mended. A replacement edge, or an alternating path, is far away.</summary>
    public static IEnumerable<EdgeUpdate> LongCycle(Stage stage)
    {
        foreach (var edge in Path(0, stage.Vertices).Append(new Edge(0, stage.Vertices - 1)))
        {
            yield return stage.Insert(edge);
        }

        for (var turn = 0; turn < stage.Size.Updates; turn++)
        {
            List<Edge> cuts = [];
            for (var left = stage.Next(3); left >= 0; left--)
            {
                cuts.Add(stage.Target());
                yield return Stage.Delete(cuts[^1]);
            }

            foreach (var edge in stage.Shuffled(cuts))
            {
                yield return stage.Insert(edge);
            }
        }
    }

    /// <summary>
    /// Two wheels or two cliques, joined by two edges. When the tree edge goes, the other is one among many that lead nowhere.
    /// A search lifts the edges that it passes out of its next one's way, so now and then the smaller side's hub gets new spokes.
    /// </summary>
    public static IEnumerable<EdgeUpdate> TwoSides(Stage stage, bool dense)
    {
        var side = Math.Min(Math.Max(1, (stage.Vertices - 1) / 2), dense ? (int)Math.Sqrt(0.8 * stage.Size.Updates) + 1 : stage.Vertices);
        IEnumerable<Edge> Spokes(int hub, int end) => Enumerable.Range(hub + 1, end - hub - 1).Select(other => new Edge(hub, other));
        IEnumerable<Edge> Side(int first, int count) => Path(first, count).Concat(Enumerable.Range(first, dense ? count : 1).SelectMany(hub => Spokes(hub, first + count)));
        var inner = Side(0, side).Concat(Side(side, side + 1)).ToList();
        foreach (var edge in stage.OneIn(4) ? [.. stage.Shuffled(inner)] : inner)
        {
            yield return stage.Insert(edge);
        }

        List<Edge> across = [];
        int End(int hub) => hub + (stage.OneIn(2) ? 0 : stage.Next(side));
        for (var (turn, fresh) = (0, true); turn < stage.Size.Updates; turn++)
        {
            if (new Edge(fresh ? 0 : End(0), End(side)) is var edge && !across.Contains(edge))
            {
                across.Add(edge);
                yield return stage.Insert(edge);
            }

            while (across.Count > (turn % 8 == 7 ? 0 : 1))
            {
                var place = Math.Max(0, across.FindIndex(stage.InSolution));
                yield return Stage.Delete(across[place]);
                across.RemoveAt(place);
            }

            // An edge that is renewed is back on the lowest level, where the next search meets it again.
            var renewed = stage.OneIn(2) && inner.Count > 0 ? stage.Pick(inner) : default;
            yield return Stage.Delete(renewed);
            yield return stage.Insert(renewed);

            // New spokes take about half of the updates.
            if (turn % 8 == 7 && (fresh = stage.OneIn(2 + (side / 12))))
            {
                foreach (var update in Spokes(0, side).Select(Stage.Delete).Concat(Spokes(0, side).Select(stage.Insert)))
                {
                    yield return update;
                }
            }
        }
    }

    private static Edge[] Path(int first, int vertices) => [.. Enumerable.Range(first, vertices - 1).Select(vertex => new Edge(vertex, vertex + 1))];

    private static IEnumerable<EdgeUpdate> Emptied(Stage stage) => Lazily(() => Enumerable.Range(0, stage.Graph.Edges.Count).Select(_ => Stage.Delete(stage.Target())));

    private static IEnumerable<EdgeUpdate> Lazily(Func<IEnumerable<EdgeUpdate>> part) => Enumerable.Repeat(part, 1).SelectMany(make => make());
}
