namespace Dmpc;

/// <summary>Makes lists of <see cref="GraphEdge{TVertex}"/>.</summary>
public static class GraphEdge
{
    /// <summary>An edge of weight 1 for each pair of vertices.</summary>
    public static IEnumerable<GraphEdge<TVertex>> Of<TVertex>(IEnumerable<(TVertex, TVertex)> pairs)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return pairs.Select(pair => new GraphEdge<TVertex>(pair.Item1, pair.Item2));
    }
}

/// <summary>An undirected edge with its weight. (a, b) and (b, a) are equal, by the vertex type's own equality.</summary>
/// <param name="U">One end.</param>
/// <param name="V">The other end.</param>
/// <param name="Weight">Any finite number.</param>
public readonly record struct GraphEdge<TVertex>(TVertex U, TVertex V, double Weight = 1)
    where TVertex : notnull
{
    /// <summary>Whether the edges have the same ends, in either order, and the same weight.</summary>
    public bool Equals(GraphEdge<TVertex> other) => Weight.Equals(other.Weight) && ((U, V).Equals((other.U, other.V)) || (U, V).Equals((other.V, other.U)));

    /// <inheritdoc/>
    public override int GetHashCode() =>
        EqualityComparer<TVertex>.Default.GetHashCode(U) + EqualityComparer<TVertex>.Default.GetHashCode(V) + (31 * Weight.GetHashCode());

    /// <summary>The edge as <c>(a, b)</c>, or as <c>(a, b): 2.5</c> if its weight is not 1.</summary>
    public override string ToString() => Weight == 1 ? FormattableString.Invariant($"({U}, {V})") : FormattableString.Invariant($"({U}, {V}): {Weight}");
}
