using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>An algorithm of your own, ready for a host: its machines, their limits, and how closely to watch them.</summary>
public sealed class ClusterSetup
{
    /// <summary>The number of machines.</summary>
    public required int Machines { get; init; }

    /// <summary>S: the most 64-bit words that a machine may hold, send or receive in one round.</summary>
    public required int MachineWords { get; init; }

    /// <inheritdoc cref="ClusterPlan.TotalWords"/>
    public long TotalWords { get; init; } = long.MaxValue;

    /// <summary>What one update or query may cost.</summary>
    public required CostBound Bound { get; init; }

    /// <summary>Creates a new machine for a number, in its starting state. Machines must share nothing that can change.</summary>
    public required Func<int, Machine> CreateMachine { get; init; }

    /// <summary>The source of <see cref="Machine.Draw"/> and of <see cref="Shuffle"/>, 1 unless set.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether inboxes come in a random order, and not by sender.</summary>
    public bool Shuffle { get; init; }

    /// <summary>
    /// Whether to distrust the machines' bookkeeping, which is slow: each count of words is compared with a save,
    /// and after every call each machine is replaced with one loaded from its saved words. State that is not saved is then lost.
    /// </summary>
    public bool Audit { get; init; }

    /// <summary>Receives a transcript of every call: its rounds, messages and costs. The cluster does not close it.</summary>
    public TextWriter? Trace { get; init; }

    /// <exception cref="ArgumentException">A size or bound is not positive, or there is no way to create a machine.</exception>
    internal ClusterPlan ToPlan()
    {
        var plan = new ClusterPlan(Machines, MachineWords, Bound, CreateMachine) { TotalWords = TotalWords };
        plan.RequireValid();
        return plan;
    }
}
