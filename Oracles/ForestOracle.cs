using Dmpc.Spec;
using Dmpc.Spec.Forest;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Dmpc.Oracles;

/// <summary>A forest against QuikGraph's components and minimum spanning forest, recomputed from scratch.</summary>
public static class ForestOracle
{
    /// <summary>The trees partition the vertices as QuikGraph's connected components do.</summary>
    public static Invariant SameComponents { get; } = new Invariant(
        "oracle.components",
        "The trees partition the vertices as QuikGraph's connected components do.",
        "§5",
        (graph, state) =>
        {
            var expected = Components(graph.Vertices, graph.Edges);
            var actual = Components(graph.Vertices, state.Solution.Select(edge => new WeightedEdge(edge, 1)));
            return Enumerable.Range(0, graph.Vertices)
                .Where(vertex => expected[vertex] != actual[vertex])
                .Select(vertex => new Witness($"the tree of {new Vertex(vertex)} is not its component, as QuikGraph finds it"))
                .FirstOrDefault();
        })
        .Assuming(ForestInvariants.Acyclic);

    /// <summary>All minimum spanning forests have the same sorted weights, and rounding keeps their order.</summary>
    public static Invariant SameWeights(WeightBuckets buckets = default) => new Invariant(
        "oracle.forest-weights",
        "The forest's sorted weights (with ε, their buckets) are those of QuikGraph's Kruskal.",
        "§5.1",
        (graph, state) =>
        {
            var expected = MinimumForest(QuikGraphs.Of(graph.Vertices, graph.Edges)).Select(edge => edge.Tag).Order().ToList();
            var actual = state.Solution.Select(edge => new WeightedEdge(edge, graph.Weights[edge])).Order().ToList();
            return expected.Count != actual.Count
                ? new Witness($"the forest has {actual.Count} edges, and Kruskal's has {expected.Count}")
                : actual.Zip(expected)
                    .Where(pair => buckets.Rank(pair.First.Weight) != buckets.Rank(pair.Second))
                    .Select(pair => new Witness($"the forest has {pair.First.Edge} of weight {pair.First.Weight} where Kruskal's has weight {pair.Second}"))
                    .FirstOrDefault();
        })
        .Assuming(ForestInvariants.Acyclic);

    /// <summary>For each vertex, the least one of its component.</summary>
    internal static int[] Components(int vertices, IEnumerable<WeightedEdge> edges)
    {
        var graph = QuikGraphs.Of(vertices, edges);

        // QuikGraph's depth-first search allocates room for all edges in each component, which is quadratic on a sparse graph.
        using var search = graph.IncrementalConnectedComponents(out var found);
        var (numbers, least, components) = (found().Value, new Dictionary<int, int>(), new int[vertices]);
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            components[vertex] = !numbers.TryGetValue(vertex, out var number) || least.TryAdd(number, vertex) ? vertex : least[number];
        }

        return components;
    }

    internal static IEnumerable<TaggedUndirectedEdge<int, double>> MinimumForest(UndirectedGraph<int, TaggedUndirectedEdge<int, double>> graph) =>
        graph.MinimumSpanningTreeKruskal(edge => edge.Tag);
}
