using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The spanning forests of sections 5 and 7.</summary>
public sealed class ForestClaims : Family
{
    [Claim]
    public Property TheForestHasNoCycle() => Holds("forest.acyclic", [Components, Msf, HdtComponents], moment => moment.Replaced);

    [Claim]
    public Property TheForestSpansEveryComponent() => Holds("forest.spanning", [Components, Msf, HdtComponents], moment => moment.Replaced);

    [Claim]
    public Property NoEdgeIsLighterThanATreeEdgeOnItsCycle() => Holds("forest.minimum", [Msf, HdtMsf], moment => moment.Swapped);

    [Claim]
    public Property RoundedWeightsGiveAForestWithinEpsilonOfTheMinimum() => Holds("forest.within-epsilon", [RoundedMsf], IsAboveTheMinimum, new() { CloseWeights = true });

    private static bool IsAboveTheMinimum(Moment moment) => moment.Graph.Solution.Sum(edge => edge.Weight) > moment.Model.MinimumForestWeight() + 1e-6;
}
