using System.CommandLine;
using Dmpc.Checking.Scaling;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Reports.Scaling;
using Dmpc.Spec;

namespace Dmpc.Cli.Scaling;

internal static class ScaleCommand
{
    /// <summary>A slope needs at least a tenfold range.</summary>
    private const int LeastLargest = 10 * StudyPlan.Smallest;
    private const int MostLargest = 10_000_000;

    public static Command Create(Terminal terminal, IReadOnlyList<Algorithm> catalogue)
    {
        var names = new Argument<string[]>("ALGORITHM") { Description = $"Any of {string.Join(", ", catalogue)}. The default is all.", Arity = ArgumentArity.ZeroOrMore };
        var full = new Option<bool>("--full") { Description = $"Go up to N = {Text.Of(StudyPlan.Full.Largest)} in place of {Text.Of(StudyPlan.Quick.Largest)}, with more updates." };
        var largest = new Option<int?>("--largest") { Description = "Go up to this N.", HelpName = "N" };
        var seed = new Option<long>("--seed") { Description = "Seeds the workloads and the algorithms.", HelpName = "K", DefaultValueFactory = _ => 1 };
        var json = new Option<bool>("--json") { Description = "Print one JSON object, with every trial, in place of the table." };
        var report = new Option<string>("--report") { Description = "Write a self-contained HTML page, with log-log plots.", HelpName = "FILE" };
        var command = new Command("scale", "Measure the paper's Table 1, and exit 1 if a measurement contradicts it.") { names, full, largest, seed, json, report };
        command.SetAction(parsed =>
        {
            var mode = parsed.GetValue(full) ? StudyPlan.Full : StudyPlan.Quick;
            var plan = mode with { Largest = parsed.GetValue(largest) ?? mode.Largest, Seed = parsed.GetValue(seed) };
            if (plan.Largest is < LeastLargest or > MostLargest)
            {
                throw new InputException($"--largest takes an N from {Text.Of(LeastLargest)} to {Text.Of(MostLargest)}, not {Text.Of(plan.Largest)}");
            }

            var study = new Study(plan, catalogue, parsed.GetValue(names) ?? []);
            using var page = OutputFile.Create(parsed.GetValue(report), terminal);
            IReadOnlyList<RowResult> rows = [];
            ProgressBar.While(terminal.ErrorIsScreen ? terminal.Error : null, study.Trials.Sum(trial => (long)trial.InputSize), advance => rows = study.Run(trial => advance(trial.InputSize)));
            if (page is not null)
            {
                ScaleReport.Write(page.Writer, plan, rows);
                OutputFile.Commit(page);
            }

            terminal.Output.WriteLine(parsed.GetValue(json) ? ScaleJson.Of(plan, rows) : ScaleText.Of(plan, rows));
            terminal.Output.Flush();
            var contradictions = rows.SelectMany(row => row.Contradictions).ToList();
            contradictions.ForEach(contradiction => terminal.Error.WriteLine($"contradiction: {contradiction}"));
            return contradictions.Count == 0 ? ExitCode.Fine : ExitCode.Violation;
        });
        return command;
    }
}
