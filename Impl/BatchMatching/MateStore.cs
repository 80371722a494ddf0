using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.BatchMatching;

/// <summary>One machine's share: the mates of its vertices, and its edges. An edge caches the mates of both ends, so a hub needs no special care.</summary>
internal sealed class MateStore
{
    public const int Free = -1;

    /// <summary>Up to this many changed vertices are each sought by a vector scan. More go through a filter, in one pass.</summary>
    private const int FewVertices = 8;
    private const int FilterBits = 1 << 17;

    private readonly int _machine;
    private readonly HashPlacement _placement;
    private readonly int[] _vertexMates;
    private readonly FlatTable<RowOfEdge> _rows = new();
    private readonly List<Edge> _edges = [];
    private readonly List<double> _weights = [];

    /// <summary>Two for each row, in the order of its ends.</summary>
    private readonly List<int> _mates = [];

    public MateStore(int machine, MatchingLayout layout)
    {
        (_machine, _placement, _vertexMates) = (machine, layout.Placement, new int[layout.Placement.VerticesOn(machine, layout.Vertices)]);
        Array.Fill(_vertexMates, Free);
    }

    public int Words => WordCount.Of<int>(_vertexMates.Length) + 1 + (3 * _edges.Count);

    /// <summary>Two for each row.</summary>
    public ReadOnlySpan<int> Ends => MemoryMarshal.Cast<Edge, int>(CollectionsMarshal.AsSpan(_edges));

    /// <summary>The mate of each of <see cref="Ends"/>.</summary>
    public Span<int> Mates => CollectionsMarshal.AsSpan(_mates);

    /// <summary>Of a vertex that lives here.</summary>
    public int MateOf(int vertex) => _vertexMates[_placement.SlotOf(vertex)];

    [MethodImpl(Hot.Path)]
    public double WeightOf(Edge edge) => _rows[edge.Word] is { Vacant: false } entry ? _weights[entry.Row] : BatchUpdate.Absent;

    public void Reweigh(Edge edge, double weight) => _weights[_rows[edge.Word].Row] = weight;

    [MethodImpl(Hot.Path)]
    public void Add(NewEdge edge)
    {
        _rows.Add(new(edge.Edge.Edge.Word, _edges.Count));
        _edges.Add(edge.Edge.Edge);
        _weights.Add(edge.Edge.Weight);
        _mates.Add(edge.MateOfU);
        _mates.Add(edge.MateOfV);
    }

    /// <returns>Whether the edge was matched.</returns>
    [MethodImpl(Hot.Path)]
    public bool Remove(Edge edge)
    {
        var row = _rows[edge.Word].Row;
        _rows.Remove(edge.Word);
        var (matched, last) = (_mates[2 * row] == edge.V, _edges.Count - 1);
        if (row != last)
        {
            (_edges[row], _weights[row], _mates[2 * row], _mates[(2 * row) + 1]) = (_edges[last], _weights[last], _mates[2 * last], _mates[(2 * last) + 1]);
            _rows[_edges[row].Word] = new(_edges[row].Word, row);
        }

        _edges.RemoveAt(last);
        _weights.RemoveAt(last);
        _mates.RemoveRange(2 * last, 2);
        return matched;
    }

    /// <summary>Takes new mates. No vertex is in two of them.</summary>
    public void Apply(ReadOnlySpan<Mated> changes)
    {
        if (2 * changes.Length > FewVertices)
        {
            ApplyMany(changes);
            return;
        }

        foreach (var (vertex, mate) in changes)
        {
            Apply(vertex, mate);
            if (mate != Free)
            {
                Apply(mate, vertex);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public List<Edge> FreeEdges()
    {
        List<Edge> found = [];
        var pairs = MemoryMarshal.Cast<int, long>(Mates);
        for (var row = 0; pairs[row..].IndexOf(Free) is var skipped and >= 0; row++)
        {
            found.Add(_edges[row += skipped]);
        }

        return found;
    }

    public WeightedEdge[] EdgesAt(int vertex)
    {
        List<WeightedEdge> found = [];
        for (var end = 0; Ends[end..].IndexOf(vertex) is var skipped and >= 0; end++)
        {
            end += skipped;
            found.Add(new(_edges[end / 2], _weights[end / 2]));
        }

        return [.. found];
    }

    public CachingEdge[] ToArray() => [.. _edges.Select((edge, row) => new CachingEdge(edge, _weights[row], _mates[2 * row], _mates[(2 * row) + 1]))];

    public void Transfer(Archive archive)
    {
        archive.Values(_vertexMates.AsSpan());
        archive.List(_edges);
        CollectionsMarshal.SetCount(_weights, _edges.Count);
        CollectionsMarshal.SetCount(_mates, 2 * _edges.Count);
        archive.Values(CollectionsMarshal.AsSpan(_weights));
        archive.Values(Mates);
        for (var row = 0; archive.Loading && row < _edges.Count; row++)
        {
            _rows.Add(new(_edges[row].Word, row));
        }
    }

    private static int Spot(int vertex) => (int)(((uint)vertex * 0x9E3779B1u) >> 15);

    private void Apply(int vertex, int mate)
    {
        if (_placement.HomeOf(vertex) == _machine)
        {
            _vertexMates[_placement.SlotOf(vertex)] = mate;
        }

        for (var end = 0; Ends[end..].IndexOf(vertex) is var skipped and >= 0; end++)
        {
            _mates[end += skipped] = mate;
        }
    }

    /// <summary>Most changed vertices are unknown here. So the changes fill a filter of bits, and a table is built only for those that some end may match.</summary>
    [MethodImpl(Hot.Path)]
    private void ApplyMany(ReadOnlySpan<Mated> changes)
    {
        Span<ulong> changed = stackalloc ulong[FilterBits / 64];
        Span<ulong> wanted = stackalloc ulong[FilterBits / 64];
        var vertices = MemoryMarshal.Cast<Mated, int>(changes);
        foreach (var vertex in vertices)
        {
            changed[Spot(vertex) >> 6] |= 1UL << Spot(vertex);
        }

        var buffer = ArrayPool<int>.Shared.Rent(Ends.Length + _vertexMates.Length + vertices.Length);
        var ends = Passing(Ends, changed, buffer);
        var slots = Passing(Residents, changed, buffer.AsSpan(ends.Length));
        Mark(Ends, ends, wanted);
        Mark(Residents, slots, wanted);
        var found = Passing(vertices, wanted, buffer.AsSpan(ends.Length + slots.Length));
        var mates = new FlatTable<NewMate>();
        mates.Reserve(2 * found.Length);
        foreach (var index in found)
        {
            if (vertices[index] != Free)
            {
                mates.Add(new(vertices[index] + 1, vertices[index ^ 1]));
            }
        }

        Assign(Ends, ends, mates, Mates);
        Assign(Residents, slots, mates, _vertexMates);
        ArrayPool<int>.Shared.Return(buffer);
    }

    /// <summary>The indices of the vertices that pass a filter. It takes no branch, since that would be mispredicted.</summary>
    [MethodImpl(Hot.Path)]
    private static Span<int> Passing(ReadOnlySpan<int> vertices, scoped ReadOnlySpan<ulong> filter, Span<int> indices)
    {
        var count = 0;
        for (var index = 0; index < vertices.Length; index++)
        {
            var spot = Spot(vertices[index]);
            indices[count] = index;
            count += (int)(filter[spot >> 6] >> spot) & 1;
        }

        return indices[..count];
    }

    [MethodImpl(Hot.Path)]
    private static void Mark(ReadOnlySpan<int> vertices, ReadOnlySpan<int> indices, Span<ulong> filter)
    {
        foreach (var index in indices)
        {
            filter[Spot(vertices[index]) >> 6] |= 1UL << Spot(vertices[index]);
        }
    }

    [MethodImpl(Hot.Path)]
    private static void Assign(ReadOnlySpan<int> vertices, ReadOnlySpan<int> indices, FlatTable<NewMate> changes, Span<int> mates)
    {
        foreach (var index in indices)
        {
            mates[index] = changes[vertices[index] + 1] is { Vacant: false } change ? change.Mate : mates[index];
        }
    }

    /// <summary>The vertex of each slot. It is an index, and is not saved.</summary>
    private int[] Residents => field ??= [.. Enumerable.Range(0, _vertexMates.Length).Select(slot => _placement.VertexAt(_machine, slot))];

    /// <param name="Key">An edge's word, which is never 0, since that would be a self-loop.</param>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct RowOfEdge(long Key, int Row) : IKeyed
    {
        public bool Vacant => Key == 0;
    }

    /// <param name="Successor">One more than the vertex, so that 0 is vacant.</param>
    private readonly record struct NewMate(int Successor, int Mate) : IKeyed
    {
        public long Key => Successor;

        public bool Vacant => Successor == 0;
    }
}
