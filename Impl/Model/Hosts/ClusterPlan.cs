using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>The machines that a host is to create.</summary>
/// <param name="Machines">How many there are.</param>
/// <param name="MachineWords">S: the most words that one may hold, send or receive in a round.</param>
/// <param name="UpdateBound">What one update or query may cost.</param>
/// <param name="CreateMachine">Creates a new machine for a number, holding the empty graph. Machines must share nothing that can change.</param>
public sealed record ClusterPlan(int Machines, int MachineWords, CostBound UpdateBound, Func<int, Machine> CreateMachine)
{
    /// <summary>The most words that all machines together may hold between operations. Unless it is set, each may be full.</summary>
    public long TotalWords { get; init; } = long.MaxValue;

    /// <summary>What a query pays into an amortized bound, if that is less than an update does.</summary>
    internal long? QueryRounds { get; init; }

    /// <summary>Null unless the machines take a <see cref="Batch"/>.</summary>
    internal BatchBound? Batches { get; init; }

    /// <exception cref="ArgumentException">A size or bound is not positive, or there is no way to create a machine.</exception>
    internal void RequireValid()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Machines);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MachineWords);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(TotalWords);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(UpdateBound.Rounds, "Bound.Rounds");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(UpdateBound.ActiveMachines, "Bound.ActiveMachines");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(UpdateBound.WordsPerRound, "Bound.WordsPerRound");
        ArgumentNullException.ThrowIfNull(CreateMachine);
    }

    /// <summary>Creates a machine and connects it to its host.</summary>
    internal Machine Create(int id, INetwork network, long seed)
    {
        var machine = CreateMachine(id) is { Machines: 0 } unused ? unused : throw new ArgumentException($"{nameof(CreateMachine)} must return a new machine each time.");
        machine.Attach(network, id, Machines, seed);
        return machine;
    }
}
