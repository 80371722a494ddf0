using Dmpc.Spec;
using QuikGraph;
using QuikGraph.Algorithms;
using Link = QuikGraph.TaggedEdge<int, double>;

namespace Dmpc.Tests.Properties;

/// <summary>What a graph of the library should hold, as a QuikGraph graph. It is immutable, because FsCheck keeps the model of every step.</summary>
internal sealed class GraphModel
{
    private readonly UndirectedGraph<int, Link> _graph = new();
    private Dictionary<int, int>? _components;

    private GraphModel(bool weighted, IEnumerable<int> vertices, IEnumerable<Link> links)
    {
        Weighted = weighted;
        _graph.AddVertexRange(vertices);
        _graph.AddVerticesAndEdgeRange(links);
    }

    /// <summary>A matching takes every weight as 1.</summary>
    public bool Weighted { get; }

    public IEnumerable<int> Vertices => _graph.Vertices;

    public IEnumerable<GraphEdge<int>> Edges => _graph.Edges.Select(link => new GraphEdge<int>(link.Source, link.Target, link.Tag));

    public int VertexCount => _graph.VertexCount;

    public int EdgeCount => _graph.EdgeCount;

    public static GraphModel Empty(Problem problem) => new(problem != Problem.Matching, [], []);

    /// <summary>This very instance if the update changes nothing.</summary>
    public GraphModel After(Update<int> update)
    {
        var (u, v, weight) = (update.First, update.Second, Weighted ? update.Weight : 1);
        var present = Find(u, v);
        var others = _graph.Edges.Where(link => link != present);
        return update.Kind switch
        {
            UpdateKind.InsertEdge when u == v => After(Update.AddVertex(u)),
            UpdateKind.InsertEdge when present is null || weight < present.Tag => new(Weighted, Vertices, [.. others, new(u, v, weight)]),
            UpdateKind.DeleteEdge when present is not null => new(Weighted, Vertices, others),
            UpdateKind.AddVertex when !Contains(u) => new(Weighted, [.. Vertices, u], _graph.Edges),
            UpdateKind.RemoveVertex when Contains(u) => new(Weighted, Vertices.Except([u]), _graph.Edges.Except(_graph.AdjacentEdges(u))),
            _ => this,
        };
    }

    public GraphModel After(IEnumerable<Update<int>> updates) => updates.Aggregate(this, (model, update) => model.After(update));

    public bool Contains(int vertex) => _graph.ContainsVertex(vertex);

    public bool Contains(int u, int v) => Find(u, v) is not null;

    public int Degree(int vertex) => _graph.AdjacentDegree(vertex);

    /// <summary>An unknown vertex has an empty one.</summary>
    public HashSet<int> ComponentOf(int vertex) =>
        Components().TryGetValue(vertex, out var component) ? [.. Components().Where(other => other.Value == component).Select(other => other.Key)] : [];

    public int ComponentCount() => Components().Values.Distinct().Count();

    public bool IsBridge(int u, int v) => Contains(u, v) && !After(Update.Delete(u, v)).ComponentOf(u).Contains(v);

    public double MinimumForestWeight() => _graph.MinimumSpanningTreeKruskal(link => link.Tag).Sum(link => link.Tag);

    public override string ToString() => $"{VertexCount} vertices, {EdgeCount} edges";

    private Dictionary<int, int> Components()
    {
        if (_components is null)
        {
            _graph.ConnectedComponents(_components = []);
        }

        return _components;
    }

    private Link? Find(int u, int v) => u != v && Contains(u) ? _graph.AdjacentEdges(u).FirstOrDefault(link => link.Source == v || link.Target == v) : null;
}
