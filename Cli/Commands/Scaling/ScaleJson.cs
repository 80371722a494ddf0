using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Dmpc.Checking.Scaling;
using Dmpc.Model;

namespace Dmpc.Cli.Scaling;

/// <summary>The object of <c>scale --json</c>. Scripts rely on its keys: add to them, and change none.</summary>
internal static class ScaleJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static string Of(StudyPlan plan, IReadOnlyList<RowResult> rows) =>
        JsonSerializer.Serialize(new { Format = "dmpc-scale 1", plan.Seed, plan.Sizes, Holds = rows.All(row => !row.Contradictions.Any()), Rows = rows.Select(Of) }, Options);

    private static object Of(RowResult result) => new
    {
        result.Algorithm,
        result.Row.Amortized,
        result.Contradictions,
        Measures = result.Findings.ToDictionary(finding => finding.Measure.Key, Of),
        EntropyBits = result.Typical.Entropy.Bits,
        EntropyShare = result.Typical.Entropy.Share,
        result.Saving,
        FromScratch = result.FromScratch.Select(sample => new
        {
            Algorithm = sample.Trial.Algorithm.Name,
            sample.Trial.InputSize,
            sample.Preprocessing.Rounds,
            sample.Preprocessing.ActiveMachines,
            sample.Preprocessing.WordsPerRound,
            Words = sample.PreprocessingWords,
        }),
        LargerMachines = result.LargerMachines.Select(Of),
        Trials = result.Samples.Select(Of),
        Batches = result.Batches.Select(sample => new
        {
            Workload = sample.Trial.Workload.Name,
            sample.Trial.InputSize,
            Limit = sample.BatchSize,
            Rounds = Of(sample.Rounds),
            Ceiling = sample.Bound.Rounds,
            WordsPerUpdate = sample.MeanWordsPerUpdate,
        }),
    };

    private static object Of(Finding finding) => new
    {
        finding.Measure.Growth.Claim,
        finding.Measure.Growth.Unit,
        Measured = finding.Value,
        finding.Bound,
        finding.Fit.Exponent,
        finding.Fit.Coefficient,
        finding.Constant,
        finding.Excess,
        finding.Holds,
    };

    private static object Of(Sample sample) => new
    {
        Workload = sample.Trial.Workload.Name,
        sample.Trial.InputSize,
        sample.Trial.Capacity.Vertices,
        sample.Machines,
        sample.MachineWords,
        sample.PeakMachineWords,
        sample.PeakTotalWords,
        Rounds = Of(sample.Rounds),
        sample.AmortizedRounds,
        ActiveMachines = Of(sample.ActiveMachines),
        WordsPerRound = Of(sample.WordsPerRound),
        WordsPerUpdate = Of(sample.WordsPerUpdate),
        EntropyBits = sample.Entropy.Bits,
        EntropyShare = sample.Entropy.Share,
    };

    private static object Of(Statistic statistic) => new { statistic.Max, statistic.Mean };
}
