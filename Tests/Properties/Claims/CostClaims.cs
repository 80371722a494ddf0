using Dmpc.Spec;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>Table 1 and the limits of section 2, as a caller sees them. The constants are written out, so that loosening the meter's does not loosen these.</summary>
public sealed class CostClaims : Family
{
    /// <summary>S on graphs this small. If all machines together send no more in a round, none sends or receives more.</summary>
    private const int SmallestMachine = 64 * 32;

    [Claim]
    public Property ComponentsTakeFourRounds() => AtMost(Limits.Rounds, [Components], cost => cost.Rounds, 4);

    [Claim]
    public Property AMinimumForestTakesSixRounds() => AtMost(Limits.Rounds, [Msf], cost => cost.Rounds, 6);

    [Claim]
    public Property AMaximalMatchingTakesConstantRounds() => AtMost(Limits.Rounds, [Maximal], cost => cost.Rounds, 41);

    [Claim]
    public Property AThreeHalvesMatchingTakesConstantRounds() => AtMost(Limits.Rounds, [ThreeHalves], cost => cost.Rounds, 72);

    [Claim]
    public Property AnAlmostMaximalMatchingTakesConstantRounds() => AtMost(Limits.Rounds, [TightLevels], cost => cost.Rounds, 64);

    [Claim]
    public Property AMaximalMatchingKeepsSixMachinesActive() => AtMost(Limits.ActiveMachines, [Maximal], cost => cost.ActiveMachines, 6);

    [Claim]
    public Property TheReductionKeepsThreeMachinesActive() => AtMost(Limits.ActiveMachines, [HdtComponents, Solomon], cost => cost.ActiveMachines, 3);

    [Claim]
    public Property TheReductionSendsSixteenWordsARound() => AtMost(Limits.WordsPerRound, [HdtComponents, Solomon], cost => cost.WordsPerRound, 16);

    [Claim]
    public Property NoMachineOfAForestSendsMoreThanItHolds() => AtMost(Limits.WordsSent, [Msf], cost => cost.WordsPerRound, SmallestMachine);

    [Claim]
    public Property NoMachineOfAMatchingReceivesMoreThanItHolds() =>
        AtMost(Limits.WordsReceived, [ThreeHalves], cost => cost.WordsPerRound, SmallestMachine);

    [Claim]
    public Property PreprocessingAForestTakesLogarithmicRounds() =>
        Always(Limits.PreprocessingRounds, [Components], moment => moment.Loaded && moment.Model.EdgeCount > 0, moment =>
        Assert.True(!moment.Loaded || moment.Result.Cost.Rounds <= 24 * (100 + Math.Ceiling(Math.Log(moment.Snapshot.Graph.Vertices + 1, 4.0 / 3)))));

    /// <summary>The dearest updates are those that replace an edge of the solution.</summary>
    private Property AtMost(string id, Variant[] variants, Func<Cost, long> figure, long bound) =>
        Always(id, variants, moment => moment.Replaced, moment => Assert.InRange(moment.IsOneOperation ? figure(moment.Result.Cost) : 0, 0, bound));
}
