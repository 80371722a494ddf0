using Dmpc.Spec;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>What every algorithm owes its caller (section 2).</summary>
public sealed class GraphClaims : Family
{
    [Claim]
    public Property ExactlyTheGraphsEdgesAreStored() => Holds("graph.stored", OneOfEachKind, moment => moment.Deleted);

    [Claim]
    public Property TheSolutionHasOnlyEdgesOfTheGraph() =>
        Holds("solution.present-edges", OneOfEachKind, moment => moment.Deleted && moment.Result.Left.Count > 0);

    [Claim]
    public Property AnUpdateTellsWhetherItChangedTheGraph() => Always(
        Limits.Outcomes,
        OneOfEachKind,
        moment => moment.Update is { Kind: UpdateKind.InsertEdge } && !moment.Result.Changed,
        moment => Assert.Equal(moment.Model != moment.Before, moment.Result.Changed));

    [Claim]
    public Property TheReportedChangesAddUpToTheMachinesSolution() => Always(
        Limits.Changes, OneOfEachKind, moment => moment.Result.Left.Count > 0, moment => Assert.Equal(moment.Graph.CollectSolution(), moment.Graph.Solution));
}
