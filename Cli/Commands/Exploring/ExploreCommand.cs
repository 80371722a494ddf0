using System.CommandLine;
using Dmpc.Checking.Coyote;
using Dmpc.Checking.Coyote.Exhaustive;
using Dmpc.Checking.Properties;
using Dmpc.Levels;
using Dmpc.Spec;

namespace Dmpc.Cli.Exploring;

internal static class ExploreCommand
{
    private const string TraceSuffix = ".coyote.trace";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("explore", "Let Coyote search the speeds of jobs, the orders of messages and the random draws for a bug.");
        var options = new ExploreOptions(command, terminal.Catalogue);
        command.SetAction(parsed => parsed.GetValue(options.ListRules) ? ListRules(terminal) : Explore(parsed, options, terminal));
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

    private static int Explore(ParseResult parsed, ExploreOptions options, Terminal terminal)
    {
        var (plan, subject, path) = (options.PlanOf(parsed), options.SubjectOf(parsed, terminal), parsed.GetRequiredValue(options.Out));
        OutputFile.RequireDistinct([parsed.GetValue(options.Scenario)], [path, path + TraceSuffix, parsed.GetValue(options.Coverage)]);
        using var file = OutputFile.Create(path, terminal)!;
        using var trace = OutputFile.Create(file.IsStream ? null : path + TraceSuffix);
        using var table = OutputFile.Create(parsed.GetValue(options.Coverage), terminal);
        var (found, coverage, summary) = parsed.GetValue(options.Exhaustive) ? GoThrough(parsed, options, subject, terminal) : Sample(plan, subject, terminal);
        if (table is not null)
        {
            coverage.Write(table.Writer);
        }

        var report = table?.Writer == terminal.Output || (found is not null && file.Writer == terminal.Output) ? terminal.Error : terminal.Output;
        if (found is null)
        {
            OutputFile.Commit(table);
            report.WriteLine(summary);
            foreach (var (hardCase, count) in coverage.HardCases)
            {
                report.WriteLine($"{Text.Of(count),10}  {hardCase}");
            }

            return ExitCode.Fine;
        }

        var bug = BugShrinker.Shrink(found, parsed.GetValue(options.Exhaustive) ? _ => found.Scenario : subject.ScenarioOf, plan.Seed);
        ScheduleFile.Write(file.Writer, bug);
        trace?.Writer.Write(Explorer.TraceOf(bug));
        OutputFile.Commit(file, trace, table);
        var (before, after) = (found.Scenario.Updates.Count, bug.Scenario.Updates.Count);
        report.WriteLine($"{summary}{(after < before ? $", and it shrank from {before} to {after} updates" : "")}.");
        bug.Tell(report);
        if (trace is not null)
        {
            report.WriteLine($"Coyote's own trace is in {path}{TraceSuffix}");
        }

        report.WriteLine($"replay with:\n  {terminal.ProgramName} replay {Failure.ForShell(path)}");
        return ExitCode.Violation;
    }

    private static (Bug?, Coverage, string) Sample(SearchPlan plan, ExploreSubject subject, Terminal terminal)
    {
        terminal.Error.WriteLine($"note: exploring up to {Text.Of(plan.Iterations)} schedules of {subject.Algorithm}");
        var (iterations, cycles, bug, coverage, _) = Explorer.Explore(subject.Algorithm, subject.ScenarioOf, plan);
        return (bug, coverage, bug is null
            ? $"{subject.Algorithm}: no violation in {Text.Of(iterations)} iterations, with {Text.Of(cycles)} cycles checked and {Text.Of(coverage.Stalls)} steps stalled"
            : $"Iteration {Text.Of(iterations)} found a bug");
    }

    private static (Bug?, Coverage, string) GoThrough(ParseResult parsed, ExploreOptions options, ExploreSubject subject, Terminal terminal)
    {
        var (coverage, vertices, depth, given) = (new Coverage(subject.Algorithm), parsed.GetValue(options.Vertices), parsed.GetValue(options.Depth), parsed.GetValue(options.Scenario));
        ScheduleSearch? search = null;
        string Size() => $"{Text.Of(search!.States)} states between updates, {Text.Of(search.Midway)} within them, and {Text.Of(search.Schedules)} schedules";
        search = new ScheduleSearch(coverage, parsed.GetValue(options.MaxStates))
        {
            LockStep = parsed.GetValue(options.LockStep),
            OnDepth = given is null ? done => terminal.Error.WriteLine($"note: update {Text.Of(done)} is done; so far {Size()}") : null,
        };
        var scope = $"every {(search.LockStep ? "lock-step " : "")}schedule of {given ?? $"every scenario of {Text.Of(depth)} updates on {Text.Of(vertices)} vertices"}";
        var variants = subject.Variants.Where(variant => Checking.Exhaustive.Search.Applies(subject.Algorithm, variant.Parameters)).ToList() is [_, ..] usable ? usable : subject.Variants;
        Bug? bug = null;
        foreach (var variant in variants.TakeWhile(_ => bug is null))
        {
            var named = string.Join(' ', Scenario.Options(variant.Parameters).Prepend(subject.Algorithm.Name));
            if (search.Full)
            {
                search.Omissions.Add($"no room was left for '{named}'");
                continue;
            }

            terminal.Error.WriteLine($"note: going through {scope}, for {named}");
            bug = given is null ? search.OfAll(subject.Algorithm, variant.Parameters, vertices, depth) : search.Of(variant);
        }

        var drain = coverage.Stalls > 0 ? "\nJobs stalled in the updates only: the drain after them ran in lock-step." : "";
        return (bug, coverage, bug is not null ? $"After {Size()}, the search found a bug"
            : search.Omissions.Count == 0 ? $"{subject.Algorithm}: no violation in {scope}: {Size()}{drain}"
            : $"{subject.Algorithm}: no violation so far, in {Size()}\nThe search was cut short: {string.Join("; ", search.Omissions)}.");
    }
}
