using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>The exhaustive search skips a state whose essence it has seen. So whatever can change a later step must change the essence.</summary>
public sealed class Essences
{
    private static readonly Standing Held = Standing.Unmatched(1) with { Roles = Roles.Held };

    [Fact]
    public void OfAHome()
    {
        var home = new StorageMachine(0, PartTests.Layout);

        EachChanges(
            home.SaveEssence,
            () => home.Headers.Settle(0, Held),
            () => home.Headers.Recount(new(Vertex: 0, Neighbour: 1, Sample: 0, Shard: 0, ListId.None, ListId.Out)),
            () => home.Shards.Move(new(Vertex: 0, Neighbour: 1, Shard: 0, ListId.None, ListId.Out)),
            () => Mail.SentBy(home, () => home.Edges.Add(new EdgeRecord(new(0, 1), 1, 0, 0, 0, 0, 0, End.U))));
    }

    [Fact]
    public void OfTheArbiter()
    {
        var arbiter = new ArbiterMachine(PartTests.Layout);

        EachChanges(arbiter.SaveEssence, () => arbiter.Active.Set(0, Held), () => arbiter.Active.Move(0, Held, 2), arbiter.Active.ForgetMoves, () => arbiter.Active.NewSample());
    }

    [Fact]
    public void OfASubscheduler() => Assert.All(Enum.GetValues<Schedule>(), schedule =>
    {
        var id = new JobId(schedule, Level: 1);
        var subscheduler = Subscheduler.Create(PartTests.Layout, id);
        Action Told<T>(T message)
            where T : unmanaged, IMessage =>
            () => Mail.To(subscheduler, sender => sender.Send(0, message));

        EachChanges(
            archive => subscheduler.SaveEssence(archive, cycle: 1),
            Told(new Agenda(Count: 1, Key: 0)),
            Told(new Granted(id, Want.Dequeue, Vertex: 0, Standing.Nobody, Level: 1)),
            Told(new ListsRead(new(Part: 1, Unread: 2), Slot: 0, Tuning.Bottom, Finished: false)),
            Told(new Neighbour(Vertex: 3, Slot: 0, Level: 0, Active: false)),
            Told(new LevelSet(id, Level: 0, Sample: 0)));
    });

    /// <summary>Free-schedule takes the machines in turn, so the tickets that they report would only multiply the states.</summary>
    [Fact]
    public void OnlyFreeScheduleForgetsTheKeys() => Assert.All(Enum.GetValues<Schedule>(), schedule =>
    {
        long[] With(int key) => After(new(schedule, Level: 1), sender => sender.Send(0, new Agenda(Count: 1, key)));

        Assert.Equal(schedule == Schedule.Free, With(1).SequenceEqual(With(2)));
    });

    /// <summary>At level 3 a shuffle rests for 4 cycles.</summary>
    [Theory]
    [InlineData(1, 2, true)]
    [InlineData(7, 8, false)]
    public void AShufflesRestCountsUntilItIsOver(int oneCycle, int another, bool same)
    {
        var id = new JobId(Schedule.Shuffle, Level: 3);
        long[] Busy(int cycle) => After(id, sender =>
        {
            sender.Send(0, new Granted(id, Want.Shuffle, Vertex: 0, Standing.Nobody, Level: 3));
            sender.Send<Turn, LevelChange>(0, new Turn(cycle, Draining: false), []);
        });

        Assert.Equal(same, Busy(oneCycle).SequenceEqual(Busy(another)));
    }

    /// <summary>The essence in cycle 10.</summary>
    private static long[] After(JobId id, Action<Machine> write)
    {
        var subscheduler = Subscheduler.Create(PartTests.Layout, id);
        Mail.To(subscheduler, write);
        return Archive.Save(archive => subscheduler.SaveEssence(archive, cycle: 10));
    }

    private static void EachChanges(Action<Archive> essence, params Action[] steps) => Assert.All(steps, step =>
    {
        var before = Archive.Save(essence);
        step();
        Assert.NotEqual(before, Archive.Save(essence));
    });
}
