using System.Diagnostics;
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
    private readonly string _failurePath = request.Replay ?? request.Out ?? $"{request.Algorithm}-failure.txt";

    /// <summary>Null if the user chose none, which leaves the choice to the algorithm.</summary>
    private Parameters[]? Chosen => request.Parameters is { Epsilon: null, MachineWords: null, Settings.Count: 0 } ? null : [request.Parameters];

    public int Execute()
    {
        OutputFile.RequireDistinct([request.Replay], [request.Replay is null ? _failurePath : null, request.JUnit]);
        OutputFile.Create(request.Out, terminal)?.Dispose();
        using var junit = OutputFile.Create(request.JUnit, terminal);
        var clock = Stopwatch.StartNew();
        var total = request.Scope is null && request.Trials.Time == TimeSpan.MaxValue ? request.Trials.Cases : (long?)null;
        CheckResult? result = null;
        ProgressBar.While(terminal.ErrorIsScreen ? terminal.Error : null, total, advance => result = Run(() => advance(1)));

        var report = result!.Failure?.Tell(request.Exec is null ? request.Algorithm.Name : "the program", [terminal.ProgramName, .. ReplayArguments(result.Failure.Scenario)]);
        terminal.Output.WriteLine(report ?? result.Summary());
        if (junit is not null)
        {
            JUnitReport.Write(junit.Writer, request.Algorithm.Name, result, report, clock.Elapsed);
            OutputFile.Commit(junit);
        }

        foreach (var (path, updates) in request.Replay is null ? result.Failure?.Scenario.Files(_failurePath) ?? [] : [])
        {
            using var file = OutputFile.Create(path, terminal)!;
            UpdateFormat.Write(file.Writer, updates);
            OutputFile.Commit(file);
        }

        return result.Failure is null ? ExitCode.Fine : ExitCode.Violation;
    }

    private CheckResult Run(Action advance)
    {
        var (algorithm, trials) = (request.Algorithm, request.Trials with { OnCase = advance });
        var guarantee = (algorithm.Name, algorithm.Specify(request.Parameters).Guarantee);
        if (request.Scope is { } scope)
        {
            var choices = Chosen ?? [.. ExhaustiveSuite.ChoicesOf(algorithm).Select(choice => choice with { Seed = request.Parameters.Seed })];
            return CheckResult.Of(guarantee, scope, choices, ExhaustiveSuite.Run(algorithm, choices, scope, advance));
        }

        if (request.Exec is not { } command)
        {
            return CheckResult.Of("properties", [guarantee], PropertySuite.Run(algorithm, trials, Chosen), $"seed {trials.Seed}");
        }

        var promise = new Promise(algorithm, request.Parameters);
        var suite = new BlackBoxSuite(promise, ProgramUnderTest.Of(promise, command, request.Timeout));
        try
        {
            var result = request.Replay is null ? suite.Run(trials) : suite.Replay(Read(request.Replay));
            return CheckResult.Of("program", [(algorithm.Name, promise.Description), ("program", command)], result, request.Replay ?? $"seed {trials.Seed}");
        }
        catch (ProgramNotFoundException error)
        {
            throw new InputException(error.Message);
        }
    }

    private List<Update<string>> Read(string path)
    {
        using var source = path == "-" ? new GraphSource("standard input", terminal.Input, new()) : GraphSource.Open(path, new());
        return [.. source.Read(terminal.Warn)];
    }

    /// <summary>The options that decide whether a program fails, where they are not the defaults.</summary>
    private IEnumerable<string> ProgramOptions()
    {
        string[] epsilon = request.Parameters.Epsilon is { } value ? ["--epsilon", Text.Of(value)] : [];
        string[] timeout = request.Timeout.TotalSeconds is var seconds and not CheckCommand.UsualTimeoutSeconds ? ["--timeout", Text.Of(seconds)] : [];
        return [.. epsilon, .. timeout];
    }

    private IReadOnlyList<string> ReplayArguments(Scenario scenario) => request.Exec is not { } command
        ? scenario.Arguments(_failurePath)
        : ["check", request.Algorithm.Name, .. ProgramOptions(), "--exec", command, "--replay", _failurePath];
}
