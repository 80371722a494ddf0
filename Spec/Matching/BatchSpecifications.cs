namespace Dmpc.Spec.Matching;

/// <summary>An edge of a batched matching, with the mates that it has cached for its ends.</summary>
internal readonly record struct CachingEdge(Edge Edge, double Weight, int MateOfU, int MateOfV);

/// <summary>The state of the batched matchings. <paramref name="Mates"/> is what the vertices' homes hold, by id.</summary>
internal sealed record CachingView(IReadOnlyList<int> Mates, IReadOnlyList<CachingEdge> Caches) : StateView(
    [.. Caches.Select(edge => new WeightedEdge(edge.Edge, edge.Weight))],
    [.. Mates.Index().Where(vertex => vertex.Item > vertex.Index).Select(vertex => new Edge(vertex.Index, vertex.Item))]);

/// <summary>The promises of <c>batch-maximal</c> and <c>batch-three-halves</c>. docs/batches.md derives the constants.</summary>
internal static class BatchSpecifications
{
    public static MachineSize MachineSize { get; } = new(Factor: 64, SmallestInput: 1024);

    public static Invariant CachedMates { get; } = Invariant.Over<CachingView>(
        "batch.cached-mates",
        "A vertex is its mate's mate, and every edge has cached the present mates of both its ends.",
        "Not in the paper",
        (_, state) => state.Mates.Index()
            .Where(vertex => vertex.Item != MatchingInvariants.Free && state.Mates.ElementAtOrDefault(vertex.Item) != vertex.Index)
            .Select(vertex => new Witness($"{new Vertex(vertex.Index)} has the mate {new Vertex(vertex.Item)}, which has another"))
            .Concat(state.Caches
                .Where(edge => edge.MateOfU != state.Mates[edge.Edge.U] || edge.MateOfV != state.Mates[edge.Edge.V])
                .Select(edge => new Witness($"{edge.Edge} has cached a mate that its end does not have")))
            .FirstOrDefault());

    public static Specification Maximal { get; } = CoordinatedSpecifications.Maximal with
    {
        Invariants = [GraphInvariants.Stored, .. MatchingInvariants.Valid, MatchingInvariants.Maximal, CachedMates],
    };

    public static Specification ThreeHalves { get; } = CoordinatedSpecifications.ThreeHalves with
    {
        Invariants = [.. Maximal.Invariants, MatchingInvariants.NoShortAugmentingPath],
    };

    /// <summary>The ceilings are measured: five phases of matching, or four of matching and four of augmenting.</summary>
    public static BatchBound BatchBound(int machines, int machineWords, bool augments) => new(
        Cap: machineWords / (augments ? 16 : 8),
        Spec.BatchBound.OfSpreads(rounds: augments ? 33 : 20, machines, machineWords),
        updates => Rounds(matches: 2L * updates, augments));

    /// <summary>A vertex takes half a word, and an edge three. A batch may leave the graph above its capacity by as many edges as it has.</summary>
    public static long TotalWords(Capacity capacity, int machines, int batchCap) => capacity.Vertices + (3L * (capacity.Edges + batchCap)) + (4L * machines);

    /// <summary>Each match or augmentation takes two free vertices.</summary>
    public static long PreprocessingRounds(Capacity capacity, bool augments) => Rounds(Math.Min(capacity.Vertices / 2, capacity.Edges), augments);

    /// <summary>
    /// A phase is repeated only if it has enlarged the matching, which k updates can let happen 2k times.
    /// A phase of matching takes 3 rounds and one of augmenting 4, and 5 lie outside the phases.
    /// </summary>
    private static long Rounds(long matches, bool augments) => augments ? 12 + (4 * matches) : 8 + (3 * matches);
}
