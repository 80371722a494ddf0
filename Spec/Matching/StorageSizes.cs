namespace Dmpc.Spec.Matching;

/// <summary>
/// How sections 3 and 4 divide a graph among machines. Machine 0 is the coordinator, the statistics machines follow, and then comes
/// the pool of edge machines. docs/matching.md derives these numbers.
/// </summary>
internal sealed record StorageSizes
{
    public const int Coordinator = 0;

    /// <summary>In place of a machine or a vertex.</summary>
    public const int None = -1;

    /// <summary>An update can leave three machines half empty, and two merges make them one.</summary>
    public const int MergesPerUpdate = 2;

    /// <param name="unit">⌈√N⌉, or more in proportion when the machines are larger than they have to be.</param>
    /// <param name="augments">Whether this is section 4.</param>
    public StorageSizes(Capacity capacity, Thresholds thresholds, int unit, bool augments)
    {
        var (vertices, edges) = capacity;
        (Vertices, Thresholds, Augments, VerticesPerMachine) = (vertices, thresholds, augments, 2 * unit);
        StatisticsMachines = Math.Max(1, (vertices + VerticesPerMachine - 1) / VerticesPerMachine);
        PackedWords = Math.Max(24 * unit, 4 * ListWords(thresholds.Heavy));

        // All packed machines but one are more than half full, and an update opens at most two before it merges any.
        PackedMachines = (int)(2 * ((4L * edges) + Math.Min(vertices, 2L * edges)) / PackedWords) + 3;

        // An edge is suspended at one end at most, and every stack has one top. A full machine has to outlast a cycle of deletions.
        var mostHeavy = (int)Math.Min(vertices, 2L * edges / thresholds.Heavy);
        StackEdges = Math.Max(2 * unit, thresholds.Heavy);
        StackMachines = mostHeavy + (edges / StackEdges) + 1;
        StackEdges = Math.Max(StackEdges, EdgeMachines + 2);
        TallestStack = (Math.Min(vertices, edges) / StackEdges) + 2;
    }

    public int Vertices { get; }

    public Thresholds Thresholds { get; }

    public bool Augments { get; }

    /// <summary>Whether the preprocessing removes all short augmenting paths in phases. For a few vertices, settling one after another takes no longer.</summary>
    public bool AugmentsAtOnce => Augments && Vertices > 32;

    public int VerticesPerMachine { get; }

    public int StatisticsMachines { get; }

    /// <summary>The room of a machine that holds the alive edges of many vertices.</summary>
    public int PackedWords { get; }

    public int PackedMachines { get; }

    /// <summary>The room of a machine that holds suspended edges of one vertex.</summary>
    public int StackEdges { get; }

    public int StackMachines { get; }

    public int TallestStack { get; }

    public int FirstEdgeMachine => 1 + StatisticsMachines;

    /// <summary>Also the most updates that one cycle of the round-robin refresh takes.</summary>
    public int EdgeMachines => PackedMachines + StackMachines;

    public int Machines => FirstEdgeMachine + EdgeMachines;

    /// <summary>A deletion, the loss of its matched edge, and for either end two events, or three with an augmenting path.</summary>
    public int EventsPerUpdate => Augments ? 8 : 6;

    public int HistoryEvents => EventsPerUpdate * (EdgeMachines + 1);

    public int HistoryMerges => MergesPerUpdate * (StatisticsMachines + 1);

    /// <summary>The most events that a stack machine has not seen. Section 4 refreshes <see cref="TallestStack"/> of them in each update.</summary>
    public int StackLag => Augments ? EventsPerUpdate * ((StackMachines + TallestStack - 1) / TallestStack) : HistoryEvents;

    /// <summary>A vertex's list takes one word, and two for each edge: the neighbour with its mate, and the weight.</summary>
    public static int ListWords(int edges) => edges == 0 ? 0 : 1 + (2 * edges);

    public int StatisticsMachineOf(int vertex) => 1 + (vertex / VerticesPerMachine);

    public bool IsHeavy(int degree) => degree >= Thresholds.Heavy;

    public bool IsSparse(int packedWords) => 2 * packedWords <= PackedWords;
}
