using Dmpc.Reduction.Sequential;
using Dmpc.Reduction.Structures;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Reduction.Hdt;

/// <summary>
/// Holm, de Lichtenberg and Thorup's fully dynamic minimum spanning forest, at O(log⁴ n) amortized. A link-cut tree finds the edge
/// that an insertion displaces, and <see cref="Reserves{TMemory}"/> offers O(log n) candidates to replace a deleted one.
/// Ties go by the ends, so the forest is unique.
/// </summary>
internal sealed class HdtMinimumForest<TMemory> : SpanningForest<TMemory>
    where TMemory : IMemory
{
    // A vertex is a node of the tours, a node of the link-cut tree, and the lists of the edges that have it as U and as V.
    private const int PathNode = EulerTours<TMemory>.NodeCells;
    private const int EdgesAsU = PathNode + Heaviest.NodeCells;
    private const int EdgesAsV = EdgesAsU + 1;
    private const int CellsPerVertex = EdgesAsV + 1;

    private readonly WaitingEdges<TMemory> _waiting;
    private readonly Reserves<TMemory> _reserves;

    public HdtMinimumForest(TMemory memory, Layout layout, Capacity capacity, IReporter reporter)
        : base(memory, layout, capacity, reporter, CellsPerVertex, RecordCells.Count)
    {
        _waiting = new WaitingEdges<TMemory>(memory, layout, capacity.Vertices, VertexAt(0), CellsPerVertex);
        _reserves = new Reserves<TMemory>(memory, layout, capacity, _waiting, reporter);
        layout.Allow(capacity.Vertices, Heaviest.NodeCells);
        layout.Allow(capacity.Vertices, EulerTours<TMemory>.ArcCells);
    }

    public override void FinishLoading() => _reserves.Settle();

    /// <summary>A deletion and an insertion of the same edge, which leave the forest as it was.</summary>
    public override bool IsBridge(Edge edge)
    {
        var record = RecordOf(edge);
        if (record == 0 || !IsTreeEdge(record))
        {
            return false;
        }

        var replacement = CutAndSearch(record, edge);
        Link(record, EdgeAt(record));
        return replacement == 0;
    }

    public override void ListEdges(int vertex)
    {
        for (var list = EdgesAsU; list <= EdgesAsV; list++)
        {
            for (var link = Memory[VertexAt(vertex) + list]; link != 0; link = Memory[link])
            {
                Reporter.List(EdgeAt(link - (list == EdgesAsU ? RecordCells.AtU : RecordCells.AtV)));
            }
        }
    }

    public override void ListTreeEdges()
    {
        for (var vertex = 0; vertex < Vertices; vertex++)
        {
            for (var link = Memory[VertexAt(vertex) + EdgesAsU]; link != 0; link = Memory[link])
            {
                if (IsTreeEdge(link - RecordCells.AtU))
                {
                    Reporter.List(EdgeAt(link - RecordCells.AtU));
                }
            }
        }
    }

    public override StateView Inspect()
    {
        var records = Enumerable.Range(0, Vertices).SelectMany(vertex => Chain.Inspect(Memory, VertexAt(vertex) + EdgesAsU)).Select(link => link - RecordCells.AtU).ToList();
        return new LevelView([.. records.Select(EdgeAt)], [.. records.Where(IsTreeEdge).Select(record => EdgeAt(record).Edge)], _reserves.Inspect())
        {
            Waiting = [.. _waiting.Inspect()],
            LooksLeft = _waiting.LooksLeft,
        };
    }

    protected override void Add(int record, WeightedEdge edge)
    {
        Chain.Push(Memory, VertexAt(edge.Edge.U) + EdgesAsU, record + RecordCells.AtU);
        Chain.Push(Memory, VertexAt(edge.Edge.V) + EdgesAsV, record + RecordCells.AtV);
        Place(record, edge);
    }

    protected override void Remove(int record, Edge edge)
    {
        Chain.Remove(Memory, record + RecordCells.AtU);
        Chain.Remove(Memory, record + RecordCells.AtV);
        if (!IsTreeEdge(record))
        {
            _reserves.Withdraw(record, edge);
            return;
        }

        Leave(edge);
        if (CutAndSearch(record, edge) is var replacement and not 0)
        {
            _waiting.Remove(replacement);
            var entering = EdgeAt(replacement);
            Link(replacement, entering);
            Enter(entering);
        }
    }

    /// <summary>A tree edge is a tree edge in every structure that has it, and those stay right when it gets lighter.</summary>
    protected override void Lower(int record, WeightedEdge edge)
    {
        if (Memory[record + RecordCells.PathNode] is var node and not 0)
        {
            SplayTree<TMemory, Heaviest>.Splay(Memory, node);
            Memory.Write(node + Heaviest.Own, Heaviest.Of(edge));
            var (left, right) = Memory.Read<Children>(node);
            Memory.Write(node + Heaviest.Total, SplayTree<TMemory, Heaviest>.Sum(Memory, node, left, right));
        }
        else
        {
            _reserves.Withdraw(record, edge.Edge);
            Place(record, edge);
        }
    }

    private bool IsTreeEdge(int record) => Memory[record + RecordCells.PathNode] != 0;

    private void Place(int record, WeightedEdge edge)
    {
        var (ancestor, towardsU, towardsV) = LinkCutTree<TMemory, Heaviest>.Meet(Memory, VertexAt(edge.Edge.U) + PathNode, VertexAt(edge.Edge.V) + PathNode);
        if (ancestor != 0)
        {
            var heaviest = SplayTree<TMemory, Heaviest>.Sum(Memory, ancestor, towardsU, towardsV);
            if (heaviest.IsLighterThan(Heaviest.Of(edge)))
            {
                _waiting.Add(record);
                return;
            }

            Reporter.Observe(ReductionCases.Swap);
            var displaced = RecordOf(heaviest.Edge);
            Leave(heaviest.Edge);
            Cut(displaced, heaviest.Edge);
            _reserves.NoteChange(displaced);
            _waiting.Add(displaced);
        }

        Link(record, edge);
        Enter(edge);
    }

    /// <summary>Takes a tree edge out of the forest and of every structure. Returns the lightest edge that joins the two trees, or 0.</summary>
    private int CutAndSearch(int record, Edge edge)
    {
        if (_waiting.AreOverdue)
        {
            _reserves.Settle();
        }

        if (_reserves.Withdraw(record, edge) > 1)
        {
            Reporter.Observe(ReductionCases.Rivals);
        }

        var (first, second) = Cut(record, edge);
        return _waiting.LightestBetween(first, second);
    }

    private void Link(int record, WeightedEdge edge)
    {
        var (u, v, node) = (VertexAt(edge.Edge.U), VertexAt(edge.Edge.V), Memory.Allocate<int>(Heaviest.NodeCells));
        Memory.Write(node, new Node<Heaviest>(default, Heaviest.Of(edge), Heaviest.Of(edge)));
        LinkCutTree<TMemory, Heaviest>.Link(Memory, u + PathNode, node);
        LinkCutTree<TMemory, Heaviest>.Link(Memory, node, v + PathNode);
        Memory.Write(record + RecordCells.PathNode, new InForest(node, Tours.Link(u, v)));
        _reserves.NoteChange(record);
    }

    /// <summary>Returns the two tours.</summary>
    private (int First, int Second) Cut(int record, Edge edge)
    {
        var (node, arcs) = Memory.Read<InForest>(record + RecordCells.PathNode);
        Memory.Write(record + RecordCells.PathNode, default(InForest));
        LinkCutTree<TMemory, Heaviest>.Cut(Memory, node, VertexAt(edge.U) + PathNode);
        LinkCutTree<TMemory, Heaviest>.Cut(Memory, node, VertexAt(edge.V) + PathNode);
        Memory.Free<int>(node, Heaviest.NodeCells);
        return Tours.Cut(arcs);
    }

    private readonly record struct InForest(int PathNode, int Arcs);
}
