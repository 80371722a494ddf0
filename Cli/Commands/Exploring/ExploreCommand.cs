using System.CommandLine;
using System.Text;
using Dmpc.Checking.Coyote;
using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Exploring;

internal static class ExploreCommand
{
    private const int MostUpdates = 2000;
    private const string DefaultAlgorithm = "two-plus-eps";

    public static Command Create(Terminal terminal)
    {
        var without = new Option<string[]>("--without") { Description = "Switch off a conflict rule. Repeat it, or separate names by commas; added-rules leaves the paper's.", HelpName = "RULE" };
        var iterations = new Option<int>("--iterations") { Description = "The most schedules to try.", HelpName = "K", DefaultValueFactory = _ => Explorer.UsualIterations };
        var seed = new Option<long>("--seed") { Description = "The same seed finds the same bug.", HelpName = "K", DefaultValueFactory = _ => 1 };
        var output = new Option<string>("--out") { Description = "Where a bug is saved.", HelpName = "FILE", DefaultValueFactory = _ => "dmpc-schedule.txt" };
        var algorithm = new Option<string>("--algorithm") { Description = $"The algorithm to explore. The default is {DefaultAlgorithm}.", HelpName = "NAME" };
        var scenario = new Option<string>("--scenario") { Description = "Explore the updates of a saved bug or of a small graph file, in place of random ones.", HelpName = "FILE" };
        var listRules = new Option<bool>("--list-rules") { Description = "Print each conflict rule: its name, whether it is required, and its meaning." };
        var command = new Command("explore", "Let Coyote search the orders of messages and the random draws for a bug.") { without, iterations, seed, output, algorithm, scenario, listRules };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(listRules))
            {
                return ListRules(terminal);
            }

            var most = parsed.GetValue(iterations) is > 0 and var positive ? positive : throw new InputException("--iterations must be at least 1");
            Dictionary<string, string> settings = parsed.GetValue(without) is [_, ..] names ? new() { [LevelsSettings.Without] = string.Join(',', names) } : [];
            var (chosen, scenarioOf) = Subject(parsed.GetValue(algorithm), parsed.GetValue(scenario), settings, terminal);
            chosen.Validate(scenarioOf(0).Parameters);

            var path = parsed.GetRequiredValue(output);
            OutputFile.RequireDistinct([parsed.GetValue(scenario)], [path]);
            using var file = OutputFile.Create(path, terminal)!;
            terminal.Error.WriteLine($"note: exploring up to {Text.Of(most)} schedules of {chosen}");
            var exploration = Explorer.Explore(chosen, scenarioOf, most, parsed.GetValue(seed));
            if (exploration.Bug is null)
            {
                return ReportClean(terminal, chosen, exploration);
            }

            var bug = Explorer.Shrink(exploration.Bug, scenarioOf, parsed.GetValue(seed));
            ScheduleFile.Write(file.Writer, bug);
            OutputFile.Commit(file);
            var report = file.Writer == terminal.Output ? terminal.Error : terminal.Output;
            var (before, after) = (exploration.Bug.Scenario.Updates.Count, bug.Scenario.Updates.Count);
            report.WriteLine($"Iteration {Text.Of(exploration.Iterations)} found a bug{(after < before ? $", and it shrank from {before} to {after} updates" : "")}.");
            bug.Tell(report);
            report.WriteLine($"replay with:\n  {terminal.ProgramName} replay {Failure.ForShell(path)}");
            return ExitCode.Violation;
        });
        return command;
    }

    private static int ListRules(Terminal terminal)
    {
        foreach (var rule in ConflictRule.All)
        {
            terminal.Output.WriteLine($"{rule.Name}\t{(rule.Required ? "required" : "optional")}\t{(rule.Added ? "added" : "paper")}: {rule.Meaning}");
        }

        return ExitCode.Fine;
    }

    private static (Algorithm, Func<int, Scenario>) Subject(string? name, string? path, Dictionary<string, string> settings, Terminal terminal)
    {
        var algorithm = terminal.Catalogue.Named(name ?? DefaultAlgorithm);
        if (path is null)
        {
            return (algorithm, number => TinyScenarios.Draw(algorithm, settings, number));
        }

        IEnumerable<Scenario> scenarios;
        if (ScheduleFile.TextOf(path, () => terminal.OpenText(path)) is var text && ScheduleFile.Recognises(text))
        {
            var saved = ScheduleFile.Read(path, text, terminal.Catalogue).Scenario;
            algorithm = name is null || saved.Algorithm == algorithm ? saved.Algorithm : throw new InputException($"{path} is a scenario of {saved.Algorithm}, not of {name}");
            scenarios = [saved with { Drain = true }];
        }
        else
        {
            var updates = UpdatesOf(path, text, terminal);
            scenarios = algorithm.TestParameters.Select(parameters => TinyScenarios.Of(algorithm, parameters, updates));
        }

        var variants = scenarios.Select(each => each with { Parameters = each.Parameters with { Settings = TinyScenarios.Overridden(each.Parameters.Settings, settings) } }).ToList();
        return (algorithm, number => variants[number % variants.Count]);
    }

    /// <param name="text">What a pipe held. A file is opened again, since it may be compressed.</param>
    private static List<Update<string>> UpdatesOf(string path, string text, Terminal terminal)
    {
        using var source = path == "-" ? new GraphSource(path, new MemoryStream(Encoding.UTF8.GetBytes(text)), new ReadOptions()) : GraphSource.Open(path, new ReadOptions());
        List<Update<string>> updates = [.. source.Read(terminal.Warn).Take(MostUpdates + 1)];
        return !updates.Exists(update => update.Kind == UpdateKind.InsertEdge) ? throw new InputException($"{path} inserts no edge, so there is nothing to explore")
            : updates.Count > MostUpdates ? throw new InputException($"{path} has more than {MostUpdates} records, too many to explore; 'dmpc run --shuffle' tries one schedule")
            : updates.Exists(update => (update.First + update.Second).AsSpan().ContainsAny('\n', '\r')) ? throw new InputException($"{path} has a name with a line end, which a schedule cannot hold")
            : updates;
    }

    private static int ReportClean(Terminal terminal, Algorithm algorithm, Exploration exploration)
    {
        terminal.Output.WriteLine($"{algorithm}: no violation in {Text.Of(exploration.Iterations)} iterations, with {Text.Of(exploration.Cycles)} cycles checked");
        foreach (var (hardCase, count) in exploration.HardCases)
        {
            terminal.Output.WriteLine($"{Text.Of(count),10}  {hardCase}");
        }

        return ExitCode.Fine;
    }
}
