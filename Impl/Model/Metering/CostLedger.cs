using System.Runtime.CompilerServices;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>The largest and the mean of one measure over a run's edge updates.</summary>
internal struct Statistic
{
    private long _sum;
    private long _count;

    public long Max { get; private set; }

    public readonly long Count => _count;

    public readonly double Mean => _count == 0 ? 0 : (double)_sum / _count;

    public void Add(long value) => (_sum, _count, Max) = (_sum + value, _count + 1, Math.Max(Max, value));
}

/// <summary>What a run has cost so far, over all the clusters that it has lived on.</summary>
internal sealed class CostLedger
{
    private Statistic _rounds;
    private Statistic _activeMachines;
    private Statistic _wordsPerRound;
    private Cost _tally;

    public Statistic Rounds => _rounds;

    /// <summary>Each update counts with its busiest round, here and in <see cref="WordsPerRound"/>.</summary>
    public Statistic ActiveMachines => _activeMachines;

    public Statistic WordsPerRound => _wordsPerRound;

    /// <summary>The loosest bound of any of the clusters. One like n/√N falls when m grows, so the last cluster's may not cover the run.</summary>
    public CostBound Bound { get; private set; }

    /// <summary>The latest operation of any kind.</summary>
    public Cost Last { get; private set; }

    public long PreprocessingRounds { get; private set; }

    public int PeakMachineWords { get; private set; }

    public long PeakTotalWords { get; private set; }

    public TrafficMatrix Traffic { get; private set; } = new();

    public void RecordBound(CostBound bound) => Bound = new(
        Math.Max(Bound.Rounds, bound.Rounds), Math.Max(Bound.ActiveMachines, bound.ActiveMachines), Math.Max(Bound.WordsPerRound, bound.WordsPerRound), bound.Amortized);

    public void Record(Operation operation, Cost cost)
    {
        Last = cost;
        _tally = _tally.Then(cost);
        if (operation == Operation.Update)
        {
            _rounds.Add(cost.Rounds);
            _activeMachines.Add(cost.ActiveMachines);
            _wordsPerRound.Add(cost.WordsPerRound);
        }
        else if (operation == Operation.Preprocessing)
        {
            PreprocessingRounds += cost.Rounds;
        }
    }

    /// <summary>The operations since the last call, as if they had been one.</summary>
    public Cost TakeTally()
    {
        (var tally, _tally) = (_tally, default);
        return tally;
    }

    /// <summary>For operations that only brought back an earlier run's state.</summary>
    public void ForgetOperations() =>
        (_rounds, _activeMachines, _wordsPerRound, _tally, Last, PreprocessingRounds, Traffic) = (default, default, default, default, default, 0, new());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordMemory(int machineWords, long totalWords)
    {
        if (machineWords > PeakMachineWords || totalWords > PeakTotalWords)
        {
            (PeakMachineWords, PeakTotalWords) = (Math.Max(PeakMachineWords, machineWords), Math.Max(PeakTotalWords, totalWords));
        }
    }
}
