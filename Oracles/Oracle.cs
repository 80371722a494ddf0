using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Dmpc.Spec;

namespace Dmpc.Oracles;

/// <summary>
/// The right answers, computed from scratch by code that no algorithm shares. A graph is a list of edges: of parallel ones the lightest
/// counts, and a self-loop adds its vertex only.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, and have the same optional ones.")]
public static class Oracle
{
    /// <summary>The comparisons with these answers, as invariants: of exact weights, and of a matching within a factor of 2.</summary>
    public static IReadOnlyList<Invariant> Invariants { get; } = [ForestOracle.SameComponents, ForestOracle.SameWeights(), MatchingOracle.WithinRatio(2)];

    /// <summary>The connected components, by QuikGraph. They and their vertices come in the order in which they were first named.</summary>
    /// <param name="edges">The graph. The ends of its edges are vertices.</param>
    /// <param name="vertices">More vertices, which need not have edges.</param>
    /// <param name="comparer">Decides which vertices are the same. Null takes the type's own equality.</param>
    /// <exception cref="ArgumentException">A vertex is null, or a weight is not finite.</exception>
    [OverloadResolutionPriority(1)]
    public static IReadOnlyList<IReadOnlyList<TVertex>> Components<TVertex>(
        IEnumerable<GraphEdge<TVertex>> edges, IEnumerable<TVertex>? vertices = null, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull
    {
        var snapshot = Snapshot.Of(edges, [], vertices, comparer);
        var components = ForestOracle.Components(snapshot.Graph.Vertices, snapshot.Graph.Edges);
        return [.. snapshot.Names.OrderBy(vertex => vertex.Key).GroupBy(vertex => components[vertex.Key], vertex => vertex.Value).Select(members => members.ToList())];
    }

    /// <summary>The same, from pairs of vertices.</summary>
    public static IReadOnlyList<IReadOnlyList<TVertex>> Components<TVertex>(
        IEnumerable<(TVertex, TVertex)> edges, IEnumerable<TVertex>? vertices = null, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull =>
        Components(GraphEdge.Of(edges), vertices, comparer);

    /// <summary>A minimum spanning forest, by QuikGraph's Kruskal. There may be several, all with the same sorted weights.</summary>
    /// <inheritdoc cref="Components{TVertex}(IEnumerable{GraphEdge{TVertex}}, IEnumerable{TVertex}, IEqualityComparer{TVertex})" path="/exception"/>
    public static IReadOnlyList<GraphEdge<TVertex>> MinimumForest<TVertex>(IEnumerable<GraphEdge<TVertex>> edges, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull
    {
        var snapshot = Snapshot.Of(edges, [], comparer: comparer);
        var forest = ForestOracle.MinimumForest(QuikGraphs.Of(snapshot.Graph.Vertices, snapshot.Graph.Edges));
        return [.. forest.Select(edge => snapshot.Named(new Edge(edge.Source, edge.Target)))];
    }

    /// <summary>A matching with the most edges, by Edmonds' blossom algorithm. There may be several, and weights play no part.</summary>
    /// <inheritdoc cref="Components{TVertex}(IEnumerable{GraphEdge{TVertex}}, IEnumerable{TVertex}, IEqualityComparer{TVertex})" path="/exception"/>
    [OverloadResolutionPriority(1)]
    public static IReadOnlyList<GraphEdge<TVertex>> MaximumMatching<TVertex>(IEnumerable<GraphEdge<TVertex>> edges, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull
    {
        var snapshot = Snapshot.Of(edges, [], comparer: comparer);
        return [.. Blossom.MaximumMatching(snapshot.Graph.Vertices, snapshot.Graph.Weights.Keys).Select(snapshot.Named)];
    }

    /// <summary>The same, from pairs of vertices.</summary>
    public static IReadOnlyList<GraphEdge<TVertex>> MaximumMatching<TVertex>(IEnumerable<(TVertex, TVertex)> edges, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull =>
        MaximumMatching(GraphEdge.Of(edges), comparer);

    /// <summary>The comparisons that suit a specification. They assume that the specification's own invariants hold.</summary>
    public static IReadOnlyList<Invariant> Comparisons(Specification specification) => specification.Problem switch
    {
        Problem.SpanningForest => [ForestOracle.SameComponents],
        Problem.MinimumSpanningForest => [ForestOracle.SameComponents, ForestOracle.SameWeights(specification.Buckets)],
        _ => [MatchingOracle.WithinRatio(specification.MatchingRatio)],
    };

    /// <summary>The right answer to every query about one state, over vertex ids.</summary>
    public static Func<Edge, bool> Answers(Problem problem, GraphView graph, IEnumerable<Edge> solution)
    {
        if (problem == Problem.Matching)
        {
            return solution.ToHashSet().Contains;
        }

        var components = ForestOracle.Components(graph.Vertices, graph.Edges);
        return pair => components[pair.U] == components[pair.V];
    }
}
