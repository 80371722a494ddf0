using System.Diagnostics;
using Dmpc.Checking;
using Dmpc.Checking.Properties;
using Dmpc.Cli.Hosting;
using Dmpc.Formats.Values;
using Dmpc.Model;
using Dmpc.Reports;
using Dmpc.Reports.Runs;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>Carries out <c>dmpc run</c>: reads, replays, writes the files and prints the result.</summary>
internal sealed class RunJob(RunRequest request, Terminal terminal)
{
    /// <summary>Below this many records and starting edges, a run is over before a progress bar could be read.</summary>
    private const int LongRun = 20_000;

    private readonly List<bool> _answers = [];
    private readonly Stopwatch _reading = new();
    private readonly Stopwatch _preprocessing = new();
    private readonly Stopwatch _replaying = new();
    private TimeSpan _startingChecks;
    private Bookmark? _saved;
    private Update<string> _record;

    public int Execute()
    {
        OutputFile.RequireDistinct([request.Input, request.Start], [request.Solution, request.Changes, request.Trace, request.Report, request.Hosting.State]);
        using var solution = OutputFile.Create(request.Solution, terminal);
        using var changes = OutputFile.Create(request.Changes, terminal);
        using var trace = OutputFile.Create(request.Trace, terminal);
        using var page = OutputFile.Create(request.Report, terminal);
        _reading.Start();
        using var saved = _saved = request.Hosting.State is null ? null : new Bookmark(request, terminal);
        using var inputs = new RunInputs(request, terminal, saved?.ReadPast());
        saved?.Match(inputs);
        HandBackGarbage(inputs.Size);
        _reading.Stop();

        var report = page is null ? null : new RunReport { Input = string.Join(", then ", new[] { request.Start, inputs.Name }.Where(name => name is [_, ..])) };
        TextWriter? Shown(OutputFile? file) => file is { IsStream: true } && saved is not null ? saved.Hold(file.Writer, explainsFailure: file == trace) : file?.Writer;
        var output = saved?.Hold(terminal.Output) ?? terminal.Output;
        var printer = new Printer(request.Json ? _answers.Add : answer => output.WriteLine(answer ? "yes" : "no"), Shown(changes));
        var strict = request.Strict ? new Strictness(kind => IgnoredUpdates.Forbid(kind, _record, inputs.Name)) : null;
        var checker = request.Check is { } mode ? new Checker(mode) : null;
        var plan = (saved?.Plan ?? request.Plan) with { Capacity = inputs.Capacity, Trace = Shown(trace) };
        using var workers = request.Hosting.Spread ? Workers.Enlist(ref plan, request.Hosting, terminal) : null;
        using var run = new Run<string>(plan, inputs.Start, strict, checker, report, printer, saved, saved?.Store);
        var violation = Replay(run, inputs);
        var checks = checker?.Elapsed ?? TimeSpan.Zero;
        var seconds = new Timings(_reading.Elapsed, _preprocessing.Elapsed - _startingChecks, _replaying.Elapsed - (checks - _startingChecks), checks);
        report?.WriteTo(page!.Writer);
        if (violation is null)
        {
            printer.WriteSolution(solution?.Writer);
            OutputFile.Commit(solution, changes, trace, page);
        }
        else
        {
            // The trace and the report are whole: they end where the run did, and they are what explains the violation.
            OutputFile.Commit(trace, page);
            terminal.Error.WriteLine($"violation of {violation.Invariant} at step {run.Step}: {violation.Witness.Describe(run.NameOf)}");
        }

        IgnoredUpdates.Warn(run, terminal);
        if (run.Graph.Specification.Problem == Problem.Matching && RunSummary.AllowedMean(run.Graph) is not null)
        {
            terminal.Warn("the updates seem to depend on the matching; the expected cost is promised only for updates that do not");
        }

        Lookalikes.Report(Enumerable.Range(0, run.Names.IdsUsed).Select(id => run.Names[id]), terminal.Warn);
        terminal.Output.WriteLine(request.Json ? JsonSummary.Of(run, _answers, seconds) : RunSummary.Of(run));
        return violation is null ? ExitCode.Fine : ExitCode.Violation;
    }

    /// <summary>The scan and the preprocessing each leave garbage as large as their input. Handed back, it does not add to the next phase's peak.</summary>
    private static void HandBackGarbage(long size)
    {
        if (size >= LongRun)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private Violation? Replay(Run<string> run, RunInputs inputs)
    {
        var answersOnScreen = terminal.OutputIsScreen && !request.Json && inputs.MayHaveQueries;
        var shown = terminal.ErrorIsScreen && !answersOnScreen && (inputs.Records is null || inputs.Size >= LongRun);
        try
        {
            ProgressBar.While(shown ? terminal.Error : null, inputs.Records, advance =>
            {
                _preprocessing.Start();
                var (steps, room) = _saved?.Resumption(inputs) ?? default;
                run.Start(steps, room);
                HandBackGarbage(inputs.Start.Weights.Count);
                _preprocessing.Stop();
                _startingChecks = run.Checker?.Elapsed ?? TimeSpan.Zero;
                foreach (var batch in Batches(inputs))
                {
                    _replaying.Start();
                    foreach (var update in batch)
                    {
                        _record = update;
                        _saved?.Taking(update);
                        run.Apply(update);
                    }

                    terminal.Output.Flush();
                    _replaying.Stop();
                    advance(batch.Length);
                }

                _replaying.Start();
                if (request.Drain && (_saved?.BeginDrain() ?? true))
                {
                    run.Drain();
                }

                run.Finish();
            });
            return null;
        }
        catch (ViolationException error)
        {
            return error.Violation;
        }
        catch (Exception error) when (run.InCall && Tool.ExitCodeOf(error) is null)
        {
            // A machine's program has thrown. Its author needs the step, the trace and the report most of all.
            run.Blame(new ViolationException(new Violation(Failure.Crash, new Witness($"{error}"))));
            return run.Violation;
        }
        finally
        {
            _saved?.Salvage();
            _preprocessing.Stop();
            _replaying.Stop();
        }
    }

    /// <summary>A scanned file comes in batches, which keeps the clocks cheap. A pipe's records must not wait for later ones.</summary>
    private IEnumerable<Update<string>[]> Batches(RunInputs inputs)
    {
        _reading.Start();
        foreach (var batch in (_saved?.Records() ?? inputs.Read()).Chunk(inputs.Records is null ? 1 : 256))
        {
            _reading.Stop();
            yield return batch;
            _reading.Start();
        }

        _reading.Stop();
    }

    /// <summary>Ends the run at an ignored record, before its step is checked or saved.</summary>
    private sealed class Strictness(Func<string, Exception> forbid) : RunListener
    {
        internal override void Applied(Effect effect)
        {
            if (IgnoredUpdates.Describe(effect) is { } kind)
            {
                throw forbid(kind);
            }
        }
    }
}
