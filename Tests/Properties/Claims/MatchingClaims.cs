using Dmpc.Spec.Matching;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The matchings of sections 3, 4, 6 and 7.</summary>
public sealed class MatchingClaims : Family
{
    [Claim]
    public Property NoTwoMatchedEdgesShareAVertex() => Holds("matching.disjoint", [Maximal, SlowLevels, Solomon], moment => moment.Replaced);

    [Claim]
    public Property NoEdgeHasTwoFreeEnds() => Holds("matching.maximal", [Maximal, ThreeHalves, Solomon], moment => moment.Replaced);

    [Claim]
    public Property NoAugmentingPathHasLengthThree() =>
        Holds("matching.no-short-augmenting-path", [ThreeHalves], moment => moment.Swapped && moment.Result.Entered.Count > moment.Result.Left.Count);

    [Claim]
    public Property EveryHeavyVertexIsMatched() => Holds("matching.heavy-matched", [Maximal, ThreeHalves], AHeavyVertexLostItsMate, new() { Hub = 8, Dismantles = true });

    [Claim]
    public Property EveryEdgeHasCachedTheMatesOfItsEnds() => Holds("batch.cached-mates", [BatchMaximal, BatchThreeHalves], moment => moment.Replaced);

    private static bool AHeavyVertexLostItsMate(Moment moment) => moment.Deleted && moment.View<CoordinatedView>().Tops.Keys
        .Select(id => moment.Snapshot.Names[id]).Any(heavy => moment.Result.Left.Any(edge => edge.U == heavy || edge.V == heavy));
}
