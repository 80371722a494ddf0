using Dmpc.Spec;
using QuikGraph;

namespace Dmpc.Oracles;

internal static class QuikGraphs
{
    /// <summary>The graph on the edges' ends, in ascending order, with the weights as tags. An isolated vertex would cost QuikGraph 200 bytes.</summary>
    public static UndirectedGraph<int, TaggedUndirectedEdge<int, double>> Of(int vertices, IEnumerable<WeightedEdge> edges)
    {
        var (graph, isEnd) = (new UndirectedGraph<int, TaggedUndirectedEdge<int, double>>(), new bool[vertices]);
        var tagged = edges.Select(edge => new TaggedUndirectedEdge<int, double>(edge.Edge.U, edge.Edge.V, edge.Weight)).ToList();
        tagged.ForEach(edge => isEnd[edge.Source] = isEnd[edge.Target] = true);
        graph.AddVertexRange(Enumerable.Range(0, vertices).Where(vertex => isEnd[vertex]));
        graph.AddEdgeRange(tagged);
        return graph;
    }
}
