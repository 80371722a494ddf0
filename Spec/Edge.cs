using System.Diagnostics.CodeAnalysis;

namespace Dmpc.Spec;

/// <summary>An undirected edge between two vertex ids. <see cref="U"/> is the smaller, so (u,v) and (v,u) are one edge.</summary>
[SuppressMessage("Design", "CA1036", Justification = "The order is for sorting. One edge is not less than another.")]
public readonly record struct Edge : IComparable<Edge>
{
    /// <summary>The edge between two ids, in either order.</summary>
    public Edge(int first, int second) => (U, V) = first < second ? (first, second) : (second, first);

    /// <summary>The smaller end.</summary>
    public int U { get; }

    /// <summary>The larger end.</summary>
    public int V { get; }

    /// <summary>The edge as one word, which orders edges by <see cref="U"/> and then by <see cref="V"/>.</summary>
    public long Word => ((long)U << 32) | (uint)V;

    /// <summary>The edge that has this <see cref="Word"/>.</summary>
    public static Edge FromWord(long word) => new((int)(word >> 32), (int)word);

    /// <summary>Whether the vertex is one of the ends.</summary>
    public bool Touches(int vertex) => U == vertex || V == vertex;

    /// <summary>The end that is not this one.</summary>
    public int Other(int end) => end == U ? V : U;

    /// <inheritdoc/>
    public int CompareTo(Edge other) => Word.CompareTo(other.Word);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)(((ulong)Word * 0x9E3779B97F4A7C15UL) >> 32);
}

/// <summary>An edge with its weight, ordered by weight. Ties go by the edge, so no two edges of a graph compare equal.</summary>
[SuppressMessage("Design", "CA1036", Justification = "The order is for sorting. One edge is not less than another.")]
public readonly record struct WeightedEdge(Edge Edge, double Weight) : IComparable<WeightedEdge>
{
    /// <inheritdoc/>
    public int CompareTo(WeightedEdge other) => Weight != other.Weight ? Weight.CompareTo(other.Weight) : Edge.CompareTo(other.Edge);
}
