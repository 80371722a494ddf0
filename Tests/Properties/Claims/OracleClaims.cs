using Dmpc.Oracles;
using Dmpc.Spec;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The solutions against answers that are computed from scratch.</summary>
public sealed class OracleClaims : Family
{
    [Claim]
    public Property TheTreesAreTheConnectedComponents() => Holds("oracle.components", [Components, HdtComponents], moment => moment.Replaced);

    [Claim]
    public Property TheForestHasKruskalsWeights() => Holds("oracle.forest-weights", [Msf, RoundedMsf], moment => moment.Swapped);

    [Claim]
    public Property TheMatchingIsWithinItsRatioOfTheMaximum() => Holds("oracle.matching-size", [Maximal, SlowLevels], IsBelowTheMaximum);

    [Claim]
    public Property TheMatchingIsWithinThreeHalvesOfTheMaximum() => Holds("oracle.matching-size", [ThreeHalves], IsBelowTheMaximum);

    [Claim]
    public Property AQueryTellsWhetherAPathJoinsTwoVertices() =>
        Always(Limits.Answers, [Components, HdtComponents], moment => moment.Result.Answer is true, moment =>
        Assert.Equal(moment.Update is { Kind: UpdateKind.Query } query ? moment.Model.ComponentOf(query.First).Contains(query.Second) : null, moment.Result.Answer));

    private static bool IsBelowTheMaximum(Moment moment) => moment.Graph.Solution.Count < Oracle.MaximumMatching(moment.Model.Edges).Count;
}
