using Dmpc.Spec.Reduction;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The level structures of Holm, de Lichtenberg and Thorup, under the reduction of section 7.</summary>
public sealed class HdtClaims : Family
{
    /// <summary>Edges rise only when a tree edge is deleted, and the search for a replacement passes many others.</summary>
    private static readonly Playing Dismantling = new() { Dismantles = true, AverageDegree = 4 };

    [Claim(cases: 1)]
    public Property TheEndsOfAnEdgeAreConnectedAtItsLevel() =>
        Holds("hdt.level-spanning", [LocalHdtMsf], moment => Edges(moment).Any(edge => edge is { InTree: false, Level: > 0 }), Dismantling);

    [Claim(cases: 2)]
    public Property TreesHalveFromLevelToLevel() => Holds("hdt.level-sizes", [HdtComponents], HasAPromotedEdge, Dismantling);

    [Claim(cases: 2)]
    public Property EveryTourVisitsOneTreeOfItsLevel() => Holds("hdt.tours", [HdtComponents], HasAPromotedEdge, Dismantling);

    [Claim]
    public Property VerticesStampedAsConnectedLieInOneTree() =>
        Holds("hdt.known-connected", [HdtComponents], moment => moment.View<LevelView>().KnownConnected.Count > 1);

    [Claim(cases: 1)]
    public Property TheHeaviestEdgeOfACycleIsANonTreeEdgeOfTheLowestLevel() =>
        Holds("hdt.heaviest-on-cycle", [LocalHdtMsf], moment => HasAPromotedEdge(moment) && HasANonTreeEdge(moment), Dismantling);

    [Claim]
    public Property EveryNonTreeEdgeIsHeldOnce() =>
        Holds("hdt.non-tree-once", [HdtMsf], moment => moment.View<LevelView>().Waiting.Count > 0 && HasANonTreeEdge(moment));

    private static IEnumerable<LevelEdge> Edges(Moment moment) => moment.View<LevelView>().Structures.SelectMany(structure => structure.Edges);

    private static bool HasAPromotedEdge(Moment moment) => Edges(moment).Any(edge => edge.Level > 0);

    private static bool HasANonTreeEdge(Moment moment) => Edges(moment).Any(edge => !edge.InTree);
}
