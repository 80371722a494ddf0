using System.Numerics;
using System.Runtime.CompilerServices;
using Dmpc.Forest.Batches;
using Dmpc.Forest.Positions;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>Edges whose ends are in the machine's index, so that the maps need not visit them.</summary>
/// <param name="firstHandle">A row takes two of every four handles from here on, which leaves two for a second table.</param>
internal sealed class IndexedEdges(PositionIndex index, int firstHandle) : EdgeTable
{
    public const int Ends = 2;

    private const int HandlesPerRow = 2 * Ends;

    private readonly Dictionary<Edge, int> _rows = [];
    private WeightedEdge[] _edges = [];

    /// <summary>A bit for each row, set only during a search.</summary>
    private ulong[] _marks = [];

    public override ReadOnlySpan<WeightedEdge> Edges => _edges.AsSpan(0, Count);

    public override TourEdge this[int row]
    {
        get => At(row, index[Handle(row)], index[Handle(row) + 1]);
        set => (index[Handle(row)], index[Handle(row) + 1]) = (Keys.Of(value.Component, value.AtU), Keys.Of(value.Component, value.AtV));
    }

    public override int RowOf(Edge edge) => _rows.TryGetValue(edge, out var row) ? row : None;

    public override void Add(TourEdge edge)
    {
        if (Count == _edges.Length)
        {
            Array.Resize(ref _edges, Count + (Count / 4) + 1);
            _marks = new ulong[(_edges.Length / 64) + 1];
        }

        _rows.Add(edge.Edge, Count);
        index.Add(Handle(Count), Keys.Of(edge.Component, edge.AtU));
        index.Add(Handle(Count) + 1, Keys.Of(edge.Component, edge.AtV));
        _edges[Count++] = new WeightedEdge(edge.Edge, edge.Weight);
    }

    public override TourEdge RemoveAt(int row)
    {
        var removed = this[row];
        _edges[row] = _edges[--Count];
        _rows[_edges[row].Edge] = row;
        _rows.Remove(removed.Edge);
        index.Remove(Handle(row), Handle(Count));
        index.Remove(Handle(row) + 1, Handle(Count) + 1);
        return removed;
    }

    public override TourEdge[] ToArray()
    {
        var keys = index.ToArray();
        return [.. Enumerable.Range(0, Count).Select(row => At(row, keys[Handle(row)], keys[Handle(row) + 1]))];
    }

    [MethodImpl(Hot.Path)]
    public override void Move(in SegmentMap map)
    {
        var keys = index.Unsorted;
        for (var (handle, end) = (firstHandle, Handle(Count)); handle < end; handle += HandlesPerRow)
        {
            keys[handle] = map.Apply(keys[handle]);
            keys[handle + 1] = map.Apply(keys[handle + 1]);
        }
    }

    /// <summary>Finds the rows whose ends are in different pieces.</summary>
    /// <returns>How many it has written.</returns>
    [MethodImpl(Hot.Path)]
    public int Joining(Pieces pieces, Span<Joint> found)
    {
        var (keys, count, local) = (index.ToArray(), 0, pieces.Finder);
        for (var (row, handle) = (0, firstHandle); row < Count; row++, handle += HandlesPerRow)
        {
            var (u, v) = (local.PieceOf(keys[handle]), local.PieceOf(keys[handle + 1]));
            found[count] = new(row, u, v);
            count += u != v ? 1 : 0;
        }

        return count;
    }

    /// <summary>Among non-tree edges: the first row, or that of the lightest edge, with exactly one end in the subtree.</summary>
    public int Crossing(Subtree subtree, bool lightest)
    {
        var keys = index.Sorted;
        var start = keys.Seek(Keys.Of(subtree.Root, subtree.First + 1));
        var last = Keys.Of(subtree.Root, subtree.Last);
        if (keys.KeyAt(start) >= last)
        {
            return None;
        }

        var end = keys.Seek(last);
        for (var rank = start.Rank; rank <= end.Rank; rank++)
        {
            FlipMarks(keys.Handles(rank, start, end));
        }

        var best = BestMarked(lightest);
        Array.Clear(_marks);
        return best;
    }

    /// <summary>A row with both ends in the subtree is flipped twice.</summary>
    private void FlipMarks(ReadOnlySpan<int> handles)
    {
        foreach (var handle in handles)
        {
            var (row, end) = Math.DivRem((uint)(handle - firstHandle), HandlesPerRow);
            if (end < Ends && row < Count)
            {
                _marks[row / 64] ^= 1UL << (int)row;
            }
        }
    }

    private int BestMarked(bool lightest)
    {
        var best = None;
        for (var word = 0; _marks.AsSpan(word).IndexOfAnyExcept(0UL) is var skipped and >= 0; word++)
        {
            word += skipped;
            for (var bits = _marks[word]; bits != 0; bits &= bits - 1)
            {
                var row = (64 * word) + BitOperations.TrailingZeroCount(bits);
                if (!lightest)
                {
                    return row;
                }

                best = best == None || _edges[row].CompareTo(_edges[best]) < 0 ? row : best;
            }
        }

        return best;
    }

    private int Handle(int row) => checked(firstHandle + (HandlesPerRow * row));

    private TourEdge At(int row, long u, long v) => new(_edges[row].Edge, _edges[row].Weight, Keys.Component(u), Keys.Position(u), Keys.Position(v));
}
