using System.Numerics;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Reduction;

/// <summary>The promises of section 7: the last three rows of the paper's Table 1, with their constants.</summary>
internal static class ReductionSpecifications
{
    /// <summary>The processor, and the two memory machines that an access can touch.</summary>
    public const int ActiveMachines = 3;

    public const int WordsPerRound = 16;

    public static MachineSize MachineSize { get; } = new(Factor: 64, SmallestInput: 1024);

    public static Specification Components => new(Problem.SpanningForest, "a spanning forest", [.. LevelledForest, HdtInvariants.KnownConnected]);

    public static Specification MinimumForest => new(
        Problem.MinimumSpanningForest,
        "a minimum spanning forest",
        [.. LevelledForest, ForestInvariants.Minimum, HdtInvariants.HeaviestOnCycle, HdtInvariants.HeldOnce]);

    public static Specification Matching { get; } = new(
        Problem.Matching,
        "a maximal matching",
        [GraphInvariants.Stored, .. MatchingInvariants.Valid, MatchingInvariants.Maximal, OrientationInvariants.Levels, OrientationInvariants.Orientation]);

    /// <summary>For any updates and any draws, where a deletion counts as <see cref="UpdatesInMatchedDeletion"/> says.</summary>
    public static CostBound MatchingBound => Amortized(2000);

    private static IReadOnlyList<Invariant> LevelledForest => [.. ForestSpecifications.SpanningForest, HdtInvariants.Spanning, HdtInvariants.Sizes, HdtInvariants.Tours];

    public static CostBound ComponentsBound(Capacity capacity) => Amortized(128 * LogSquared(capacity));

    public static CostBound MinimumForestBound(Capacity capacity) => Amortized(32 * LogSquared(capacity) * LogSquared(capacity));

    /// <summary>
    /// Solomon's analysis has two halves. All work is O(1) for each update and O(3^ℓ) for each deleted matched edge of level ℓ, whatever the caller does.
    /// And such an edge was drawn from at least 3^ℓ, so a caller who ignores the draws rarely hits it. One run can refute only the first half,
    /// so that is what the meter enforces. Below level 3 the constant of a plain update covers the work.
    /// </summary>
    public static int UpdatesInMatchedDeletion(int level) => level < 3 ? 1 : (int)Math.Round(Math.Pow(3, level));

    public static CostBound Amortized(long rounds) => new(rounds, ActiveMachines, WordsPerRound, Amortized: true);

    /// <summary>⌈log₂ max(n, 16)⌉².</summary>
    private static long LogSquared(Capacity capacity)
    {
        var log = BitOperations.Log2((uint)Math.Max(capacity.Vertices, 16) - 1) + 1L;
        return log * log;
    }
}
