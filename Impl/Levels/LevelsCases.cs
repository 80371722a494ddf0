using Dmpc.Model;

namespace Dmpc.Levels;

internal static class LevelsCases
{
    public static readonly HardCase JobSpansCycles = new("levels.job-spans-cycles");
    public static readonly HardCase ListSpansMachines = new("levels.list-spans-machines");
    public static readonly HardCase MateStolen = new("levels.mate-stolen");
    public static readonly HardCase Unmatch = new("levels.unmatch");
    public static readonly HardCase Rise = new("levels.rise");
    public static readonly HardCase Shuffle = new("levels.shuffle");

    /// <summary>Each needs two things to fall on one turn, which takes an exploration's thousands of tiny scenarios.</summary>
    public static IReadOnlyList<HardCase> Rare { get; } =
    [
        .. ConflictRule.All
            .Where(rule => rule.Rule is Rule.DeletingUnmatchedEdges or Rule.MatchingActiveVertex or Rule.SkipNextInLine or Rule.HandOff or Rule.GuardInsert
                or Rule.AuthenticateStalled)
            .Select(rule => rule.Conflict),
    ];

    public static IReadOnlyList<HardCase> Common { get; } =
        [JobSpansCycles, ListSpansMachines, MateStolen, Unmatch, Rise, Shuffle, .. ConflictRule.All.Select(rule => rule.Conflict).Except(Rare)];
}
