using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>Folds updates into a graph without any machines: for a starting graph, and for the first scan that finds n and m.</summary>
internal sealed class NamedGraph<TVertex>
    where TVertex : notnull
{
    private readonly TrueGraph _graph;
    private int _mostEdges;
    private int _mostVertices;

    public NamedGraph(NameTable<TVertex>? names = null, IEnumerable<WeightedEdge>? edges = null)
    {
        (Names, _graph) = (names ?? new(), new TrueGraph(edges ?? []));
        _mostEdges = Weights.Count;
    }

    private NamedGraph(NameTable<TVertex> names, TrueGraph graph) => (Names, _graph, _mostEdges) = (names, graph.Copy(), graph.Weights.Count);

    public NameTable<TVertex> Names { get; }

    public IReadOnlyDictionary<Edge, double> Weights => _graph.Weights;

    /// <summary>Whether the preprocessing gets the edges in the order in which they came. Otherwise they are sorted.</summary>
    public bool KeepsOrder { get; init; }

    public List<WeightedEdge> StartingEdges() => [.. KeepsOrder ? _graph.Edges : _graph.Edges.OrderBy(edge => edge.Edge)];

    /// <summary>The most vertices and the most edges that were present at once.</summary>
    public Capacity Peak => new(Math.Max(_mostVertices, Names.Count), _mostEdges);

    /// <summary>A copy whose most edges are those present now.</summary>
    public NamedGraph<TVertex> Copy() => new(Names.Copy(), _graph);

    public NamedGraph<TVertex> Apply(IEnumerable<Update<TVertex>> updates)
    {
        foreach (var update in updates)
        {
            Apply(update);
        }

        return this;
    }

    /// <returns>The effect that the update would have in a run.</returns>
    public Effect Apply(Update<TVertex> update)
    {
        switch (update.Kind)
        {
            case UpdateKind.InsertEdge:
                return Insert(new Edge(Names.Add(update.First), Names.Add(update.Second)), update.Weight);
            case UpdateKind.DeleteEdge or UpdateKind.ExpireEdge:
                return Names.TryFind(update.First, out var u) && Names.TryFind(update.Second, out var v) && _graph.Delete(new Edge(u, v)) == Outcome.Deleted
                    ? Effect.Applied
                    : Effect.AbsentEdge;
            case UpdateKind.DeclareVertex when !Names.TryFind(update.First, out _):
                Names.Declare(update.First);
                return Effect.None;
            case UpdateKind.AddVertex:
                var before = Names.Count;
                Names.Add(update.First);
                return Names.Count > before ? Effect.Applied : Effect.PresentVertex;
            case UpdateKind.RemoveVertex when Names.TryFind(update.First, out var vertex):
                _mostVertices = Peak.Vertices;
                _graph.Isolate(vertex);
                Names.Remove(update.First);
                return Effect.Applied;
            default:
                return update.Kind == UpdateKind.RemoveVertex ? Effect.AbsentVertex : Effect.None;
        }
    }

    private Effect Insert(Edge edge, double weight)
    {
        if (edge.U == edge.V)
        {
            return Effect.SelfLoop;
        }

        var outcome = _graph.Insert(edge, weight);
        _mostEdges = Math.Max(_mostEdges, Weights.Count);
        return outcome == Outcome.Ignored ? Effect.PresentEdge : Effect.Applied;
    }
}

internal static class NamedGraph
{
    public static NamedGraph<string> Of(IEnumerable<Update<string>> updates) => new NamedGraph<string>().Apply(updates);

    /// <summary>The vertices 0..count−1, each with itself as its id.</summary>
    public static NamedGraph<int> Numbered(int count, IEnumerable<WeightedEdge> edges) =>
        new(NameTable<int>.Of([.. Enumerable.Range(0, count)], free: []), edges) { KeepsOrder = true };
}
