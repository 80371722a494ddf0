using System.Runtime.CompilerServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>
/// The one way to an algorithm, for the library, the tool and the test suites. It turns names into ids, counts steps, makes room,
/// hands each update to the machines and tells the listeners. Any call may throw a <see cref="ViolationException"/>, and none follows one that failed.
/// </summary>
internal sealed partial class Run<TVertex> : Run, IDisposable
    where TVertex : notnull
{
    private readonly RunListener[] _narrators;
    private readonly RunListener[] _followers;
    private readonly bool _publishes;
    private IReadOnlyList<WeightedEdge> _startingEdges;
    private bool _stepOpen;
    private bool _disposed;

    /// <param name="start">The starting graph, or the saved one. The run takes over its names.</param>
    /// <param name="listeners">They hear of each event in this order. A null stands for one that is not wanted.</param>
    public Run(RunPlan plan, NamedGraph<TVertex> start, params IEnumerable<RunListener?> listeners)
        : base(plan)
    {
        (Names, _startingEdges) = (start.Names, plan.StartingEdges ?? start.StartingEdges());
        var trace = plan.Trace is null ? null : new TraceWriter(plan.Trace, $"{plan.Algorithm}, seed {Text.Of(plan.Parameters.Seed)}", NameOf);
        Listeners = [.. listeners.Prepend(trace is null ? null : new Tracer(trace, plan.ForLibrary)).OfType<RunListener>()];
        _narrators = Array.FindAll(Listeners, listener => listener.Narrates);
        _followers = Array.FindAll(Listeners, listener => listener.FollowsChanges);
        _publishes = plan.ForLibrary || _followers.Length > 0;

        IRoundObserver[] observers = [.. Listeners.Select(listener => listener.Observer(plan)).Append(trace).Append(plan.Surroundings.Observer).OfType<IRoundObserver>()];
        var audience = observers.Length == 0 ? null : new Audience(observers);
        var host = plan.Shuffle ? plan.Surroundings.Host with { Scheduler = new ShufflingScheduler(plan.Parameters.Seed) } : plan.Surroundings.Host;
        var capacity = plan.Saved ?? new Capacity(Math.Max(plan.Capacity.Vertices, Names.IdsUsed), Math.Max(plan.Capacity.Edges, _startingEdges.Count));
        Graph = new GrowingGraph(plan.Algorithm, plan.Parameters, capacity, plan.Surroundings with { Observer = audience, Host = host }) { Least = plan.Least ?? plan.Capacity };
        Tell(listener => listener.Attach(this));
        Tell(listener => listener.Loading(_startingEdges));
        audience?.Admit();
    }

    public NameTable<TVertex> Names { get; private set; }

    public override IEnumerable<int> Ids => Names.Ids;

    public override int IdsUsed => Names.IdsUsed;

    /// <summary>Whether every call so far has come to its end, so that another may follow.</summary>
    public bool IsWhole => !InCall && !_disposed && Violation is null;

    /// <summary>What the latest call cost, and beside that, what it cost to make room for it.</summary>
    public (Cost Call, Cost Growth) Costs { get; private set; }

    /// <summary>For the library and the listeners: the latest step's net change to the solution.</summary>
    public IReadOnlyList<Change> Changes { get; private set; } = [];

    /// <summary>For the library: the edge of the solution that the latest call made lighter, with its weight until then.</summary>
    public WeightedEdge? Lowered { get; private set; }

    /// <summary>Step 0, before any update: runs the preprocessing, or tells what restoring a saved graph and making room have changed.</summary>
    /// <param name="steps">Those that a saved graph's input has had already.</param>
    /// <param name="room">The capacity that a saved graph needs now.</param>
    public void Start(long steps = 0, Capacity room = default) => Guard(() =>
    {
        (var edges, _startingEdges) = (_startingEdges, []);
        if (Plan.Saved is not null)
        {
            Open(Call.Reopen);
            if (room != default)
            {
                GiveBackRoom();
            }

            Graph.Reserve(room.Vertices, room.Edges);
            EndStep();
        }
        else if (edges.Count > 0)
        {
            Open(Call.Start);
            Graph.Load(edges);
            EndStep();
        }

        Step = steps;
        Close(afterStep: true);
    });

    /// <summary>Takes a record of any kind. A query's answer goes to the listeners only.</summary>
    /// <exception cref="ParameterException">The graph cannot grow as far as the record needs.</exception>
    [MethodImpl(Hot.Path)]
    public Effect Apply(in Update<TVertex> update)
    {
        if (update.Kind == UpdateKind.Query)
        {
            Ask(update);
            return Effect.None;
        }

        Enter();
        try
        {
            // A declaration is no step, and an expiry is the beginning of one. What they change counts towards the next record's.
            var (declares, expires) = (update.Kind == UpdateKind.DeclareVertex, update.Kind == UpdateKind.ExpireEdge);
            if (!declares)
            {
                BeginStep(_narrators.Length == 0 ? default : CallOf(update));
            }

            var effect = update.Kind switch
            {
                UpdateKind.InsertEdge => Insert(update.First, update.Second, update.Weight),
                UpdateKind.DeleteEdge or UpdateKind.ExpireEdge => Delete(update.First, update.Second),
                UpdateKind.RemoveVertex => RemoveVertex(update.First),
                _ => AddVertex(update.First, declares) is var added && declares ? Effect.None : added,
            };
            Effects[(int)effect]++;
            foreach (var listener in Listeners)
            {
                listener.Applied(effect);
            }

            if (!declares && !expires)
            {
                EndStep();
            }

            Close(afterStep: !declares);
            return effect;
        }
        catch (ViolationException error) when (Blame(error))
        {
            throw;
        }
    }

    /// <summary>Whether two vertices are connected (forests), or matched to each other (matchings).</summary>
    public bool Ask(Update<TVertex> query) => Query(_narrators.Length == 0 ? default : CallOf(query), machines =>
    {
        Edge? pair = Names.TryFind(query.First, out var u) && Names.TryFind(query.Second, out var v) ? new Edge(u, v) : null;
        var answer = pair is { } known && (known.U == known.V ? Graph.Specification.Problem != Problem.Matching : machines.Ask(known));
        Tell(listener => listener.Answered(pair, answer));
        return answer;
    });

    /// <summary>Any other question to the machines.</summary>
    public TAnswer Query<TAnswer>(string question, ReadOnlySpan<TVertex> about, Func<Engine, TAnswer> ask) => Query(
        _narrators.Length == 0 ? default : new Call(string.Join(' ', [question, .. about.ToArray().Select(vertex => Text.Escape(Text.Name(vertex)))]), IsQuery: true), ask);

    /// <summary>Loads a graph in place of one without edges, as a step of its own and on a new cluster.</summary>
    /// <param name="start">It has the present vertices, under their ids.</param>
    /// <exception cref="ParameterException">The graph cannot grow that far.</exception>
    public void Load(NamedGraph<TVertex> start) => WholeStep(Call.Start, () =>
    {
        var (before, edges) = (Names, start.StartingEdges());
        Names = start.Names;
        try
        {
            Graph.Restart(Names.IdsUsed, edges);
        }
        catch (ParameterException)
        {
            Names = before;
            Refuse();
            throw;
        }

        Tell(listener => listener.Loading(edges));
    });

    /// <summary>Finishes the algorithm's pending work, as a step of its own.</summary>
    public void Drain() => WholeStep(Call.Drain, Graph.Drain);

    /// <summary>Goes back to an earlier state on the same cluster, for a search that tries another update from there.</summary>
    public void Rewind(IReadOnlyList<long[]> images, long savedRounds, IEnumerable<WeightedEdge> solution, IReadOnlyList<WeightedEdge> edges)
    {
        Graph.Restore(images, savedRounds, solution, edges.Count);
        Tell(listener => listener.Loading(edges));
    }

    /// <summary>Ends the run well: the final state is checked and saved, by those who do that.</summary>
    public void Finish() => Guard(() =>
    {
        Publish();
        Tell(listener => listener.Finishing());
        (_stepOpen, var last) = (false, Costs);
        Close(afterStep: false);
        Costs = last;
        Tell(listener => listener.Finished());
    });

    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            using var machines = Graph;
            Tell(listener => listener.Detach());
        }
    }

    protected override string TextOf(int id) => Text.Name(Names[id]);

    private static Call CallOf(in Update<TVertex> update) =>
        new(update.Kind == UpdateKind.ExpireEdge ? $"{update} (expired)" : $"{update}", update.Kind == UpdateKind.Query, update.Rename(Text.Name));

    [MethodImpl(Hot.Path)]
    private Effect Insert(TVertex first, TVertex second, double weight)
    {
        var (knowsFirst, knowsSecond) = (Names.TryFind(first, out var u), Names.TryFind(second, out var v));
        if (!knowsFirst || !knowsSecond)
        {
            var isLoop = Names.Comparer.Equals(first, second);
            (u, v) = Admit(first, second, newVertices: isLoop || knowsFirst || knowsSecond ? 1 : 2, newEdges: isLoop ? 0 : 1);
        }

        if (u == v)
        {
            return Effect.SelfLoop;
        }

        // Only a full cluster is asked whether the edge is new. Any other has room either way.
        var (edge, before) = (new Edge(u, v), 0.0);
        if (Graph.EdgeCount == Graph.Capacity.Edges)
        {
            MakeRoom(newVertices: 0, newEdges: Graph.Engine.Contains(edge) ? 0 : 1);
        }

        var inSolution = Plan.ForLibrary && Graph.Solution.TryGetValue(edge, out before);
        var outcome = Graph.Insert(edge, weight);
        Lowered = inSolution && outcome == Outcome.Lowered ? new WeightedEdge(edge, before) : null;
        return Updated(edge, weight, outcome) ? Effect.Applied : Effect.PresentEdge;
    }

    [MethodImpl(Hot.Path)]
    private Effect Delete(TVertex first, TVertex second)
    {
        GiveBackRoom();
        return Names.TryFind(first, out var u) && Names.TryFind(second, out var v) && u != v && Updated(new Edge(u, v), weight: null, Graph.Delete(new Edge(u, v)))
            ? Effect.Applied
            : Effect.AbsentEdge;
    }

    private Effect AddVertex(TVertex vertex, bool declared)
    {
        if (Names.TryFind(vertex, out _))
        {
            return Effect.PresentVertex;
        }

        if (declared && !Plan.ForLibrary)
        {
            Names.Declare(vertex);
        }

        Admit(vertex, vertex, newVertices: 1, newEdges: 0);
        return Effect.Applied;
    }

    private Effect RemoveVertex(TVertex vertex)
    {
        GiveBackRoom();
        if (!Names.TryFind(vertex, out var id))
        {
            return Effect.AbsentVertex;
        }

        Graph.Isolate(id);
        Tell(listener => listener.Isolated(id));
        Names.Remove(vertex);
        return Effect.Applied;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Updated(Edge edge, double? weight, Outcome outcome)
    {
        foreach (var listener in Listeners)
        {
            listener.Updated(edge, weight, outcome);
        }

        return outcome != Outcome.Ignored;
    }

    private TAnswer Query<TAnswer>(Call call, Func<Engine, TAnswer> ask)
    {
        TAnswer answer = default!;
        Guard(() =>
        {
            Open(call);
            answer = ask(Graph.Engine);
            Close(afterStep: false);
        });
        return answer;
    }

    private void WholeStep(Call call, Action work) => Guard(() =>
    {
        BeginStep(call);
        work();
        EndStep();
        Close(afterStep: true);
    });

    private void Guard(Action call)
    {
        Enter();
        try
        {
            call();
        }
        catch (ViolationException error) when (Blame(error))
        {
            throw;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter()
    {
        ObjectDisposedException.ThrowIf(_disposed, typeof(DynamicGraph<TVertex>));
        (InCall, Costs, Lowered) = IsWhole
            ? (true, (Costs.Call, default(Cost)), (WeightedEdge?)null)
            : throw new InvalidOperationException("An earlier call on this graph failed halfway, or is still running.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginStep(Call call)
    {
        (Step, _stepOpen) = (_stepOpen ? Step : Step + 1, true);
        Open(call);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(Call call)
    {
        foreach (var narrator in _narrators)
        {
            narrator.Opens(call);
        }
    }

    [MethodImpl(Hot.Path)]
    private void EndStep(bool withWeights = false)
    {
        _stepOpen = false;
        Publish(withWeights);
        foreach (var listener in Listeners)
        {
            listener.StepEnded();
        }
    }

    [MethodImpl(Hot.Path)]
    private void Publish(bool withWeights = false)
    {
        if (_publishes)
        {
            Changes = Graph.Changes.All.IsEmpty ? [] : Graph.Changes.Net(withWeights);
            foreach (var follower in Changes.Count == 0 ? [] : _followers)
            {
                follower.Changed(Changes);
            }
        }

        Graph.BeginStep();
    }

    [MethodImpl(Hot.Path)]
    private void Close(bool afterStep)
    {
        if (!_stepOpen && Graph.Changes.All.IsEmpty)
        {
            foreach (var listener in Listeners)
            {
                listener.Settled(afterStep);
            }
        }

        (Costs, InCall) = ((Graph.Ledger.TakeTally(), Costs.Growth), false);
    }

    private void Tell(Action<RunListener> news) => Array.ForEach(Listeners, news);
}
