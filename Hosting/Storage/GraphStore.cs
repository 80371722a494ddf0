using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>
/// Keeps a run in a state file, as the last of its listeners. A step's results may be shown once a commit has covered it.
/// After a failed write it takes no more, and the file stays as of the commit before.
/// </summary>
/// <param name="spell">A vertex as text. <paramref name="parse"/> turns that back.</param>
internal sealed class GraphStore<TName>(StateDatabase database, Func<TName, string> spell, Func<string, TName> parse) : RunListener, IDisposable
    where TName : notnull
{
    /// <summary>The log may be as long as the checkpoint, or this long, which keeps the file in proportion to its graph.</summary>
    private const int ShortLogBytes = 32 << 10;

    /// <summary>A library's queries need no commit. They wait in memory until they are as long as the checkpoint, or this long.</summary>
    private const int FewQueriesBytes = 1 << 20;

    /// <summary>What SQLite adds to a page, with room to spare.</summary>
    private const int RowBytes = 80;

    private readonly Journal _journal = new();
    private NameTable<TName> _names = new();
    private ExceptionDispatchInfo? _failure;
    private int _groups;
    private long _logBytes;
    private long _checkpointBytes;
    private long _earlierSteps;
    private bool _midStep = true;

    public CommitSchedule Schedule { get; init; } = new();

    /// <summary>Null is that of the running build.</summary>
    public string? Stamp { get; init; }

    /// <summary>Told when all steps that have ended are durable.</summary>
    public Action? Committed { get; set; }

    /// <summary>Where the owner's input stands at the end of the latest step.</summary>
    public Func<InputProgress>? Progress { get; set; }

    /// <summary>Null while the file holds nothing.</summary>
    public StoredState? Stored { get; private set; }

    public ChangeHistory History { get; private set; } = new(database, KeptRange.None);

    /// <summary>Why the machines had to be rebuilt from the stored graph, if they had.</summary>
    public string? RebuiltBecause { get; private set; }

    public bool IsClosed { get; private set; }

    internal override bool FollowsChanges => true;

    /// <summary>Reads the file, checks all of it, and fits a plan to it.</summary>
    /// <inheritdoc cref="Restoration.Agree"/>
    public RunPlan Open(RunPlan plan, bool seedAsked)
    {
        Stored = StoredState.Verified(database);
        if (Stored?.Head is { } head)
        {
            History = new(database, head.Changes);
            (_logBytes, _checkpointBytes) = (database.Length(Head.Log) + (RowBytes * (long)head.Pages[Head.Log]), Head.Sections.Except([Head.Log]).Sum(database.Length));
        }

        return plan with
        {
            Parameters = Stored is null ? plan.Parameters : Restoration.Agree(database.Path, Stored.Head, plan.Algorithm, plan.Parameters, seedAsked),
            Saved = Stored?.Head.Capacity,
            Surroundings = plan.Surroundings with { Wrap = engine => new JournalingEngine(engine, _journal) },
        };
    }

    /// <summary>The graph for a run to start from.</summary>
    /// <param name="withEdges">The machines get the edges anyway. Only a checker or a scan needs them here.</param>
    public NamedGraph<TName> ReadGraph(bool withEdges)
    {
        var (names, free) = Stored?.Names() ?? ([], []);
        return new(NameTable<TName>.Of(names.ConvertAll(name => parse(name)), free), withEdges ? Stored?.Edges : null);
    }

    /// <summary>Lets the library's calls, which otherwise commit one by one, share their commits.</summary>
    public void Group(Action updates)
    {
        _groups++;
        try
        {
            updates();
        }
        finally
        {
            _groups--;
            if (!IsClosed)
            {
                Commit();
                if (_groups == 0)
                {
                    History.Delivered();
                }
            }
        }
    }

    /// <summary>Makes every step that has ended durable. It may be called in the middle of a step, or after one has failed.</summary>
    public void Commit()
    {
        _failure?.Throw();
        if (Stored?.Head is not { } head || (_journal.Marked == 0 && !History.HasNews && (Progress?.Invoke() ?? head.Progress) == head.Progress))
        {
            return;
        }

        if (!_midStep && !Run.InCall && Run.Violation is null && CheckpointDue)
        {
            Checkpoint();
        }
        else
        {
            Append();
        }
    }

    /// <summary>Forgets the changes that have been delivered since the last commit, for an owner that will make no other.</summary>
    public void Trim()
    {
        if (Stored is not null && History.HasSurplus)
        {
            Append();
        }
    }

    /// <inheritdoc cref="StateDatabase.CopyTo"/>
    public void BackUp(string destination)
    {
        Commit();
        database.CopyTo(destination);
    }

    /// <summary>A file that was made for this run and has been given nothing is removed again.</summary>
    public void Dispose()
    {
        var unused = !IsClosed && database.IsNew && Stored is null && !database.HasMoved;
        database.Dispose();
        if (unused)
        {
            File.Delete(database.Path);
        }

        IsClosed = true;
    }

    /// <summary>Puts the stored graph onto the machines.</summary>
    internal override void Attach(Run run)
    {
        base.Attach(run);
        _earlierSteps = run.Plan.ForLibrary ? Math.Max(0, History.Last) : 0;
        if (Stored is null)
        {
            _journal.Rebase([]);
            return;
        }

        Schedule.Estimate(run.Graph.Capacity.InputSize);
        _journal.Muted = true;
        RebuiltBecause = Restoration.Fill(run.Graph, Stored, RunningStamp);
        _journal.Muted = false;
        if (_journal.Base is null && !run.Graph.Changes.All.IsEmpty)
        {
            _journal.Rebase([.. Stored.Edges]);
        }
    }

    internal override void Applied(Effect effect) => _midStep = true;

    internal override void Changed(IReadOnlyList<Change> changes)
    {
        // To the library, what opening has changed is a step like any other.
        _earlierSteps += Run.Plan.ForLibrary && Run.Step == 0 ? 1 : 0;
        for (var index = 0; index < changes.Count; index++)
        {
            Keep(changes[index]);
        }
    }

    internal override void StepEnded()
    {
        if (Door.Lowered is var (edge, before) && Run.Graph.Solution.TryGetValue(edge, out var after))
        {
            Keep(new(edge, before, Entered: false));
            Keep(new(edge, after, Entered: true));
        }

        History.End(_earlierSteps + Run.Step);
    }

    /// <summary>Marks the end of a step, and writes if it is time to. The tool's queries count too, since they are records of its input.</summary>
    internal override void Settled(bool afterStep)
    {
        _midStep = false;
        var (libraryQuery, alone) = (Run.Plan.ForLibrary && !afterStep, Run.Plan.ForLibrary && _groups == 0);
        if (libraryQuery && _journal.PendingBytes <= Math.Max(FewQueriesBytes, _checkpointBytes))
        {
            return;
        }

        if (Door.Names != _names)
        {
            Follow(Door.Names);
        }

        _journal.Mark();
        History.Mark();
        if (_journal.Base is null && !libraryQuery && !alone && !Schedule.CommitDue)
        {
            return;
        }

        (_journal.Base is not null || CheckpointDue ? (Action)Checkpoint : Commit)();
        if (alone && Run.Step > 0)
        {
            History.Delivered();
        }

        Committed?.Invoke();
    }

    internal override void Finished()
    {
        (HasLog && (Schedule.LastCheckpointDue || LogIsLong || HasDwindled) ? (Action)Checkpoint : Commit)();
        Committed?.Invoke();
        Trim();
        database.RequireInPlace();
    }

    /// <summary>A group that ends the graph's life has no later chance to commit.</summary>
    internal override void Detach()
    {
        using var closing = this;
        if (_groups > 0 && _failure is null)
        {
            Commit();
        }
    }

    private Run<TName> Door => (Run<TName>)Run;

    private bool LogIsLong => _logBytes + _journal.PendingBytes > Math.Max(ShortLogBytes, _checkpointBytes);

    private bool HasDwindled => 2L * Run.Graph.EdgeCount < Stored?.Head.EdgeCount;

    private bool CheckpointDue => HasLog && (LogIsLong || (Schedule.CommitDue && Schedule.CheckpointDue));

    private string RunningStamp => Stamp ?? Build.StampOf(Run.Algorithm);

    private bool HasLog => _journal.Marked > 0 || Stored?.Head.Pages[Head.Log] > 0;

    /// <summary>An owner without an input leaves the last one's place as it is, but its updates may need another drain.</summary>
    private InputProgress Reached => Progress?.Invoke() ?? (Stored?.Head.Progress ?? default) with { Drained = false };

    private void Follow(NameTable<TName> names)
    {
        _names = names;
        names.Added = id => _journal.AddName(id, spell(names[id]));
        names.Removed = id => _journal.Add(Event.Unnamed, id);
    }

    private void Keep(in Change change) =>
        History.Add(_earlierSteps + Run.Step, change.Entered, spell(Door.Names[change.Edge.U]), spell(Door.Names[change.Edge.V]), change.Weight);

    private void Append()
    {
        var (head, began) = (Stored!.Head with { Progress = Reached }, Stopwatch.GetTimestamp());
        Write(() =>
        {
            if (_journal.Marked == 0)
            {
                return head;
            }

            var page = _journal.TakePage();
            database.Write(new(Head.Log, head.Generation, head.Pages[Head.Log]), page);
            _logBytes += page.Length + RowBytes;
            return head with { Pages = new Dictionary<string, int>(head.Pages) { [Head.Log] = head.Pages[Head.Log] + 1 } };
        });
        Schedule.Committed(began);
    }

    private void Checkpoint()
    {
        var (graph, generation, began) = (Run.Graph, (Stored?.Head.Generation ?? 0) + 1, Stopwatch.GetTimestamp());
        var edges = _journal.Base is { } loaded ? EdgeFold.Apply(EdgeFold.Sorted(loaded), _journal.Pending) : EdgeFold.Apply(Stored!.CheckpointEdges, Stored.Log.Concat(_journal.Pending));
        (string Section, IEnumerable<byte[]> Pages)[] sections =
        [
            (Head.Names, NamePages.Of(_names.Free, Enumerable.Range(0, _names.IdsUsed).Select(id => spell(_names[id])))),
            (Head.Edges, StoredState.PagesOf(edges)),
            (Head.Solution, StoredState.PagesOf(graph.Solution.Select(pair => new WeightedEdge(pair.Key, pair.Value)))),
            (Head.Images, graph.Engine.Core.Save().Select(image => MemoryMarshal.AsBytes(image.AsSpan()).ToArray())),
            (Head.Log, []),
        ];
        (_logBytes, _checkpointBytes) = (0, 0);
        Write(() =>
        {
            var pages = sections.ToDictionary(part => part.Section, part => WritePages(part.Section, generation, part.Pages));

            // The earlier images go last: a node that is lost meanwhile is restored from them.
            if (Stored is not null)
            {
                database.Drop(generation - 1);
            }

            return new Head(Run.Algorithm.Name, Run.Plan.Parameters, RunningStamp, generation, graph.Capacity, graph.EdgeCount, graph.Engine.Core.SavedRounds)
            {
                Pages = pages,
                Progress = Reached,
            };
        });
        _journal.Clear();
        graph.Engine.Core.SavedAs(Stored!.Images);
        Schedule.Checkpointed(began);
    }

    private int WritePages(string section, long generation, IEnumerable<byte[]> pages)
    {
        var count = 0;
        foreach (var page in pages)
        {
            database.Write(new(section, generation, count++), page);
            _checkpointBytes += page.Length;
        }

        return count;
    }

    private void Write(Func<Head> writePages)
    {
        _failure?.Throw();
        try
        {
            Head? head = null;
            database.Transaction(() => database.Write(Head.Key, (head = writePages() with { Changes = History.Write(), Least = Run.Graph.Least }).ToBytes()));
            Stored = new StoredState(database, head!);
            database.Compact();
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}
