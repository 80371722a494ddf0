using System.Runtime.CompilerServices;
using Dmpc.Forest.Positions;

namespace Dmpc.Forest.Batches;

/// <summary>All cuts and links of a batch as one index map. Clamping repairs the anchors on arcs that have vanished.</summary>
internal readonly ref struct SegmentMap
{
    private readonly ReadOnlySpan<Segment> _segments;
    private readonly Ruler _ruler;

    /// <param name="segments">By root and start. There is at least one.</param>
    public SegmentMap(ReadOnlySpan<Segment> segments)
    {
        var marks = GC.AllocateUninitializedArray<long>(segments.Length + 1);
        for (var index = 0; index < segments.Length; index++)
        {
            marks[index] = Keys.Of(segments[index].Root, segments[index].Start);
        }

        _segments = segments;
        _ruler = new(marks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Apply(long key) => _ruler.MarkOf(key) is var mark and not Ruler.None ? Shifted(key, in _segments[mark]) : key;

    /// <param name="length">Set to that of the key's new tour, if the batch has changed it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Apply(long key, ref int length)
    {
        if (_ruler.MarkOf(key) is not (var mark and not Ruler.None))
        {
            return key;
        }

        length = _segments[mark].Length;
        return Shifted(key, in _segments[mark]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Shifted(long key, in Segment segment) => Keys.Of(segment.NewRoot, Math.Min(Math.Max(Keys.Position(key) + segment.Shift, 1), segment.Length));
}
