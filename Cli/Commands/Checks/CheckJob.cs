using System.Diagnostics;
using Dmpc.Checking;
using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Exhaustive;
using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Checks;

/// <summary>Carries out <c>dmpc check</c>: runs a suite, prints its result and writes the files.</summary>
internal sealed class CheckJob(CheckRequest request, Terminal terminal)
{
    private const int NamesInASummary = 3;
    private const int NamesInAFailure = 100;

    /// <summary>Where the updates of a failure are. A replayed file is never overwritten.</summary>
    private string _failurePath = request.Out ?? $"{request.Algorithm}-failure.txt";

    /// <summary>Null if the user chose none, which leaves the choice to the algorithm.</summary>
    private Parameters[]? Chosen => request.Parameters is { Epsilon: null, MachineWords: null, Settings.Count: 0 } ? null : [request.Parameters];

    public int Execute()
    {
        try
        {
            return request is { Growth: true, Exec: { } command } ? Time(command) : Check();
        }
        catch (ProgramNotFoundException error)
        {
            throw new InputException(error.Message);
        }
    }

    private int Time(string command)
    {
        using var launcher = Launch(command);
        string report;
        using (var heartbeat = new Heartbeat(terminal))
        {
            var study = new GrowthStudy(launcher, request.Options.Trials(GrowthStudy.UsualLimits) with { OnProgress = heartbeat.Show });
            report = GrowthReport.Of(study.Sizes, study.Run());
        }

        terminal.Output.WriteLine(report);
        return ExitCode.Fine;
    }

    private int Check()
    {
        if (request.Out is null && (Clash(request.Replay) || (request.Replay is not null && Clash(request.JUnit))))
        {
            _failurePath = $"{request.Algorithm}-failure-shrunk.txt";
        }

        OutputFile.RequireDistinct([request.Replay], [_failurePath, request.JUnit]);
        OutputFile.Create(request.Out, terminal)?.Dispose();
        using var junit = OutputFile.Create(request.JUnit, terminal);
        var clock = Stopwatch.StartNew();
        var result = request.Scope is { } scope ? Search(scope) : Sample();

        var report = result.Failure?.Tell(request.Exec is null ? request.Algorithm.Name : "the program", [terminal.ProgramName, .. ReplayArguments(result.Failure.Scenario)]);
        terminal.Output.WriteLine(report ?? result.Summary());
        if (junit is not null)
        {
            JUnitReport.Write(junit.Writer, request.Algorithm.Name, result, report, clock.Elapsed);
            OutputFile.Commit(junit);
        }

        foreach (var (path, updates) in _failurePath != request.Replay ? result.Failure?.Scenario.Files(_failurePath) ?? [] : [])
        {
            using var file = OutputFile.Create(path, terminal)!;
            UpdateFormat.Write(file.Writer, updates);
            OutputFile.Commit(file);
        }

        return result.Failure is null ? ExitCode.Fine : ExitCode.Violation;
    }

    private bool Clash(string? path)
    {
        try
        {
            OutputFile.RequireDistinct([path], [_failurePath]);
            return false;
        }
        catch (InputException)
        {
            return true;
        }
    }

    private CheckResult Search(SearchScope scope)
    {
        var choices = Chosen ?? [.. ExhaustiveSuite.ChoicesOf(request.Algorithm).Select(choice => choice with { Seed = request.Parameters.Seed })];
        ExhaustiveResult? result = null;
        ProgressBar.While(terminal.ErrorIsScreen ? terminal.Error : null, total: null, advance => result = ExhaustiveSuite.Run(request.Algorithm, choices, scope, () => advance(1)));
        return CheckResult.Of((request.Algorithm.Name, request.Algorithm.Specify(request.Parameters).Guarantee), scope, choices, result!);
    }

    private CheckResult Sample()
    {
        var (algorithm, source) = (request.Algorithm, $"seed {request.Options.Seed}");
        var file = request.Replay is null ? null : new ReplayFile(request.Replay, request.Options.MaxVertices, terminal);
        using var heartbeat = new Heartbeat(terminal);
        Trials Trials(CaseSize usual) => request.Options.Trials(usual) with { OnProgress = heartbeat.Show };
        if (request.Exec is not { } command)
        {
            var checkedRuns = PropertySuite.Run(algorithm, Trials(CaseSize.ForAlgorithms), Chosen);
            return CheckResult.Of("properties", [(algorithm.Name, algorithm.Specify(request.Parameters).Guarantee)], checkedRuns, source, $"with {checkedRuns.Checks} states checked in full");
        }

        using var launcher = Launch(command);
        var result = file is null ? launcher.Suite.Run(Trials(CaseSize.ForImplementations)) : launcher.Suite.Replay(file.Records, heartbeat.Show);
        if (file is not null && result.Failure is { } failure)
        {
            result = result with { Failure = file.Renumbered ? failure.Noting($"the vertices are {file.Numbering(failure.Scenario.Updates, NamesInAFailure)}") : failure };
            if (request.Out is null && request.Replay != "-" && !file.Renumbered && failure.Scenario.Updates.SequenceEqual(file.Records.Select(record => record with { Line = 0 })))
            {
                _failurePath = request.Replay!;
            }
        }

        (string, string)[] subject =
        [
            (algorithm.Name, launcher.Promise.Description), ("program", command),
            .. file is null ? [] : new[] { ("vertices", file.Numbering(file.Records, NamesInASummary)) },
        ];
        var everyUpdate = !launcher.Promise.AnswersOnly || request.Options.Reporting == Reporting.Size;
        var answers = $"{Text.Count(result.Checks, "answer")} judged";
        var judged = !everyUpdate ? $"with {answers}" : $"each followed by a check{(launcher.Promise.Asks ? $", and {answers}" : "")}";
        return CheckResult.Of("program", subject, result, request.Replay ?? source, judged);
    }

    private Launcher Launch(string command) => new(
        new Promise(request.Algorithm, request.Parameters) { Reporting = request.Options.Reporting, Weights = request.Options.Weights, Announces = request.Announce },
        command,
        request.Timeout,
        request.Reuse);

    /// <summary>The options that decide whether a program fails, where they are not the defaults.</summary>
    private IEnumerable<string> ProgramOptions()
    {
        static string[] If(bool condition, params string[] words) => condition ? words : [];
        var options = request.Options;
        return
        [
            .. If(request.Parameters.Epsilon is not null, "--epsilon", Text.Of(request.Parameters.Epsilon ?? 0)),
            .. If(request.Timeout.TotalSeconds != CheckCommand.UsualTimeoutSeconds, "--timeout", Text.Of(request.Timeout.TotalSeconds)),
            .. If(options.MaxVertices > CaseSize.ForImplementations.Vertices, "--max-vertices", Text.Of(options.MaxVertices ?? 0)),
            .. If(request.Announce, "--announce"),
            .. If(options.Weights != WeightKinds.Any, "--weights", string.Join(',', CheckCommand.Weights.Where(kind => options.Weights.HasFlag(kind.Value)).Select(kind => kind.Key))),
            .. If(options.Reporting != Reporting.Changes, "--prints", CheckCommand.Reports.First(kind => kind.Value == options.Reporting).Key),
        ];
    }

    private IReadOnlyList<string> ReplayArguments(Scenario scenario) => request.Exec is not { } command
        ? scenario.Arguments(_failurePath)
        : ["check", request.Algorithm.Name, .. ProgramOptions(), "--exec", command, "--replay", _failurePath];
}
