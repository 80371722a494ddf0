using Dmpc.Reduction.Sequential;
using Dmpc.Reduction.Structures;
using Dmpc.Spec;

namespace Dmpc.Reduction.Hdt;

/// <summary>
/// The non-tree edges that are in no decremental structure. The replacement for a deleted tree edge is always among them, and the forest's
/// tours mark their ends, so a search meets only those of the smaller tree. Each edge pays for a constant number of such looks
/// when it begins to wait, and the edges enter a structure only when those are spent (errata R5).
/// </summary>
/// <param name="firstVertex">The node of vertex 0 in the forest's tours. A vertex lists its waiting edges in the spare cell of its node.</param>
internal sealed class WaitingEdges<TMemory>(TMemory memory, Layout layout, int vertices, int firstVertex, int vertexCells)
    where TMemory : IMemory
{
    private readonly EulerTours<TMemory> _tours = new(memory, vertices);
    private readonly int _all = layout.Reserve(1);
    private readonly int _looksLeft = layout.Reserve(Cells.Of<long>());
    private readonly int _looksPerEdge = Shortcut.Length(vertices) / 2;

    public long LooksLeft => memory.Read<long>(_looksLeft);

    public bool AreOverdue => LooksLeft <= 0;

    public void Add(int record)
    {
        var edge = memory.Read<Edge>(record);
        Chain.Push(memory, _all, record + RecordCells.Waiting);
        AddEnd(NodeOf(edge.U), record + RecordCells.WaitingAtU);
        AddEnd(NodeOf(edge.V), record + RecordCells.WaitingAtV);
        GrantLooks(_looksPerEdge);
    }

    /// <summary>Does nothing to an edge that does not wait.</summary>
    public void Remove(int record)
    {
        if (Chain.Leave(memory, record + RecordCells.Waiting))
        {
            var edge = memory.Read<Edge>(record);
            RemoveEnd(NodeOf(edge.U), record + RecordCells.WaitingAtU);
            RemoveEnd(NodeOf(edge.V), record + RecordCells.WaitingAtV);
        }
    }

    public void MoveAllTo(EdgeQueue<TMemory> queue)
    {
        while (memory[_all] is var link and not 0)
        {
            Remove(link - RecordCells.Waiting);
            queue.Add(link - RecordCells.Waiting);
        }

        memory.Write(_looksLeft, 0L);
    }

    /// <summary>The record of the lightest edge that leaves the smaller of two tours, which were one, or 0.</summary>
    public int LightestBetween(int first, int second)
    {
        var smaller = _tours.TotalOf(first).Vertices <= _tours.TotalOf(second).Vertices ? first : second;
        var (best, lightest, looks) = (0, default(WeightedEdge), 0);
        for (var node = _tours.FirstMarked(smaller); node != 0; node = _tours.NextMarked(node))
        {
            for (var link = memory[node + EulerTours<TMemory>.Spare]; link != 0; link = memory[link], looks++)
            {
                var isU = (link & 1) == 0;
                var record = link - (isU ? RecordCells.WaitingAtU : RecordCells.WaitingAtV);
                var candidate = memory.Read<WeightedEdge>(record);
                if ((best == 0 || candidate.CompareTo(lightest) < 0) && !_tours.Connected(node, NodeOf(isU ? candidate.Edge.V : candidate.Edge.U)))
                {
                    (best, lightest) = (record, candidate);
                }
            }
        }

        GrantLooks(-looks);
        return best;
    }

    public IEnumerable<Edge> Inspect() => Chain.Inspect(memory, _all).Select(link => memory.Read<Edge>(link - RecordCells.Waiting));

    private void GrantLooks(int looks) => memory.Write(_looksLeft, memory.Read<long>(_looksLeft) + looks);

    private void AddEnd(int node, int link)
    {
        if (memory[node + EulerTours<TMemory>.Spare] == 0)
        {
            _tours.SetOwn(node, Tally.Mark);
        }

        Chain.Push(memory, node + EulerTours<TMemory>.Spare, link);
    }

    private void RemoveEnd(int node, int link)
    {
        Chain.Remove(memory, link);
        if (memory[node + EulerTours<TMemory>.Spare] == 0)
        {
            _tours.SetOwn(node, default);
        }
    }

    private int NodeOf(int vertex) => firstVertex + (vertex * vertexCells);
}
