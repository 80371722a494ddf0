namespace Dmpc.Spec.Matching;

/// <summary>The promises of sections 3 and 4: rows 1 and 2 of the paper's Table 1. docs/matching.md derives the constants.</summary>
internal static class CoordinatedSpecifications
{
    /// <summary>The rounds of one phase of the randomized matching.</summary>
    public const int RoundsPerPhase = 7;

    private static readonly IReadOnlyList<Invariant> Machinery =
    [
        StatisticsInvariants.Exact, MatchingInvariants.HeavyMatched, HistoryInvariants.CoversLag, HistoryInvariants.ReplayGivesGraph,
        StorageInvariants.Alive, StorageInvariants.Suspended, StorageInvariants.Packing,
    ];

    public static MachineSize MachineSize { get; } = new(Factor: 64, SmallestInput: 1024);

    public static Specification Maximal { get; } =
        new(Problem.Matching, "a maximal matching", [GraphInvariants.Stored, .. MatchingInvariants.Valid, MatchingInvariants.Maximal, .. Machinery]);

    public static Specification ThreeHalves { get; } = new(
        Problem.Matching,
        "a matching within 3/2 of the maximum",
        [GraphInvariants.Stored, .. MatchingInvariants.Valid, MatchingInvariants.Maximal, MatchingInvariants.NoShortAugmentingPath, .. Machinery, StatisticsInvariants.Counters])
    { MatchingRatio = 1.5 };

    /// <summary>The fullest round brings two machines the whole history. Section 4 may also reach every statistics machine, or a whole stack.</summary>
    public static CostBound UpdateBound(Capacity capacity, int machineWords, bool augments)
    {
        var unit = (long)machineWords / MachineSize.Factor;
        return augments
            ? new CostBound(Rounds: 72, ActiveMachines: (capacity.Vertices / (2 * capacity.Root)) + 5, WordsPerRound: 40 * unit)
            : new CostBound(Rounds: 41, ActiveMachines: 6, WordsPerRound: 31 * unit);
    }

    /// <summary>A vertex takes three words, and an edge two at each end. The coordinator's records and history take 24 for each machine, and the machine itself 8.</summary>
    public static long TotalWords(Capacity capacity, int machines) => (3L * capacity.Vertices) + (4L * capacity.Edges) + (32L * (machines + 1));

    /// <summary>
    /// A phase halves, in expectation, the pairs of uncovered edges that share a vertex. So each of the two stages outlasts
    /// 2·log₂ m + 50 phases with probability below 2⁻⁴⁹. Only a heavy threshold below the paper's leaves heavy vertices to match one by one.
    /// Section 4 settles every unmatched vertex that has an edge: 2 rounds to read it, 21 to settle it and 7 to refresh.
    /// It also asks each statistics machine once in vain.
    /// </summary>
    public static long PreprocessingRounds(Capacity capacity, Thresholds thresholds, bool augments)
    {
        var phases = (2 * (long)Math.Ceiling(Math.Log2(capacity.Edges + 1))) + 50;
        var oneByOne = thresholds.Heavy < Thresholds.Paper(capacity.Edges).Heavy ? thresholds.Alive : 0;
        var settling = augments ? (30 * Math.Min(capacity.Vertices, 2L * capacity.Edges)) + capacity.Root : 14L * oneByOne;
        return 20 + (2 * RoundsPerPhase * phases) + settling;
    }
}
