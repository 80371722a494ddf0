namespace Dmpc.Spec.Forest;

/// <summary>The promises of section 5: rows 4 and 5 of the paper's Table 1, with their constants.</summary>
internal static class ForestSpecifications
{
    /// <summary>The rounds of one contraction phase of the preprocessing.</summary>
    public const int RoundsPerPhase = 24;

    public static MachineSize MachineSize { get; } = new(Factor: 64, SmallestInput: 1024);

    public static IReadOnlyList<Invariant> SpanningForest { get; } =
        [GraphInvariants.Stored, GraphInvariants.SolutionPresent, ForestInvariants.Acyclic, ForestInvariants.Spanning];

    public static Specification Components { get; } = new(Problem.SpanningForest, "a spanning forest", [.. SpanningForest, .. TourInvariants.All, TourInvariants.Anchors]);

    public static Specification MinimumForest(WeightBuckets buckets)
    {
        IReadOnlyList<Invariant> minimum = [.. Components.Invariants, ForestInvariants.MinimumUnder(buckets)];
        return buckets.Exact
            ? new(Problem.MinimumSpanningForest, "a minimum spanning forest", minimum)
            : new(
                Problem.MinimumSpanningForest,
                $"a spanning forest within 1+{Text.Of(buckets.Epsilon)} of the minimum",
                [.. minimum, ForestInvariants.WithinEpsilon(buckets.Epsilon)])
            { Buckets = buckets };
    }

    /// <summary>Every machine may take part, with one message of at most 7 words; 16 more cover the leader's own business.</summary>
    public static CostBound UpdateBound(Capacity capacity, bool minimum)
    {
        var machines = Math.Max(4, (capacity.Root + 3) / 4);
        return new CostBound(Rounds: minimum ? 6 : 4, machines, WordsPerRound: (7L * machines) + 16);
    }

    /// <summary>A vertex takes a word and a half, and an edge three and a half. A batch may leave the graph above its capacity by as many edges as it has.</summary>
    public static long TotalWords(Capacity capacity, int machines, int batchCap) => (2L * capacity.Vertices) + (4L * (capacity.Edges + batchCap)) + (16L * machines);

    /// <summary>A batch takes 7 rounds beside the merging, or 11 for the minimum forest. The cap keeps the leader within S, and the merging within the rest.</summary>
    public static BatchBound BatchBound(int machines, int machineWords, bool minimum)
    {
        var (rounds, mergeRounds, cap) = minimum ? (15, 4, machineWords / 40) : (12, 5, machineWords / 32);
        while (new MergeTree(machineWords, cap).Depth(machines) > mergeRounds)
        {
            cap -= (cap / 16) + 1;
        }

        return new(cap, Spec.BatchBound.OfSpreads(rounds, machines, machineWords));
    }

    /// <summary>
    /// A phase merges each unfinished component away with probability at least 1/4, so a pass outlasts
    /// log₄⸝₃ n + 100 phases with probability below (3/4)¹⁰⁰. There is one pass, or one for each bucket in use.
    /// </summary>
    public static long PreprocessingRounds(Capacity capacity, int passes) =>
        Math.Max(1L, passes) * RoundsPerPhase * (100 + (long)Math.Ceiling(Math.Log(capacity.Vertices + 1, 4.0 / 3)));
}
