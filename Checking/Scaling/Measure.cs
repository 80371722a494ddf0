using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>A column of Table 1, or the memory that all its rows claim.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Bound">What the meter enforces.</param>
/// <param name="OfPreprocessing">The same measure of a computation from scratch.</param>
internal sealed record Measure(string Key, string Name, Growth Growth, Func<Sample, double> Value, Func<Sample, long> Bound, Func<Sample, long?> OfPreprocessing)
{
    /// <summary>The id of its bound.</summary>
    public string Limit => Key switch { "rounds" => Limits.Rounds, "activeMachines" => Limits.ActiveMachines, "wordsPerRound" => Limits.WordsPerRound, _ => Limits.Memory };

    public static IReadOnlyList<Measure> Of(TableRow row) =>
    [
        new(
            "rounds",
            row.Amortized ? "amortized rounds" : "rounds",
            row.Rounds,
            sample => row.Amortized ? sample.AmortizedRounds : sample.Rounds.Max,
            sample => sample.Bound.Rounds,
            sample => sample.Preprocessing.Rounds),
        new("activeMachines", "active machines", row.ActiveMachines, sample => sample.ActiveMachines.Max, sample => sample.Bound.ActiveMachines, sample => sample.Preprocessing.ActiveMachines),
        new("wordsPerRound", "words per round", row.WordsPerRound, sample => sample.WordsPerRound.Max, sample => sample.Bound.WordsPerRound, sample => sample.Preprocessing.WordsPerRound),
        new("machineMemory", "machine memory", Growth.Root, sample => sample.PeakMachineWords, sample => sample.MachineWords, _ => null),
    ];
}
