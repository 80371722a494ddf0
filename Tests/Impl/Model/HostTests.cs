using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Model;

public sealed class HostTests
{
    private static readonly int[] InOrder = [10, 11, 12, 30, 31, 32, 60, 61, 62];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnInboxComesBySenderAndThenBySequence(bool replies) => Assert.Equal(InOrder, Arrivals(replies, scheduler: null));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASeedShufflesAnInboxReproducibly(bool replies)
    {
        var shuffled = Arrivals(replies, new ShufflingScheduler(1));

        Assert.NotEqual(InOrder, shuffled);
        Assert.Equal(InOrder, shuffled.Order());
        Assert.Equal(shuffled, Arrivals(replies, new ShufflingScheduler(1)));
        Assert.NotEqual(shuffled, Arrivals(replies, new ShufflingScheduler(2)));
    }

    [Fact]
    public void OnlyMachinesWithMailAreStepped()
    {
        List<int> stepped = [];
        new Rig
        {
            Machines = 5000,
            OnLead = self => Array.ForEach([4321, 17, 4321], receiver => self.Send(receiver, new Ping())),
            OnMail = (self, _) => stepped.Add(self.Id),
        }.Run();

        Assert.Equal([17, 4321], stepped);
    }

    [Fact]
    public void AnExchangeIsABlockingReadFromDeepInACallStack()
    {
        static int Chase(Puppet self, int machine)
        {
            self.Send(machine, new Ping());
            var next = self.Exchange().The<Number>().Value;
            return next >= self.Machines ? next : Chase(self, next);
        }

        var found = 0;
        var cost = new Rig { OnLead = self => found = Chase(self, 1), OnMail = (self, _) => self.Reply(new Number(2 * self.Id)) }.Run();

        Assert.Equal((8, 1 + (3 * 2L)), (found, cost.Rounds));
    }

    [Fact]
    public void AnExchangeWaitsForAllThatItSetsOff()
    {
        var replies = 0;
        var cost = new Rig
        {
            OnLead = self =>
            {
                self.Send(5, new Ping());
                replies = self.Exchange().Count;
            },
            OnMail = (self, _) =>
            {
                self.Reply(new Ping());
                if (self.Id < 7)
                {
                    self.Send(self.Id + 1, new Ping());
                }
            },
        }.Run();

        Assert.Equal((3, 5L), (replies, cost.Rounds));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void NoMachineCanWaitWhileItAnswersMail(int receiver) => Assert.Throws<InvalidOperationException>(() =>
        new Rig { OnLead = self => self.Send(receiver, new Ping()), OnMail = (self, _) => self.Exchange() }.Run());

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(8, 1)]
    [InlineData(6, 3)]
    [InlineData(2, 0)]
    public void MailMustStayInsideTheCluster(int first, int count) =>
        Assert.Throws<InvalidOperationException>(() => new Rig { OnLead = self => self.Broadcast(first, count, new Ping()) }.Run());

    [Fact]
    public void ALoadedMachineHasTheSameMemoryAndGoesOnWithTheSameDraws()
    {
        var rig = new Rig { OnLead = self => self.Held.Add(self.Draw(int.MaxValue)) };
        using var original = rig.Start();
        using var copy = (rig with { Host = new() { Seed = 99 } }).Start();
        Rig.Operate(original);
        copy.Restore([.. original.Inspect().Select(machine => machine.Save())]);
        Rig.Operate(original);
        Rig.Operate(copy);

        Assert.Equal(2, ((Puppet)copy.Inspect()[0]).Held.Distinct().Count());
        Assert.Equal(original.Inspect().Select(machine => machine.Save()), copy.Inspect().Select(machine => machine.Save()));
        Assert.Equal(original.Meter.Memory, copy.Meter.Memory);
    }

    [Theory]
    [InlineData(new long[] { 7 })]
    [InlineData(new long[] { 7, 2, 5 })]
    [InlineData(new long[] { 7, 1, 5, 5 })]
    [InlineData(new long[] { 7, -1 })]
    [InlineData(new long[] { 7, int.MaxValue })]
    public void AnImageOfTheWrongLengthIsRefused(long[] image) => Assert.Throws<InvalidDataException>(() => new Puppet(new Rig()).Load(image));

    [Fact]
    public void NothingIsAllocatedPerMessage()
    {
        using var cluster = new Rig
        {
            OnLead = self =>
            {
                self.Broadcast(new Number(1));
                self.Output(new Number(self.Exchange().Count));
            },
            OnMail = (self, inbox) =>
            {
                if (inbox[0].Is<Number>())
                {
                    self.Send((self.Id + 1) % self.Machines, new Ping());
                }
                else
                {
                    self.Reply<Filler, long>(default, [self.Id]);
                }
            },
        }.Start();
        long AllocatedBy(int updates)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var update = 0; update < updates; update++)
            {
                Rig.Operate(cluster);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedBy(10);

        // The runtime may allocate once when it recompiles a hot method; a cost per message would show in every batch.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => AllocatedBy(500)));
        Assert.Equal(new Cost(5, 8, 16), Rig.Operate(cluster));
    }

    /// <summary>Machines 6, 1 and 3 are woken in that order, and each writes three numbers to machine 0.</summary>
    private static int[] Arrivals(bool replies, Scheduler? scheduler)
    {
        List<int> arrivals = [];
        void Note(Inbox inbox)
        {
            foreach (var message in inbox)
            {
                Assert.Equal(message.Sender, message.As<Number>().Value / 10);
                arrivals.Add(message.As<Number>().Value);
            }
        }

        new Rig
        {
            Host = new() { Scheduler = scheduler },
            OnLead = self =>
            {
                Array.ForEach([6, 1, 3], receiver => self.Send(receiver, new Ping()));
                Note(self.Exchange());
            },
            OnMail = (self, inbox) =>
            {
                if (self.Id == 0)
                {
                    Note(inbox);
                    return;
                }

                Action<int> write = replies ? value => self.Reply(new Number(value)) : value => self.Send(0, new Number(value));
                Enumerable.Range(10 * self.Id, 3).ToList().ForEach(write);
            },
        }.Run();
        return [.. arrivals];
    }
}
