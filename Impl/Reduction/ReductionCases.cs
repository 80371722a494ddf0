using Dmpc.Model;

namespace Dmpc.Reduction;

internal static class ReductionCases
{
    public static readonly HardCase Split = new("hdt.split");
    public static readonly HardCase Promotion = new("hdt.smaller-tree-promoted");
    public static readonly HardCase Sampled = new("hdt.promotion-saved-by-sampling");
    public static readonly HardCase HighReplacement = new("hdt.replacement-above-level-0");
    public static readonly HardCase Swap = new("hdt.swap");
    public static readonly HardCase Merge = new("hdt.structures-merged");
    public static readonly HardCase Junction = new("hdt.super-edge-divided");
    public static readonly HardCase Rivals = new("hdt.replacement-offered-by-several");
    public static readonly HardCase DeterministicSettle = new("solomon.free-neighbour-found");
    public static readonly HardCase RandomSettle = new("solomon.random-settle");
    public static readonly HardCase Steal = new("solomon.mate-stolen");
    public static readonly HardCase RisingMate = new("solomon.chosen-mate-rises-further");

    /// <summary>Only large cases reach it, so no list below expects it, and a summary shows it once it has occurred.</summary>
    public static readonly HardCase VeryHighReplacement = new("hdt.replacement-above-level-2");

    public static IReadOnlyList<HardCase> OfComponents { get; } = [Split, Promotion, Sampled, HighReplacement];

    public static IReadOnlyList<HardCase> OfMinimumForest { get; } = [.. OfComponents, Swap, Merge, Junction, Rivals];

    public static IReadOnlyList<HardCase> OfMatching { get; } = [DeterministicSettle, RandomSettle, Steal, RisingMate];
}
