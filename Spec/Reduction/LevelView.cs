namespace Dmpc.Spec.Reduction;

/// <param name="Priority">Higher for lighter edges in a decremental minimum forest, and 1 for all in connectivity.</param>
internal readonly record struct LevelEdge(Edge Edge, int Level, bool InTree, int Priority);

/// <summary>The vertices on one Euler tour, and the size that its root claims. A lone vertex need not have a tour.</summary>
internal sealed record LevelTour(int Level, IReadOnlyList<int> Members, int CountedSize);

/// <summary>One level structure of Holm, de Lichtenberg and Thorup. In a contracted one, a tree edge may stand for a path of the graph.</summary>
internal sealed record LevelStructure(int Vertices, IReadOnlyList<LevelEdge> Edges, IReadOnlyList<LevelTour> Tours);

/// <summary>The state of <c>hdt-components</c>, which has one structure, and of <c>hdt-msf</c>, which has several.</summary>
internal sealed record LevelView(IReadOnlyList<WeightedEdge> Edges, IReadOnlyList<Edge> Solution, IReadOnlyList<LevelStructure> Structures)
    : StateView(Edges, Solution)
{
    /// <summary>The non-tree edges that wait for a structure.</summary>
    public IReadOnlyList<Edge> Waiting { get; init; } = [];

    /// <summary>How often searches may still look at those.</summary>
    public long LooksLeft { get; init; }

    /// <summary>The vertices that are taken to be connected without a look at the tours.</summary>
    public IReadOnlyList<int> KnownConnected { get; init; } = [];
}
