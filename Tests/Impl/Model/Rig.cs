using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Model;

/// <summary>One word long.</summary>
internal readonly record struct Ping : IMessage;

/// <summary>Two words long.</summary>
internal readonly record struct Number(int Value) : IMessage;

internal readonly record struct Filler : IMessage<long>;

/// <summary>A machine whose program the test supplies.</summary>
internal sealed class Puppet(Rig rig) : Machine
{
    public List<long> Held { get; } = [];

    /// <summary>Words that are saved but left out of the count.</summary>
    public int Uncounted { get; set; }

    protected override int StateWords => Archive.WordsOf(Held) - Uncounted;

    /// <summary>The items that make a <see cref="Filler"/> this long, header included.</summary>
    public static long[] Filling(int words) => new long[words - 1];

    /// <summary>Brings the memory to this size. The generator and the list's length take a word each.</summary>
    public void Hold(int words)
    {
        Held.Clear();
        Held.AddRange(new long[words - 2]);
    }

    public void SendWords(int receiver, int words) => Send<Filler, long>(receiver, default, Filling(words));

    /// <summary>Spends rounds on messages to itself.</summary>
    public void Wait(int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            Send(Id, new Ping());
            Exchange();
        }
    }

    public override void Lead(Message request) => rig.OnLead(this);

    public override void Receive(Inbox inbox) => rig.OnMail(this, inbox);

    protected override void Transfer(Archive archive) => archive.List(Held);
}

/// <summary>A metered local cluster of puppets, led by machine 0.</summary>
internal sealed record Rig
{
    public const int S = 40;

    public static CostBound Generous { get; } = new(Rounds: 100, ActiveMachines: 10_000, WordsPerRound: 1_000_000);

    public int Machines { get; init; } = 8;

    public CostBound Bound { get; init; } = Generous;

    public long TotalWords { get; init; } = long.MaxValue;

    public HostOptions Host { get; init; } = new();

    public CostLedger Ledger { get; } = new();

    public Action<Puppet> OnLead { get; init; } = _ => { };

    public Action<Puppet, Inbox> OnMail { get; init; } = (_, _) => { };

    public static Cost Operate(Cluster cluster, Operation operation = Operation.Update, long roundLimit = long.MaxValue)
    {
        cluster.Meter.Begin(operation, roundLimit);
        cluster.Call(0, new Ping());
        return cluster.Meter.End();
    }

    public LocalCluster Start()
    {
        var plan = new ClusterPlan(Machines, S, Bound, _ => new Puppet(this)) { TotalWords = TotalWords };
        return new LocalCluster(plan, new Meter(plan, Ledger), Host);
    }

    /// <summary>One operation on a new cluster.</summary>
    public Cost Run(Operation operation = Operation.Update, long roundLimit = long.MaxValue)
    {
        using var cluster = Start();
        return Operate(cluster, operation, roundLimit);
    }
}
