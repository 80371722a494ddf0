using Dmpc.Spec.Reduction;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>Solomon's maximal matching, under the reduction of section 7.</summary>
public sealed class SolomonClaims : Family
{
    [Claim]
    public Property MatesShareALevelAndFreeVerticesAreAtTheBottom() => Holds("solomon.levels", [Solomon], HasARaisedVertex);

    [Claim]
    public Property NoEdgePointsToAHigherLevel() => Holds("solomon.orientation", [Solomon], HasARaisedVertex);

    private static bool HasARaisedVertex(Moment moment) => moment.View<OrientedView>().Levels.Any(level => level > 0);
}
