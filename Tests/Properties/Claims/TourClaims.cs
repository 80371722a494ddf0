using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The Euler tours of section 5. Each case cuts a tour.</summary>
public sealed class TourClaims : Family
{
    [Claim]
    public Property EveryComponentHasOneIdOfItsOwn() =>
        Holds("tour.component-ids", [Components], moment => moment.Deleted && moment.Result.Left.Count > moment.Result.Entered.Count);

    [Claim]
    public Property TheTourOfKVerticesHasLengthFourTimesKMinusOne() => Holds("tour.lengths", [Components], moment => moment.Replaced);

    [Claim]
    public Property TheArcsFillThePositionsOfTheirTour() => Holds("tour.positions", [Msf], moment => moment.Swapped);

    [Claim]
    public Property EveryTourIsAClosedWalkFromItsRoot() => Holds("tour.closed-walk", [Components], moment => moment.Replaced);

    [Claim]
    public Property EveryCachedPositionIsAVisitOfItsVertex() =>
        Holds("tour.anchors", [Msf], moment => moment.Replaced && moment.Model.EdgeCount > moment.Graph.Solution.Count);
}
