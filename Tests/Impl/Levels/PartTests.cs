using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Coyote;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>Parts of the machines on their own, in states that a small run does not reach or does not tell apart.</summary>
public sealed class PartTests
{
    internal static readonly LevelsLayout Layout = new(
        new Tuning(Gamma: 2, TopLevel: 3, Delta: 1, DeltaPrime: 1, Epsilon: 0.25, Crowding: null), default, HashPlacement.Seeded(machines: 1, seed: 1), Vertices: 16, ShardSize: 16, PageItems: 16);

    [Theory]
    [InlineData(3, Tuning.Bottom)]
    [InlineData(4, 1)]
    [InlineData(7, 1)]
    [InlineData(8, 2)]
    public void AVertexIsCrowdedFromTwiceThePower(int lowNeighbours, int level) => Assert.Equal(level, HomeOfAHub(lowNeighbours).Headers.Crowded(0));

    /// <summary>They meet when a hub has more shards than there are machines.</summary>
    [Fact]
    public void TwoShardsOfOneListStayApartOnOneMachine()
    {
        var shards = new Shards();
        shards.Move(new(Vertex: 0, Neighbour: 1, Shard: 0, ListId.None, ListId.Out));
        shards.Move(new(Vertex: 0, Neighbour: 2, Shard: 4, ListId.None, ListId.Out));

        Assert.Equal([2], shards.Read(new(Vertex: 0, From: 0, To: 9, Shard: 4, ListId.Out)).ToArray());
    }

    [Fact]
    public void EachRoleHasItsOwnRuleAgainstRising() => Assert.Equal(
        [Rule.RiseAgainstRise, Rule.RiseAgainstRise, Rule.RaisingFallingVertex, Rule.RaisingHeldVertex],
        ((Roles[])[Roles.NextInLine, Roles.Held | Roles.Raised, Roles.Held | Roles.Falling, Roles.Held]).Select(roles => (Standing.Unmatched(0) with { Roles = roles }).RuleAgainstRising));

    [Fact]
    public void ASettingOverridesThePreset() => Assert.Equal(
        new LevelsSettings(Epsilon: 0.25, Gamma: 3, Delta: 5, DeltaPrime: 40, Crowding: 9),
        LevelsSettings.Read(new() { Settings = new Dictionary<string, string> { ["preset"] = "tight", ["gamma"] = "3", ["delta"] = "5", ["delta-prime"] = "40", ["crowding"] = "9" } }));

    [Fact]
    public void ThePresetsAreThoseOfThePage() => Assert.Equal(
        [new LevelsSettings(0.25, Gamma: 2, Delta: 4, DeltaPrime: 30, Crowding: 8), new LevelsSettings(0.25, Gamma: 2, Delta: 1, DeltaPrime: 1)],
        ((string[])["tight", "slow"]).Select(preset => LevelsSettings.Read(With(preset))));

    [Fact]
    public void ARuleIsRequiredIfAScheduleBreaksAnInvariantWithoutIt() =>
        Assert.All(ConflictRule.All, rule => Assert.Equal(File.Exists(CommittedSchedules.PathOf(rule.Name)), rule.Required));

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(0, 1, 1)]
    [InlineData(Tuning.Bottom, Tuning.Bottom, 1)]
    public void ATieKeepsAnEdgesDirectionExceptAtTheBottom(int levelOfU, int levelOfV, int tail) =>
        Assert.Equal(tail, new EdgeRecord(new(0, 1), 1, 0, 0, 0, 0, 0, End.U).FiledBy(levelOfU, levelOfV).TailVertex);

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 1)]
    public void AVertexIsDueToRiseFromOneAndAHalfTimesThePower(int lowNeighbours, int due) =>
        Assert.Equal(due, HomeOfAHub(lowNeighbours).Agendas.Count(JobId.IndexOf(Schedule.Rise, level: 1)));

    /// <summary>A moving vertex is exempt from invariant (d).</summary>
    [Fact]
    public void AJobsVertexMovesOnlyOnceItsLevelIsSet()
    {
        var id = new JobId(Schedule.Free, Level: 1);
        var subscheduler = Subscheduler.Create(Layout, id);

        Mail.To(subscheduler, sender => sender.Send(0, new Granted(id, Want.Dequeue, Vertex: 5, Standing.Nobody, Level: 1)));
        Assert.Equal([new Holding(id, 5, Hold.Held)], subscheduler.Holdings);
        Mail.To(subscheduler, sender => sender.Send(0, new LevelSet(id, Level: 0, Sample: 0)));
        Assert.Equal([new Holding(id, 5, Hold.Moving)], subscheduler.Holdings);
    }

    [Fact]
    public void ASubschedulerWhoseWorkIsGoneAsksForNoTurn() => Assert.All(Enum.GetValues<Schedule>(), schedule =>
    {
        var subscheduler = Subscheduler.Create(Layout, new(schedule, Level: 1));

        Assert.Equal(Outlook.Now, Mail.To(subscheduler, home => home.Send(0, new Agenda(Count: 1, Key: 0))).The<Outlook>().Cycle);
        Assert.Equal(Outlook.Never, Mail.To(subscheduler, home => home.Send(0, default(Agenda))).The<Outlook>().Cycle);
    });

    /// <summary>Under the preset, unmatch-schedule may read one edge in a turn, and the others three.</summary>
    [Fact]
    public void EachSchedulerIsHeldToItsOwnBatch() => Assert.All(Enum.GetValues<Schedule>(), schedule =>
    {
        var plan = Catalogue.BuiltIn.Named("two-plus-eps").Deploy(new(16, 16), 2048, With("tight")).Plan;
        var (account, home) = (new TurnAccount(), plan.CreateMachine(0));
        var receiver = ((Subscheduler)plan.CreateMachine(plan.Machines - 1)).Layout.MachineOf(new JobId(schedule, Level: 1));
        account.Deployed(plan);
        account.Begin(Operation.Update);

        account.Round(1, Mail.SentBy(home, () => Array.ForEach([1, 2], vertex => home.Send(receiver, new Neighbour(vertex, 0, 0, Active: false)))), activeMachines: 2, words: 4);

        Assert.Equal(schedule == Schedule.Unmatch, account.Violation is not null);
    });

    [Fact]
    public void AHomeTellsASubschedulerOnceARound()
    {
        var home = new StorageMachine(0, Layout);

        var sent = Mail.To(home, sender => Array.ForEach([0, 1, 2], vertex => sender.Send(0, new Settle(vertex, Standing.Unmatched(1)))));

        Assert.Equal((1, 3), (sent.Count, sent.The<Agenda>().Count));
    }

    private static Parameters With(string preset) => new() { Settings = new Dictionary<string, string> { ["preset"] = preset } };

    private static StorageMachine HomeOfAHub(int lowNeighbours)
    {
        var home = new StorageMachine(0, Layout);
        for (var neighbour = 1; neighbour <= lowNeighbours; neighbour++)
        {
            home.Headers.Recount(new(Vertex: 0, neighbour, Sample: 0, Shard: 0, ListId.None, To: 0));
        }

        return home;
    }
}
