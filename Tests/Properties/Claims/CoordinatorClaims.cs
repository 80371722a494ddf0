using Dmpc.Spec.Matching;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>The statistics, the history and the storage of sections 3 and 4.</summary>
public sealed class CoordinatorClaims : Family
{
    [Claim]
    public Property TheStatisticsKnowEveryDegreeMateAndHeavyVertex() => Holds("statistics.exact", [Maximal], HasAHeavyVertex, new() { Hub = 8 });

    [Claim]
    public Property EveryVertexCountsItsFreeNeighbours() =>
        Holds("statistics.free-neighbours", [ThreeHalves], moment => State(moment).Vertices.Any(vertex => vertex.FreeNeighbours > 1));

    [Claim(cases: 1)]
    public Property TheHistoryKeepsWhatAMachineHasNotSeen() =>
        Holds("history.covers-lag", [Maximal], moment => State(moment).History.First > 0 && Lagging(moment).Any());

    [Claim]
    public Property ReplayingTheHistoryGivesTheGraph() =>
        Holds("history.replay", [Maximal], moment => Lagging(moment).Any(machine => !State(moment).Replayed(machine).SequenceEqual(machine.Arcs)));

    [Claim]
    public Property AVertexsAliveEdgesLieOnOneMachine() => Holds("storage.alive", [Maximal], HasAHeavyVertex, new() { Hub = 8 });

    [Claim]
    public Property AHeavyVertexsOtherEdgesLieOnItsStack() =>
        Holds("storage.suspended", [Maximal], moment => State(moment).InRole(MachineRole.Stack).Any(machine => machine.Arcs.Count > 0), new() { Hub = 8 });

    [Claim]
    public Property AtMostOnePackedMachineIsHalfEmpty() =>
        Holds("storage.packing", [Maximal], moment => State(moment).InRole(MachineRole.Packed).Count() > 1);

    private static CoordinatedView State(Moment moment) => moment.View<CoordinatedView>();

    private static bool HasAHeavyVertex(Moment moment) => State(moment).Tops.Count > 0;

    private static IEnumerable<EdgeMachineView> Lagging(Moment moment) =>
        State(moment).Machines.Where(machine => machine.Arcs.Count > 0 && machine.Record.Seen < State(moment).History.Next);
}
