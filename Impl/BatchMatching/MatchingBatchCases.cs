using Dmpc.Model;

namespace Dmpc.BatchMatching;

internal static class MatchingBatchCases
{
    public static readonly HardCase Rematched = new("batch.freed-vertex-matched");
    public static readonly HardCase Contested = new("batch.contested-vertex");
    public static readonly HardCase Sampled = new("batch.truncated-sample");
    public static readonly HardCase Augmented = new("batch.path-augmented");
    public static readonly HardCase Triangle = new("batch.triangle-like-a-path");
    public static readonly HardCase Exhausted = new("batch.alternatives-exhausted");

    /// <summary>Those that a small graph reaches.</summary>
    public static IReadOnlyList<HardCase> Small(bool augments) => [BatchCases.Cancelled, Rematched, Contested, .. augments ? [Augmented, Triangle] : Array.Empty<HardCase>()];

    public static IReadOnlyList<HardCase> Of(bool augments) => [.. BatchCases.All.Union(Small(augments)), Sampled, .. augments ? [Exhausted] : Array.Empty<HardCase>()];
}
