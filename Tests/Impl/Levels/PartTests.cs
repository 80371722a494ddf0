using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>Parts of the machines on their own, in states that a small run does not reach or does not tell apart.</summary>
public sealed class PartTests
{
    private static readonly LevelsLayout Layout = new(
        new Tuning(Gamma: 2, TopLevel: 3, Delta: 1, DeltaPrime: 1, Epsilon: 0.25, Crowding: null), default, HashPlacement.Seeded(machines: 1, seed: 1), Vertices: 16, ShardSize: 16, PageItems: 16);

    [Theory]
    [InlineData(3, Tuning.Bottom)]
    [InlineData(4, 1)]
    [InlineData(7, 1)]
    [InlineData(8, 2)]
    public void AVertexIsCrowdedFromTwiceThePower(int lowNeighbours, int level)
    {
        var headers = new StorageMachine(0, Layout).Headers;
        for (var neighbour = 1; neighbour <= lowNeighbours; neighbour++)
        {
            headers.Recount(new(Vertex: 0, neighbour, Sample: 0, Shard: 0, ListId.None, To: 0));
        }

        Assert.Equal(level, headers.Crowded(0));
    }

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

    /// <summary>The exhaustive search skips a state whose essence it has seen.</summary>
    [Fact]
    public void AnEssenceTellsStandingsApart()
    {
        var (home, arbiter) = (new StorageMachine(0, Layout), new ArbiterMachine(Layout));
        var (ofHome, ofArbiter) = (Archive.Save(home.SaveEssence), Archive.Save(arbiter.SaveEssence));
        var held = Standing.Unmatched(1) with { Roles = Roles.Held };

        home.Headers.Settle(0, held);
        arbiter.Active.Set(0, held);

        Assert.NotEqual(ofHome, Archive.Save(home.SaveEssence));
        Assert.NotEqual(ofArbiter, Archive.Save(arbiter.SaveEssence));
    }

    [Fact]
    public void AnEssenceTellsABusySubschedulerFromAnIdleOne() => Assert.All(Enum.GetValues<Schedule>(), schedule =>
    {
        var id = new JobId(schedule, Level: 1);
        var subscheduler = Subscheduler.Create(Layout, id);
        long[] Essence() => Archive.Save(archive => subscheduler.SaveEssence(archive, cycle: 1));
        var idle = Essence();

        Mail.To(subscheduler, sender => sender.Send(0, new Granted(id, Want.Dequeue, Vertex: 0, Standing.Nobody, Level: 1)));

        Assert.NotEqual(idle, Essence());
    });

    [Fact]
    public void AHomeTellsASubschedulerOnceARound()
    {
        var home = new StorageMachine(0, Layout);

        var sent = Mail.To(home, sender => Array.ForEach([0, 1, 2], vertex => sender.Send(0, new Settle(vertex, Standing.Unmatched(1)))));

        Assert.Equal((1, 3), (sent.Count, sent.The<Agenda>().Count));
    }
}
