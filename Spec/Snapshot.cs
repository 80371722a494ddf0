using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Dmpc.Spec;

/// <summary>Makes a <see cref="Snapshot{TVertex}"/> from plain edge lists.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first two parameters, and have the same optional ones.")]
public static class Snapshot
{
    /// <summary>Copies a graph and its forest or matching. Of parallel edges the lightest counts, and a self-loop adds its vertex only.</summary>
    /// <param name="edges">The graph. The ends of its edges become vertices.</param>
    /// <param name="solution">The forest or the matching, as it is: the invariants find what is wrong with it. Its weights are not read.</param>
    /// <param name="vertices">More vertices, which need not have edges.</param>
    /// <param name="comparer">Decides which vertices are the same. Null takes the type's own equality.</param>
    /// <exception cref="ArgumentException">A vertex is null, or a weight of the graph is not finite.</exception>
    [OverloadResolutionPriority(2)]
    public static Snapshot<TVertex> Of<TVertex>(
        IEnumerable<GraphEdge<TVertex>> edges, IEnumerable<GraphEdge<TVertex>> solution, IEnumerable<TVertex>? vertices = null, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(edges);
        ArgumentNullException.ThrowIfNull(solution);
        var ids = new Dictionary<TVertex, int>(comparer);
        int IdOf(TVertex vertex, string parameter) =>
            vertex is null ? throw new ArgumentException("A vertex is null.", parameter) : ids.TryAdd(vertex, ids.Count) ? ids.Count - 1 : ids[vertex];

        foreach (var vertex in vertices ?? [])
        {
            IdOf(vertex, nameof(vertices));
        }

        Dictionary<Edge, double> weights = [];
        foreach (var given in edges)
        {
            var edge = new Edge(IdOf(given.U, nameof(edges)), IdOf(given.V, nameof(edges)));
            var weight = double.IsFinite(given.Weight) ? given.Weight : throw new ArgumentException($"The weight of the edge {given} is not finite.", nameof(edges));
            if (edge.U != edge.V)
            {
                weights[edge] = Math.Min(weight, weights.GetValueOrDefault(edge, weight));
            }
        }

        List<Edge> chosen = [.. solution.Select(edge => new Edge(IdOf(edge.U, nameof(solution)), IdOf(edge.V, nameof(solution))))];
        return new(new GraphView(ids.Count, weights), new GivenView(chosen), ids);
    }

    /// <summary>The same, with the solution as pairs of vertices.</summary>
    /// <inheritdoc cref="Of{TVertex}(IEnumerable{GraphEdge{TVertex}}, IEnumerable{GraphEdge{TVertex}}, IEnumerable{TVertex}, IEqualityComparer{TVertex})"/>
    [OverloadResolutionPriority(1)]
    public static Snapshot<TVertex> Of<TVertex>(
        IEnumerable<GraphEdge<TVertex>> edges, IEnumerable<(TVertex, TVertex)> solution, IEnumerable<TVertex>? vertices = null, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull =>
        Of(edges, GraphEdge.Of(solution), vertices, comparer);

    /// <summary>The same, from pairs of vertices. Every weight is 1.</summary>
    /// <inheritdoc cref="Of{TVertex}(IEnumerable{GraphEdge{TVertex}}, IEnumerable{GraphEdge{TVertex}}, IEnumerable{TVertex}, IEqualityComparer{TVertex})"/>
    public static Snapshot<TVertex> Of<TVertex>(
        IEnumerable<(TVertex, TVertex)> edges, IEnumerable<(TVertex, TVertex)> solution, IEnumerable<TVertex>? vertices = null, IEqualityComparer<TVertex>? comparer = null)
        where TVertex : notnull =>
        Of(GraphEdge.Of(edges), GraphEdge.Of(solution), vertices, comparer);
}
