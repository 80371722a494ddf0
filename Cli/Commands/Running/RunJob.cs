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
    private Feeder<string>? _feeder;

    /// <summary>Lets a simulation put its own disk under the state file.</summary>
    public Func<Bookmark>? OpenState { get; init; }

    public int Execute()
    {
        var state = request.Hosting.State;
        OutputFile.RequireDistinct([request.Input, request.Start], [state, state is null or "" ? null : state + "-journal", request.Solution, request.Changes, request.Trace, request.Report]);
        using var solution = OutputFile.Create(request.Solution, terminal);
        using var changes = OutputFile.Create(request.Changes, terminal);
        using var trace = OutputFile.Create(request.Trace, terminal);
        using var page = OutputFile.Create(request.Report, terminal);
        _reading.Start();
        using var saved = _saved = state is null ? null : OpenState?.Invoke() ?? new Bookmark(request, terminal);
        using var inputs = new RunInputs(request, terminal, saved?.ReadPast());
        saved?.Match(inputs);
        if (changes is not null)
        {
            saved?.Follow(changes);
        }

        HandBackGarbage(inputs.Size);
        _reading.Stop();

        var report = page is null ? null : new RunReport { Input = string.Join(", then ", new[] { request.Start, inputs.Name }.Where(name => name is [_, ..])) };
        TextWriter? Shown(OutputFile? file) => file is { IsStream: true } && saved is not null ? saved.Hold(file.Writer, explainsFailure: file == trace) : file?.Writer;
        var output = saved?.Hold(terminal.Output) ?? terminal.Output;
        var printer = new Printer(request.Json ? _answers.Add : answer => output.WriteLine(answer ? "yes" : "no"), Shown(changes));
        var strict = request.Strict ? new Strictness(() => _feeder!.NextRecord(), (kind, record) => IgnoredUpdates.Forbid(kind, record, inputs.Name)) : null;
        var checker = request.Check is { } mode ? new Checker(mode) : null;
        var plan = (saved?.Plan ?? request.Plan) with { Capacity = inputs.Capacity, StartingEdges = inputs.StreamedEdges, Trace = Shown(trace) };
        var watched = (trace ?? page) is not null || (checker is not null && plan.Algorithm.WatchTraffic() is not null);
        using var workers = request.Hosting.Spread ? Workers.Enlist(ref plan, request.Hosting, terminal, watched) : null;
        using var run = new Run<string>(plan, inputs.Start, strict, checker, report, printer, saved, saved?.Store);
        _feeder = new Feeder<string>(run, request.Batch) { Taking = saved is null ? null : saved.Taking, Note = terminal.Note };
        var violation = Replay(run, inputs, _feeder);
        var checks = checker?.Elapsed ?? TimeSpan.Zero;
        var seconds = new Timings(_reading.Elapsed, _preprocessing.Elapsed - _startingChecks, _replaying.Elapsed - (checks - _startingChecks), checks);
        report?.WriteTo(page!.Writer);
        if (violation is null)
        {
            printer.WriteSolution(solution?.Writer, request.SolutionFormat, terminal.Warn);
            OutputFile.Commit(solution, changes, trace, page);
            saved?.ChangesWritten();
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

        if (run.Batches > 0 && run.Graph.Engine.BatchCeiling is { } ceiling && violation is null && run.Graph.Ledger.Rounds.Max > ceiling)
        {
            terminal.Warn($"a batch took {run.Graph.Ledger.Rounds.Max} rounds, above the measured ceiling of {ceiling}; its result is right, and the bound shown is the proved one");
        }

        Lookalikes.Report(Enumerable.Range(0, run.Names.IsNumbered ? 0 : run.Names.IdsUsed).Select(id => run.Names[id]), terminal.Warn);
        terminal.Output.WriteLine(request.Json ? JsonSummary.Of(run, _answers, seconds, request.Batch is null ? null : _feeder.Limit) : RunSummary.Of(run));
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

    private Violation? Replay(Run<string> run, RunInputs inputs, Feeder<string> feeder)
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
                HandBackGarbage(inputs.StartingEdges);
                _preprocessing.Stop();
                _startingChecks = run.Checker?.Elapsed ?? TimeSpan.Zero;
                inputs.Paused = () => CloseAtPause(feeder);
                foreach (var chunk in Chunks(inputs))
                {
                    _replaying.Start();
                    foreach (ref readonly var update in chunk.AsSpan())
                    {
                        feeder.Take(in update);
                    }

                    terminal.Output.Flush();
                    _replaying.Stop();
                    advance(chunk.Length);
                }

                _replaying.Start();
                feeder.Close();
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

    private void CloseAtPause(Feeder<string> feeder)
    {
        _reading.Stop();
        _replaying.Start();
        feeder.Close();
        terminal.Output.Flush();
        _replaying.Stop();
        _reading.Start();
    }

    /// <summary>A scanned file comes in chunks, which keeps the clocks cheap. A pipe's records must not wait for later ones.</summary>
    private IEnumerable<Update<string>[]> Chunks(RunInputs inputs)
    {
        _reading.Start();
        foreach (var chunk in (_saved?.Records() ?? inputs.Follow()).Chunk(inputs.Records is null ? 1 : 256))
        {
            _reading.Stop();
            yield return chunk;
            _reading.Start();
        }

        _reading.Stop();
    }

    /// <summary>Ends the run at an ignored record, before its step is checked or saved.</summary>
    private sealed class Strictness(Func<Update<string>> next, Func<string, Update<string>, Exception> forbid) : RunListener
    {
        internal override void Applied(Effect effect)
        {
            var record = next();
            if (IgnoredUpdates.Describe(effect) is { } kind)
            {
                throw forbid(kind, record);
            }
        }
    }
}
