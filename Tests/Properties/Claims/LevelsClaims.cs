using Dmpc.Spec.Levels;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The level decomposition of section 6, with its invariants (a) to (f).</summary>
public sealed class LevelsClaims : Family
{
    [Claim]
    public Property EveryActiveVertexHasOneOwner() => Holds("levels.single-owner", [SlowLevels], moment => State(moment).Holdings.Count > 1);

    [Claim]
    public Property EveryEdgeHasAMatchedOrTemporarilyFreeEnd() => Holds("levels.cover", [SlowLevels], HasAnEdgeWithTwoUnmatchedEnds);

    [Claim]
    public Property AnUnmatchedVertexAboveTheBottomIsActiveOrQueued() =>
        Holds("levels.queues", [SlowLevels], moment => State(moment).Vertices.Any(vertex => vertex is { Matched: false, Level: >= 0 }));

    [Claim]
    public Property AMatchedVertexHasALevelOfAtLeastZero() => Holds("levels.a-matched-level", [TightLevels], moment => moment.Replaced);

    [Claim]
    public Property MatesKeepTheLevelAtWhichTheyWereMatched() => Holds("levels.b-equal-levels", [TightLevels], HasAMatchAboveLevelZero);

    [Claim]
    public Property AFreeVertexHasNoOutgoingEdge() =>
        Holds("levels.c-free-out-degree", [TightLevels], moment => State(moment).Filed.Any(edge => State(moment).Vertices[edge.Head].Level < 0));

    [Claim]
    public Property AnEdgePointsFromItsHigherEndToItsLower() => Holds("levels.d-orientation", [SlowLevels], HasAMatchAboveLevelZero);

    [Claim]
    public Property AMatchedEdgeKeepsMostOfItsSupport() =>
        Holds("levels.e-support", [TightLevels], moment => moment.Deleted && HasAMatchAboveLevelZero(moment));

    [Claim(cases: 2)]
    public Property NoVertexHasManyNeighboursBelowAHigherLevel() => Holds("levels.f-low-neighbours", [TightLevels], HasAVertexThatMustRise, new() { Hub = 17, Dismantles = true });

    [Claim]
    public Property TheListsHoldExactlyTheFiledEdges() => Holds("levels.lists", [SlowLevels], HasAMatchAboveLevelZero);

    [Claim]
    public Property ASupportCountsWhatIsLeftOfItsSample() =>
        Holds("levels.samples", [TightLevels], moment => State(moment).Vertices.Any(vertex => vertex.Support > 1));

    [Claim]
    public Property ADrainLeavesAMaximalMatching() =>
        Holds("levels.drained", [SlowLevels], moment => moment.Drained && moment.Result.Entered.Count > 0, new() { Drains = true });

    private static LevelsView State(Moment moment) => moment.View<LevelsView>();

    private static bool HasAMatchAboveLevelZero(Moment moment) => State(moment).Vertices.Any(vertex => vertex is { Matched: true, Level: > 0 });

    private static bool HasAnEdgeWithTwoUnmatchedEnds(Moment moment) =>
        State(moment).Filed.Any(edge => !State(moment).Vertices[edge.Tail].Matched && !State(moment).Vertices[edge.Head].Matched);

    /// <summary>The tight preset allows C·γ = 16 neighbours below level 1.</summary>
    private static bool HasAVertexThatMustRise(Moment moment) => moment.Model.Vertices.Any(vertex => moment.Model.Degree(vertex) > 16);
}
