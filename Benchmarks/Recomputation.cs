using Dmpc.Checking.Workloads;
using Dmpc.Oracles;
using Dmpc.Spec;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Dmpc.Benchmarks;

/// <summary>What a user of QuikGraph does: keeps the graph, edits it, and solves the problem again.</summary>
internal sealed class Recomputation(Problem problem, int vertices, IEnumerable<WeightedEdge> start)
{
    private readonly UndirectedGraph<int, TaggedUndirectedEdge<int, double>> _graph = QuikGraphs.Of(vertices, start);

    /// <summary>Returns a figure of the solution, so that it has to be computed.</summary>
    public int After(EdgeUpdate update)
    {
        var (u, v) = (update.Edge.U, update.Edge.V);
        if (update.Insert)
        {
            _graph.AddEdge(new TaggedUndirectedEdge<int, double>(u, v, update.Weight));
        }
        else if (_graph.TryGetEdge(u, v, out var present))
        {
            _graph.RemoveEdge(present);
        }

        return problem switch
        {
            Problem.SpanningForest => _graph.ConnectedComponents(new Dictionary<int, int>(_graph.VertexCount)),
            Problem.MinimumSpanningForest => ForestOracle.MinimumForest(_graph).Count(),
            _ => Blossom.MaximumMatching(_graph.VertexCount, _graph.Edges.Select(edge => new Edge(edge.Source, edge.Target))).Count,
        };
    }
}
