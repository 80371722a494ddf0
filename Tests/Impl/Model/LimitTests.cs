using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Checking;

namespace Dmpc.Tests.Impl.Model;

/// <summary>Each program runs twice: exactly at its limit, and one beyond.</summary>
public sealed class LimitTests
{
    private const int S = Rig.S;

    private static readonly Dictionary<string, Breach> Programs = new()
    {
        ["a leader fills its memory"] = new(Limits.Memory, "machine 0 holds 41", over => Leading(self => self.Hold(S + over)).Run()),
        ["a receiver fills its memory"] = new(Limits.Memory, "machine 3 holds 41", over =>
            new Rig { OnLead = self => self.Send(3, new Ping()), OnMail = (self, _) => self.Hold(S + over) }.Run()),
        ["one of several receivers fills its memory"] = new(Limits.Memory, "machine 3 holds 41", over =>
            new Rig { OnLead = self => Each(self, 2, 3), OnMail = (self, _) => self.Hold(self.Id == 3 ? S + over : 2) }.Run()),
        ["a buffer is held for one round only"] = new(Limits.Memory, "machine 0 holds 41", over => Leading(self =>
        {
            self.Hold(S + over);
            self.Wait(1);
            self.Hold(2);
        }).Run()),
        ["replies come on top of the leader's memory"] = new(Limits.Memory, "machine 0 holds 41", over => new Rig
        {
            OnLead = self =>
            {
                self.Hold(30);
                self.Send(1, new Ping());
                self.Exchange();
            },
            OnMail = (self, _) => self.Reply<Filler, long>(default, Puppet.Filling(10 + over)),
        }.Run()),
        ["a local list is kept across an exchange"] = new(Limits.Memory, "machine 0 holds 41", over => (Leading(self =>
        {
            List<long> first = [], second = [.. new long[10]];
            using (self.Keep(new long[S]))
            {
                // It is gone before anything is sent.
            }

            using var kept = self.Keep(first);
            using var keptToo = self.Keep(second);
            first.AddRange(new long[S - 12 + over]);
            self.Wait(1);
        }) with
        { Host = new() { Audit = true } }).Run()),
        ["two machines fill the cluster's memory"] = new(Limits.TotalMemory, "61 words in all machines together, and the bound is 60", over => new Rig
        {
            TotalWords = 60,
            OnLead = self =>
            {
                self.Hold(24);
                self.Send(3, new Ping());
            },
            OnMail = (self, _) => self.Hold(24 + over),
        }.Run()),
        ["one long message"] = new(Limits.WordsSent, "machine 0 sends 41", over => Leading(self => self.SendWords(1, S + over)).Run()),
        ["two messages to different machines"] = new(Limits.WordsSent, "machine 0 sends 41", over => Leading(self =>
        {
            self.SendWords(1, S / 2);
            self.SendWords(2, (S / 2) + over);
        }).Run()),
        ["a broadcast to too many"] = new(Limits.WordsSent, "machine 0 sends 41", over =>
            new Rig { Machines = S + over, OnLead = self => self.Broadcast(new Ping()) }.Run()),
        ["a long page of output"] = new(Limits.WordsSent, "machine 0 sends 41", over =>
            Leading(self => self.Output<Filler, long>(default, Puppet.Filling(S + over))).Run(Operation.Page)),
        ["two senders write to one machine"] = new(Limits.WordsReceived, "machine 5 receives 41", over => new Rig
        {
            OnLead = self => Each(self, 1, 2),
            OnMail = (self, _) =>
            {
                if (self.Id != 5)
                {
                    self.SendWords(5, (S / 2) + (self.Id == 1 ? over : 0));
                }
            },
        }.Run()),
        ["the caller hands in a long share"] = new(Limits.WordsReceived, "machine 2 receives 41", over =>
        {
            using var cluster = new Rig().Start();
            cluster.Meter.Begin(Operation.Preprocessing);
            cluster.Send<Filler, long>(2, default, Puppet.Filling(S + over));
            cluster.Run();
            cluster.Meter.End();
        }),
        ["a machine hides a word from its count"] = new(Limits.SavedLength, "machine 0 counts 9 words but saves 10", over => new Rig
        {
            Host = new() { Audit = true },
            OnLead = self =>
            {
                self.Hold(10);
                self.Uncounted = over;
            },
        }.Run()),
        ["a long update"] = new(Limits.Rounds, "6 rounds, and the bound is 5", over => Waiting(4 + over).Run()),
        ["a long query"] = new(Limits.Rounds, "6 rounds, and the bound is 5", over => Waiting(4 + over).Run(Operation.Query)),
        ["cheap updates save nothing under a worst-case bound"] = new(Limits.Rounds, "6 rounds, and the bound is 5", over =>
            Updates(amortized: false, credit: 3, 1, 1, 5 + over)),
        ["an update spends what cheap ones saved"] = new(Limits.Rounds, "13 rounds, and the bound is 12", over =>
            Updates(amortized: true, credit: 0, 1, 2, 12 + over)),
        ["savings are spent only once"] = new(Limits.Rounds, "6 rounds, and the bound is 5", over => Updates(amortized: true, credit: 0, 1, 9, 5 + over)),
        ["a query spends the savings too"] = new(Limits.Rounds, "6 rounds, and the bound is 5", over => Operations(Operation.Query, amortized: true, credit: 2, 15, 5 + over)),
        ["starting edges pay in their rounds"] = new(Limits.Rounds, "21 rounds, and the bound is 20", over => Updates(amortized: true, credit: 3, 20 + over)),
        ["a sender and its receivers"] = new(Limits.ActiveMachines, "5 machines", over =>
            new Rig { Bound = Rig.Generous with { ActiveMachines = 4 }, OnLead = self => self.Broadcast(1, 3 + over, new Ping()) }.Run()),
        ["a sender among its receivers"] = new(Limits.ActiveMachines, "5 machines", over =>
            new Rig { Bound = Rig.Generous with { ActiveMachines = 4 }, OnLead = self => Each(self, [0, 1, 1, 2, 3, 3 + over]) }.Run()),
        ["a busy round"] = new(Limits.WordsPerRound, "31 words", over => new Rig
        {
            Bound = Rig.Generous with { WordsPerRound = 30 },
            OnLead = self =>
            {
                self.Broadcast(new Number(1));
                self.SendWords(1, 14 + over);
            },
        }.Run()),
        ["a long preprocessing"] = new(Limits.PreprocessingRounds, "10 rounds, and the bound is 9", over =>
            Waiting(8 + over).Run(Operation.Preprocessing, roundLimit: 9)),
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void PassesAtTheLimitAndFailsOneBeyond(string name)
    {
        var (limit, says, run) = Programs[name];
        run(0);

        var violation = Assert.Throws<ViolationException>(() => run(1)).Violation;
        Assert.Equal(limit, violation.Invariant);
        Assert.Contains(says, violation.Witness.ToString(), StringComparison.Ordinal);
    }

    /// <summary>Changes, outcomes, answers and accounts are the checker's to judge, not the meter's.</summary>
    [Fact]
    public void EveryLimitHasAProgram() =>
        Assert.Equal(Limits.All.Select(limit => limit.Id).ToHashSet(), Programs.Values.Select(program => program.Limit).Concat(CheckerTests.Ids).Concat(AccountTests.Ids).ToHashSet());

    [Fact]
    public void AnEndlessUpdateIsCutShort()
    {
        var rig = new Rig { OnLead = self => self.Send(1, new Ping()), OnMail = (self, _) => self.Send(1 - self.Id, new Ping()) };

        Assert.Equal(Limits.Rounds, Assert.Throws<ViolationException>(() => rig.Run()).Violation.Invariant);
    }

    [Fact]
    public void ABreachLetsTheUpdateFinishAndDoesNotTaintTheNext()
    {
        var (words, delivered) = (S + 1, 0);
        using var cluster = new Rig { OnLead = self => self.SendWords(1, words), OnMail = (_, _) => delivered++ }.Start();
        Assert.Throws<ViolationException>(() => Rig.Operate(cluster));
        words = 3;

        Assert.Equal(new Cost(2, 2, 3), Rig.Operate(cluster));
        Assert.Equal(2, delivered);
    }

    private static Rig Leading(Action<Puppet> program) => new() { OnLead = program };

    private static Rig Waiting(int rounds) => new() { Bound = Rig.Generous with { Rounds = 5 }, OnLead = self => self.Wait(rounds) };

    private static void Each(Puppet self, params int[] receivers) => Array.ForEach(receivers, receiver => self.Send(receiver, new Ping()));

    private static void Updates(bool amortized, int credit, params int[] rounds) => Operations(Operation.Update, amortized, credit, rounds);

    /// <summary>Runs operations of the given lengths under a bound of 5 rounds.</summary>
    private static void Operations(Operation operation, bool amortized, int credit, params int[] rounds)
    {
        var pending = new Queue<int>(rounds);
        var bound = Rig.Generous with { Rounds = 5, Amortized = amortized };
        using var cluster = new Rig { Bound = bound, OnLead = self => self.Wait(pending.Dequeue() - 1) }.Start();
        cluster.Meter.Credit(credit);
        while (pending.Count > 0)
        {
            Rig.Operate(cluster, operation);
        }
    }

    /// <param name="Run">Takes the amount by which to exceed the limit.</param>
    private sealed record Breach(string Limit, string Says, Action<int> Run);
}
