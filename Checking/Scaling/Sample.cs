using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>What the meter saw in one trial. After a violation, the figures cover the trial up to it.</summary>
internal sealed record Sample(Trial Trial, int Machines, int MachineWords, CostBound Bound)
{
    public required Statistic Rounds { get; init; }

    public required Statistic ActiveMachines { get; init; }

    public required Statistic WordsPerRound { get; init; }

    /// <summary>The words of all the rounds of an update together.</summary>
    public required Statistic WordsPerUpdate { get; init; }

    /// <summary>All words after the preprocessing, shared among the updates. It alone is per update in a trial of batches too.</summary>
    public double MeanWordsPerUpdate { get; init; }

    public int BatchSize { get; init; } = 1;

    /// <summary>All rounds, those of the preprocessing too, per edge loaded or updated.</summary>
    public required double AmortizedRounds { get; init; }

    public required int PeakMachineWords { get; init; }

    public required long PeakTotalWords { get; init; }

    public required Cost Preprocessing { get; init; }

    public required long PreprocessingWords { get; init; }

    public required TrafficEntropy Entropy { get; init; }

    /// <summary>Kept only where the trial asks for it.</summary>
    public TrafficMatrix? Traffic { get; init; }

    public Violation? Violation { get; init; }
}
