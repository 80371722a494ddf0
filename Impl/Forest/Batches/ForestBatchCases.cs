using Dmpc.Model;

namespace Dmpc.Forest.Batches;

internal static class ForestBatchCases
{
    public static readonly HardCase NestedCuts = new("batch.nested-cuts");
    public static readonly HardCase SharedSplice = new("batch.links-at-one-splice-point");
    public static readonly HardCase LeftAlone = new("batch.vertex-left-alone");
    public static readonly HardCase DeepMerge = new("batch.merge-of-two-levels");
    public static readonly HardCase BrokenPath = new("batch.path-broken-by-a-cut");
    public static readonly HardCase BeatenReplacement = new("batch.replacement-beaten");
    public static readonly HardCase Displaced = new("batch.tree-edge-displaced");

    /// <summary>Those that a small graph reaches.</summary>
    public static IReadOnlyList<HardCase> Small(bool minimum) =>
        [BatchCases.Cancelled, NestedCuts, SharedSplice, LeftAlone, .. minimum ? [BrokenPath, BeatenReplacement, Displaced] : Array.Empty<HardCase>()];

    public static IReadOnlyList<HardCase> Of(bool minimum) => [.. BatchCases.All.Union(Small(minimum)), DeepMerge];
}
