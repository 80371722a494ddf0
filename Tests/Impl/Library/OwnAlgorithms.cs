using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Library;

/// <summary>A machine that is written against the public model gets the whole meter.</summary>
public sealed class OwnAlgorithms
{
    [Fact]
    public void CostsTraceAndEntropyComeFromTheMessages()
    {
        using var trace = new StringWriter();
        using var cluster = new MeteredCluster(Setup(trace: trace));

        Assert.Equal(3, cluster.Update(0, new Keep(3)).The<Keep>().Count);
        Assert.Equal(new Cost(Rounds: 4, ActiveMachines: 3, WordsPerRound: 6), cluster.LastCost);
        Assert.Equal((2, 11), (cluster.EntropyBits, cluster.PeakMachineWords));
        Assert.Contains("m0 -> m0..m2 Keep count=3", trace.ToString());

        cluster.Query(1, new Keep(0));
        Assert.Equal(2, cluster.EntropyBits);
    }

    [Theory]
    [InlineData(30, 4, "model.memory")]
    [InlineData(1, 3, "cost.rounds")]
    public void ABreachStopsTheCluster(int words, int rounds, string limit)
    {
        using var cluster = new MeteredCluster(Setup(rounds));

        Assert.Equal(limit, Assert.Throws<ViolationException>(() => cluster.Update(0, new Keep(words))).Invariant);
        Assert.Throws<InvalidOperationException>(() => cluster.Update(0, new Keep(0)));
        Assert.Equal(words, ((Hoarder)cluster.Inspect()[2]).Held.Count);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public void AnAuditLosesWhatIsNotSaved(bool audit, int remembered)
    {
        using var cluster = new MeteredCluster(Setup(audit: audit));
        cluster.Update(0, new Keep(2));

        Assert.All(cluster.Inspect().Cast<Hoarder>(), machine => Assert.Equal((2, remembered), (machine.Held.Count, machine.Unsaved)));
    }

    [Fact]
    public void ABadSetupOrLeaderIsRefused()
    {
        var only = new Hoarder();
        using var cluster = new MeteredCluster(Setup());

        Assert.Throws<ArgumentOutOfRangeException>(() => new MeteredCluster(Setup(rounds: 0)));
        Assert.Throws<ArgumentException>(() => new MeteredCluster(Setup(create: _ => only)));
        Assert.Throws<ArgumentOutOfRangeException>(() => cluster.Update(3, new Keep(1)));
        Assert.Equal(1, cluster.Update(2, new Keep(1)).Count);
    }

    private static ClusterSetup Setup(int rounds = 4, bool audit = false, TextWriter? trace = null, Func<int, Machine>? create = null) =>
        new() { Machines = 3, MachineWords = 20, Bound = new(rounds, 3, 6), CreateMachine = create ?? (_ => new Hoarder()), Audit = audit, Trace = trace };

    private readonly record struct Keep(int Count) : IMessage;

    private sealed class Hoarder : Machine
    {
        public List<long> Held { get; } = [];

        public int Unsaved { get; private set; }

        public override void Lead(Message request)
        {
            Broadcast(request.As<Keep>());
            Output(Exchange().The<Keep>());
        }

        public override void Receive(Inbox inbox)
        {
            Held.AddRange(new long[inbox.The<Keep>().Count]);
            Unsaved++;
            Reply(new Keep(Held.Count));
        }

        protected override void Transfer(Archive archive) => archive.List(Held);
    }
}
