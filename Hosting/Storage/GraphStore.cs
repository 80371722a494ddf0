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
    private readonly Journal _journal = new();
    private NameTable<TName> _names = new();
    private ExceptionDispatchInfo? _failure;
    private int _groups;

    public CommitSchedule Schedule { get; init; } = new();

    /// <summary>Null is that of the running build.</summary>
    public string? Stamp { get; init; }

    /// <summary>Told when all steps that have ended are durable.</summary>
    public Action? Committed { get; set; }

    /// <summary>Where the owner's input stands at the end of the latest step.</summary>
    public Func<InputProgress>? Progress { get; set; }

    /// <summary>Null while the file holds nothing.</summary>
    public StoredState? Stored { get; private set; }

    /// <summary>Why the machines had to be rebuilt from the stored graph, if they had.</summary>
    public string? RebuiltBecause { get; private set; }

    public bool IsClosed { get; private set; }

    /// <summary>Reads the file, checks all of it, and fits a plan to it.</summary>
    /// <inheritdoc cref="Restoration.Agree"/>
    public RunPlan Open(RunPlan plan, bool seedAsked)
    {
        Stored = StoredState.Verified(database);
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
            }
        }
    }

    /// <summary>Makes every step that has ended durable. It may be called in the middle of a step, or after one has failed.</summary>
    public void Commit()
    {
        _failure?.Throw();
        if (Stored?.Head is not { } head || (_journal.Marked == 0 && (Progress?.Invoke() ?? head.Progress) == head.Progress))
        {
            return;
        }

        var began = Stopwatch.GetTimestamp();
        Write(() =>
        {
            database.Write(new(Head.Log, head.Generation, head.Pages[Head.Log]), _journal.TakePage());
            return head with { Pages = new Dictionary<string, int>(head.Pages) { [Head.Log] = head.Pages[Head.Log] + 1 }, Progress = Reached };
        });
        Schedule.Committed(began);
    }

    /// <summary>A file that was made for this run and has been given nothing is removed again.</summary>
    public void Dispose()
    {
        database.Dispose();
        if (!IsClosed && database.IsNew && Stored is null)
        {
            File.Delete(database.Path);
        }

        IsClosed = true;
    }

    /// <summary>Puts the stored graph onto the machines.</summary>
    internal override void Attach(Run run)
    {
        base.Attach(run);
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

    /// <summary>Marks the end of a step, and writes if it is time to. The tool's queries count too, since they are records of its input.</summary>
    internal override void Settled(bool afterStep)
    {
        if (Run.Plan.ForLibrary && !afterStep)
        {
            return;
        }

        if (((Run<TName>)Run).Names is var names && names != _names)
        {
            Follow(names);
        }

        _journal.Mark();
        var due = Schedule.CommitDue;
        if (_journal.Base is not null || (due && Schedule.CheckpointDue && HasLog))
        {
            Checkpoint();
        }
        else if (due || (Run.Plan.ForLibrary && _groups == 0))
        {
            Commit();
        }
        else
        {
            return;
        }

        Committed?.Invoke();
    }

    internal override void Finished()
    {
        (HasLog && Schedule.LastCheckpointDue ? (Action)Checkpoint : Commit)();
        Committed?.Invoke();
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

    private void Checkpoint()
    {
        var (graph, generation, began) = (Run.Graph, (Stored?.Head.Generation ?? 0) + 1, Stopwatch.GetTimestamp());
        var edges = _journal.Base is { } loaded ? EdgeFold.Apply(loaded.OrderBy(edge => edge.Edge.Word), _journal.Pending) : EdgeFold.Apply(Stored!.CheckpointEdges, Stored.Log.Concat(_journal.Pending));
        (string Section, IEnumerable<byte[]> Pages)[] sections =
        [
            (Head.Names, NamePages.Of(_names.Free, Enumerable.Range(0, _names.IdsUsed).Select(id => spell(_names[id])))),
            (Head.Edges, StoredState.PagesOf(edges)),
            (Head.Solution, StoredState.PagesOf(graph.Solution.Select(pair => new WeightedEdge(pair.Key, pair.Value)))),
            (Head.Images, graph.Engine.Core.Save().Select(image => MemoryMarshal.AsBytes(image.AsSpan()).ToArray())),
            (Head.Log, []),
        ];
        Write(() =>
        {
            var pages = sections.ToDictionary(part => part.Section, part => WritePages(part.Section, generation, part.Pages));

            // The earlier images go last: a node that is lost meanwhile is restored from them.
            database.Drop(generation - 1);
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
        }

        return count;
    }

    private void Write(Func<Head> writePages)
    {
        _failure?.Throw();
        try
        {
            Head? head = null;
            database.Transaction(() => database.Write(Head.Key, (head = writePages()).ToBytes()));
            Stored = new StoredState(database, head!);
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}
