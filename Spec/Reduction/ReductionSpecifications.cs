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

    /// <summary>A query searches the edges' index, or walks up a tour.</summary>
    public static long QueryRounds(Capacity capacity) => 128 * Log(capacity);

    /// <summary>An edge has a record and a bucket, and a vertex may have a record and two arcs at every level.</summary>
    public static long ComponentsWords(Capacity capacity) => Words(capacity, perEdge: 12, perVertex: 16 * (Log(capacity) + 1));

    /// <summary>Each of the log₄ m structures has a copy of the forest, and all levels for the ends of its edges.</summary>
    public static long MinimumForestWords(Capacity capacity)
    {
        var copies = (2L + (BitOperations.Log2((uint)capacity.Edges) / 2)) * capacity.Vertices;
        return Words(capacity, perEdge: 48, perVertex: 32) + (4 * copies) + (16 * (Log(capacity) + 1) * Math.Min(copies, 12L * (capacity.Edges + 1)));
    }

    /// <summary>A vertex has a list for each level.</summary>
    public static long MatchingWords(Capacity capacity) => Words(capacity, perEdge: 7, perVertex: 3 + (Log(capacity) / 3));

    /// <summary>
    /// Solomon's analysis has two halves. All work is O(1) for each update and O(3^ℓ) for each deleted matched edge of level ℓ, whatever the caller does.
    /// And such an edge was drawn from at least 3^ℓ, so a caller who ignores the draws rarely hits it. One run can refute only the first half,
    /// so that is what the meter enforces. Below level 3 the constant of a plain update covers the work.
    /// </summary>
    public static int UpdatesInMatchedDeletion(int level) => level < 3 ? 1 : (int)Math.Round(Math.Pow(3, level));

    public static CostBound Amortized(long rounds) => new(rounds, ActiveMachines, WordsPerRound, Amortized: true);

    /// <summary>The most edges that a search or a free vertex may look at, on one level, without moving any (errata R3, R6).</summary>
    public static int FreeLooks(Capacity capacity) => (int)Math.Min(Log(capacity) - 2, 16);

    /// <summary>L = ⌈log₂ max(n, 16)⌉.</summary>
    public static long Log(Capacity capacity) => BitOperations.Log2((uint)Math.Max(capacity.Vertices, 16) - 1) + 1L;

    private static long LogSquared(Capacity capacity) => Log(capacity) * Log(capacity);

    private static long Words(Capacity capacity, long perEdge, long perVertex) => (perEdge * capacity.Edges) + (perVertex * capacity.Vertices) + 256;
}
