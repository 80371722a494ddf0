using System.Runtime.CompilerServices;
using Dmpc.Model;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;

namespace Dmpc.Reduction;

/// <summary>Runs a sequential algorithm as it is: on a plain array, with no machines and no meter.</summary>
internal sealed class LocalEngine : Engine
{
    /// <summary>The heap to begin with, for each vertex and edge. It rarely has to grow, and pages that stay untouched cost nothing.</summary>
    private const int CellsPerElement = 48;

    private readonly LocalReporter _reporter;
    private readonly LocalMemory _memory;
    private readonly SequentialGraph _graph;
    private readonly int _vertices;

    public LocalEngine(SequentialKind kind, Capacity capacity, long seed, Action<HardCase>? onHardCase)
    {
        var heap = SequentialGraph.HeapOf(kind, capacity);
        _memory = new LocalMemory(heap, new int[Math.Min(heap.Limit, heap.Start + (CellsPerElement * capacity.InputSize))], seed);
        (_reporter, _vertices) = (new LocalReporter(onHardCase), capacity.Vertices);
        _graph = SequentialGraph.Create(kind, _memory, new Layout(), capacity, _reporter);
    }

    public override void Preprocess(IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        foreach (var (edge, weight) in edges)
        {
            Insert(edge, weight, changes);
        }

        _graph.FinishLoading();
    }

    [MethodImpl(Hot.Path)]
    public override Outcome Insert(Edge edge, double weight, ChangeLog changes)
    {
        _reporter.Changes = changes;
        return _graph.Insert(edge, weight);
    }

    [MethodImpl(Hot.Path)]
    public override Outcome Delete(Edge edge, ChangeLog changes)
    {
        _reporter.Changes = changes;
        return _graph.Delete(edge);
    }

    public override bool Ask(Edge pair) => _graph.Ask(pair);

    public override bool Contains(Edge edge) => _graph.Contains(edge);

    public override IReadOnlyList<WeightedEdge> EdgesOf(int vertex)
    {
        _reporter.Edges = [];
        _graph.ListEdges(vertex);
        return _reporter.Edges;
    }

    public override int ForestSize() => _graph.ForestSize();

    public override int ComponentSize(int vertex) => _graph.ComponentSize(vertex);

    public override IReadOnlyList<int> MembersOf(int vertex)
    {
        _reporter.Members = [];
        _graph.ListMembers(vertex);
        return _reporter.Members;
    }

    public override bool IsBridge(Edge edge) => _graph.IsBridge(edge);

    public override IReadOnlyList<WeightedEdge> TreeEdges()
    {
        _reporter.Edges = [];
        _graph.ListTreeEdges();
        return _reporter.Edges;
    }

    public override int MateOf(int vertex) => _graph.MateOf(vertex);

    public override IReadOnlyList<WeightedEdge> Export() =>
        [.. Enumerable.Range(0, _vertices).SelectMany(vertex => EdgesOf(vertex).Where(edge => edge.Edge.U == vertex))];

    public override StateView Inspect() => _graph.Inspect();

    public override IEnumerable<long[]> Save() => _memory.Save();

    public override void Restore(IReadOnlyList<long[]> images) => _memory.Restore(images);
}
