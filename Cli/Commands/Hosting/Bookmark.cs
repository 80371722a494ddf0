using Dmpc.Cli.Running;
using Dmpc.Formats;
using Dmpc.Spec;
using Dmpc.Storage;

namespace Dmpc.Cli.Hosting;

/// <summary>
/// Keeps a run's place in its input for --resume, and holds back its output until the steps are durable.
/// It listens right before the <see cref="Store"/>, which commits the place with the steps.
/// </summary>
internal sealed class Bookmark : RunListener, IDisposable
{
    private readonly RunRequest _request;
    private readonly Terminal _terminal;
    private readonly HeldOutput _output = new();
    private readonly InputDigest _digest = new();
    private readonly bool _continues;
    private IEnumerator<Update<string>>? _records;
    private InputProgress _progress;
    private long _taken;
    private bool _moved;
    private bool _draining;
    private bool _finishing;
    private bool _begun;
    private bool _streamsChanges;
    private bool _hasStepped;

    /// <param name="store">Null opens the request's file.</param>
    public Bookmark(RunRequest request, Terminal terminal, GraphStore<string>? store = null)
    {
        (_request, _terminal) = (request, terminal);
        Store = store ?? new(StateDatabase.Open(Path), name => name, name => name);
        Store.Committed = Release;
        try
        {
            Plan = Store.Open(request.Plan, request.Hosting.SeedGiven);
            _continues = Store.Stored is not null;
        }
        catch
        {
            Store.Dispose();
            throw;
        }
    }

    /// <summary>The request's plan, with the stored parameters.</summary>
    public RunPlan Plan { get; private set; }

    public GraphStore<string> Store { get; }

    private string Path => _request.Hosting.State!;

    private bool Resumes => _continues && _request is { Hosting.Resume: true, Input: not null };

    /// <summary>The stored graph and the records to skip, if the file holds a run.</summary>
    public (NamedGraph<string> Graph, long Taken)? ReadPast()
    {
        if (Store.Stored is not { } stored)
        {
            return _request is { Input: null, Start: null } ? throw new InputException($"there is no saved run at '{Path}'; to begin one, give an INPUT or a --start file") : null;
        }

        if (_request is { Start: not null, Hosting.Resume: false })
        {
            throw new InputException($"the state file '{Path}' holds a graph already; leave out --start to go on with it, or add --resume if this is the command that made it");
        }

        // Only the checker and the first scan need the edges in this process.
        var needsEdges = _request.Check is not null || _request is { Capacity: null, Input: not (null or "-") };
        return (Store.ReadGraph(needsEdges), Resumes ? stored.Head.Progress.Records : 0);
    }

    /// <summary>Under --resume, reads past the records that were taken, and refuses an input that is not the same.</summary>
    public void Match(RunInputs inputs)
    {
        var past = Store.Stored?.Head.Progress ?? default;
        var start = inputs.GivenStart is var (names, edges) ? DigestOf(names, edges) : 0;
        if (_continues && start != 0 && start != past.StartDigest)
        {
            throw new InputException($"--start is not the starting graph of the last run that '{Path}' holds; leave it out to go on with the stored graph");
        }

        _records = inputs.Follow(Commit).GetEnumerator();
        for (; Resumes && _taken < past.Records && _records.MoveNext(); _taken++)
        {
            _digest.Add(_records.Current);
            _digest.Mark();
        }

        // A file that the library has made has taken no records, and has no hash.
        if (Resumes && past.Records > 0 && (_taken, _digest.Marked) != (past.Records, past.Digest))
        {
            throw new InputException(
                $"{inputs.Name} does not begin with the {past.Records} records that '{Path}' has taken, so it cannot be resumed; leave out --resume to apply all of it as further updates");
        }

        var keepsPlace = Resumes || (_continues && _request.Input is null);
        if (!keepsPlace && past.Unfinished)
        {
            _terminal.Warn($"the last run on '{Path}' stopped after {past.Records} records, and without --resume this input is applied from its first");
        }

        // Steps of the library have been counted on from the input's, whose next ones would have the same numbers.
        var (history, diverged) = (Store.History, Store.History.Last > past.Step + (past.Drained ? 1 : 0) && (_request.Input is not null || _request.Drain));
        if (_request.Hosting.ChangesAfter is { } step
            && (diverged ? $"a program has updated '{Path}' since step {past.Step} of this input, so the changes after step {step} cannot be repeated" : history.Lacks(step)) is { } reason)
        {
            throw new InputException($"--changes-after {step}: {reason}. Start again from --solution");
        }

        if (_continues && (!keepsPlace || diverged))
        {
            history.Renumber(keepsPlace ? past.Step : -1);
        }

        history.Unfollowed = _request.Changes is null;
        Plan = keepsPlace ? Plan with { Least = Store.Stored!.Head.Least } : Plan;
        _progress = keepsPlace ? past : new InputProgress(Records: 0, Step: 0, Digest: 0, start, Unfinished: true, Drained: false);
        Store.Progress = () => _request.Input is null && keepsPlace ? _progress : _progress with { Digest = _digest.Marked };
    }

    /// <summary>Writes the kept changes that were asked for, before the run's own.</summary>
    public void Follow(OutputFile changes)
    {
        _streamsChanges = changes.IsStream;
        foreach (var change in _request.Hosting.ChangesAfter is { } step ? Store.History.After(step) : [])
        {
            changes.Writer.WriteLine(Printer.ChangeLine(change.Step, change.Entered, Text.Escape(change.U), Text.Escape(change.V)));
        }

        changes.Writer.Flush();
    }

    /// <summary>The file of --changes is in place, so the state need no longer keep them all.</summary>
    public void ChangesWritten()
    {
        if (_request.Changes is not null && (_hasStepped || _request.Hosting.ChangesAfter is not null))
        {
            Store.History.Delivered();
            Store.Trim();
        }
    }

    /// <inheritdoc cref="HeldOutput.Hold"/>
    public TextWriter Hold(TextWriter target, bool explainsFailure = false) => _output.Hold(target, explainsFailure);

    /// <summary>What the run goes on from. A resumed one grows when the unbroken one would have, or its solution might differ.</summary>
    public (long Steps, Capacity Room) Resumption(RunInputs inputs) => (_progress.Step, Resumes ? default : inputs.Capacity);

    /// <summary>The records that are still to be taken.</summary>
    public IEnumerable<Update<string>> Records()
    {
        while (_records!.MoveNext())
        {
            yield return _records.Current;
        }
    }

    /// <summary>Comes before a record goes to the run. It counts as taken once the run has settled.</summary>
    public void Taking(in Update<string> record)
    {
        _digest.Add(in record);
        (_taken, _moved) = (_taken + 1, true);
    }

    /// <returns>False if an earlier run has taken all of this input and drained.</returns>
    public bool BeginDrain() => _draining = _moved || !_progress.Drained;

    /// <summary>Keeps and shows the steps before a failure, as far as the failure allows. After a good end there are none.</summary>
    public void Salvage()
    {
        try
        {
            Commit();
            _output.Release(failed: true);
        }
        catch (IOException)
        {
            // The failure that ended the run is the one to report. Nothing has been shown that is not stored.
        }
    }

    public void Dispose()
    {
        _records?.Dispose();
        Store.Dispose();
    }

    internal override void Loading(IEnumerable<WeightedEdge> edges)
    {
        if (!_begun && Store.RebuiltBecause is { } reason)
        {
            _terminal.Note($"rebuilt the machines from the graph in '{Path}', because {reason}; changes to the solution, at step 0: {Run.Graph.Changes.All.Length}");
        }
    }

    internal override void Finishing() => _finishing = true;

    internal override void Settled(bool afterStep)
    {
        if (_moved)
        {
            _digest.Mark();
            _progress = new(_taken, Run.Step, Digest: 0, _progress.StartDigest, Unfinished: true, Drained: false);
        }

        if (_draining || _finishing)
        {
            var unfinished = _progress.Unfinished && (!_finishing || _request is { Input: null, Start: null });
            _progress = _progress with { Unfinished = unfinished, Drained = _draining || _progress.Drained };
        }

        (_hasStepped, _moved, _begun) = (_hasStepped || _moved || !_continues, false, true);
        _output.Mark();
    }

    private static UInt128 DigestOf(NameTable<string> names, IEnumerable<WeightedEdge> edges)
    {
        var digest = new InputDigest();
        var vertices = names.Ids.Order().Select(id => Update.AddVertex(names[id]));
        foreach (var record in vertices.Concat(EdgeFold.Sorted(edges).Select(edge => Update.Insert(names[edge.Edge.U], names[edge.Edge.V], edge.Weight))))
        {
            digest.Add(in record);
            digest.Mark();
        }

        return digest.Marked;
    }

    /// <summary>Before the first step has ended there is nothing to commit.</summary>
    private void Commit()
    {
        if (_begun)
        {
            Store.Commit();
            Release();
        }
    }

    /// <summary>A run that has taken no record leaves the changes of an earlier one for whoever missed them.</summary>
    private void Release()
    {
        _output.Release();
        if (_streamsChanges && _hasStepped)
        {
            Store.History.Delivered();
        }
    }
}
