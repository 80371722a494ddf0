using Dmpc.Checking.Scaling;
using static System.FormattableString;

namespace Dmpc.Cli.Scaling;

/// <summary>The measured Table 1 for people: a block for each row.</summary>
internal static class ScaleText
{
    public static string Of(StudyPlan plan, IReadOnlyList<RowResult> rows)
    {
        var broken = rows.Where(row => row.Contradictions.Any()).Select(row => row.Algorithm).ToList();
        string[] lines =
        [
            Invariant($"Table 1, measured from N = {StudyPlan.Smallest:N0} to {plan.Largest:N0}. Figures are for the largest N; exponents and constants cover every N."),
            .. rows.SelectMany(Block),
            "",
            broken.Count == 0 ? "No measurement contradicts a claim." : $"CONTRADICTED: {string.Join(", ", broken)}",
        ];
        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Block(RowResult result)
    {
        var scratch = result.FromScratch.Count == 0 ? null : result.FromScratch[^1];
        string[] Cells(Finding finding) =>
        [
            finding.Measure.Name, finding.Measure.Growth.Claim, Invariant($"{finding.Value:N0}"), Invariant($"{finding.Bound:N0}"), Invariant($"{finding.Fit.Exponent:0.00}"), finding.AtMost,
            scratch is null ? "" : Invariant($"{finding.Measure.OfPreprocessing(scratch):N0}"), finding.Holds ? "" : "CONTRADICTED",
        ];

        List<string> lines =
        [
            "",
            $"{result.Algorithm}: {result.Row.Problem}; the worst of {string.Join(", ", result.Workloads)}",
            .. Aligned([["", "claimed", "measured", "enforced", "exponent", "at most", "from scratch", ""], .. result.Findings.Select(Cells)]),
            Invariant($"  traffic entropy   {result.Typical.Entropy} on {result.Typical.Machines:N0} machines"),
            Invariant($"  words per update  {result.Typical.WordsPerUpdate.Mean:N0} on average")
                + (result.Saving is { } saving ? Invariant($"; from scratch {scratch!.PreprocessingWords:N0}, which is {saving:N0} times as many") : ""),
        ];
        if (result.LargerMachines is { Count: > 0 } larger)
        {
            lines.AddRange(Aligned(
            [
                [Invariant($"at N = {larger[0].Trial.InputSize:N0}"), .. larger.Select(sample => Invariant($"S × {sample.Trial.MachineFactor}"))],
                ["  machines", .. larger.Select(sample => Invariant($"{sample.Machines:N0}"))],
                ["  words a round", .. larger.Select(sample => Invariant($"{sample.WordsPerRound.Max:N0}"))],
            ]));
        }

        if (result.Batches.GroupBy(sample => sample.Trial.InputSize).ToList() is { Count: > 0 } sizes)
        {
            lines.AddRange(Aligned(
            [
                ["batches, at N =", .. sizes.Select(size => Invariant($"{size.Key:N0}"))],
                ["  updates", .. sizes.Select(size => Invariant($"{size.Max(sample => sample.BatchSize):N0}"))],
                [Invariant($"  rounds, of {result.Batches[0].Bound.Rounds}"), .. sizes.Select(size => Invariant($"{size.Max(sample => sample.Rounds.Max):N0}"))],
                ["  words each", .. sizes.Select(size => Invariant($"{size.Max(sample => sample.MeanWordsPerUpdate):N0}"))],
            ]));
        }

        return lines;
    }

    /// <summary>Labels to the left, figures to the right.</summary>
    private static IEnumerable<string> Aligned(string[][] rows) => rows.Select(row =>
        $"  {row[0],-16}{string.Concat(row.Index().Skip(1).Select(cell => cell.Item.PadLeft(2 + Math.Max(7, rows.Max(other => other[cell.Index].Length)))))}".TrimEnd());
}
