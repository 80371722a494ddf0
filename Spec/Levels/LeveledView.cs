namespace Dmpc.Spec.Levels;

/// <summary>What a vertex's home knows of it.</summary>
/// <param name="Mate">Negative if it has none.</param>
/// <param name="MatchedAt">Its level when it got its mate.</param>
/// <param name="Support">What is left of the sample that it drew its mate from, if it is the end that drew.</param>
/// <param name="Queue">The ℓ of the queue Q_ℓ that it waits in.</param>
internal readonly record struct LevelVertex(int Level, int Mate, int MatchedAt, int? Support, int? Queue, bool Active)
{
    public bool Matched => Mate >= 0;

    public bool TemporarilyFree => !Matched && (Active || Queue is not null);
}

/// <summary>What an edge's home knows of it: it is in Out of its tail, and in In[<paramref name="Level"/>] of its head.</summary>
internal readonly record struct LevelEdge(Edge Edge, double Weight, int Tail, int Level, bool InSampleOfU, bool InSampleOfV)
{
    public int Head => Edge.Other(Tail);
}

/// <summary>A level decomposition, however it is stored: all that invariants (a)–(f) speak of. <paramref name="Vertices"/> is indexed by id.</summary>
internal abstract record LeveledView(Tuning Tuning, IReadOnlyList<LevelVertex> Vertices, IReadOnlyList<LevelEdge> Filed)
    : StateView([.. Filed.Select(edge => new WeightedEdge(edge.Edge, edge.Weight))], MatchingOf(Vertices))
{
    public override int UnsettledVertices => Vertices.Count(vertex => vertex.TemporarilyFree);

    /// <summary>The vertices whose edges may not have caught up with their level.</summary>
    public abstract HashSet<int> Moving();

    /// <summary>An edge counts if either end says so, which lets the predicates see ends that disagree.</summary>
    private static List<Edge> MatchingOf(IReadOnlyList<LevelVertex> vertices) =>
    [
        .. from vertex in Enumerable.Range(0, vertices.Count)
           let mate = vertices[vertex].Mate
           where mate >= 0 && (vertex < mate || vertices[mate].Mate != vertex)
           select new Edge(vertex, mate),
    ];
}
