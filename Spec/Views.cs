namespace Dmpc.Spec;

/// <summary>The true graph over vertex ids, as the checker follows it.</summary>
/// <param name="Vertices">The ids lie below this. Those that are not in use are isolated.</param>
/// <param name="Weights">Every edge, with its weight.</param>
public sealed record GraphView(int Vertices, IReadOnlyDictionary<Edge, double> Weights)
{
    /// <summary>The <see cref="Weights"/> as a list.</summary>
    public IEnumerable<WeightedEdge> Edges => Weights.Select(pair => new WeightedEdge(pair.Key, pair.Value));
}

/// <summary>An immutable copy of what the machines hold between two updates. An algorithm derives a view that adds its own structures.</summary>
/// <param name="Edges">Every edge that the machines store, once per edge.</param>
/// <param name="Solution">The forest or the matching.</param>
public record StateView(IReadOnlyList<WeightedEdge> Edges, IReadOnlyList<Edge> Solution)
{
    /// <summary>Figures of this state that belong in a run's result, by their JSON key.</summary>
    public virtual IEnumerable<(string Key, double Value)> Figures => [];

    /// <summary>How many free vertices a matching algorithm has put off until later updates.</summary>
    public virtual int UnsettledVertices => 0;

    /// <summary>The degree from which a vertex is heavy, where that means something.</summary>
    internal virtual int? HeavyThreshold => null;

    /// <summary>Whether <see cref="Edges"/> tells what is stored.</summary>
    internal virtual bool ShowsEdges => true;
}

/// <summary>A solution that a user has filled in, without the edges behind it.</summary>
internal record GivenView(IReadOnlyList<Edge> Solution, int? Heavy = null) : StateView([], Solution)
{
    internal override int? HeavyThreshold => Heavy;

    internal override bool ShowsEdges => false;
}
