using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote.Exhaustive;

/// <summary>
/// Goes through every schedule, breadth first by updates, over the choice points that Coyote decides elsewhere. Equal states are merged,
/// so a schedule is followed until it ends or meets a state that another has had. Each new state between two updates is checked.
/// </summary>
internal sealed class ScheduleSearch(Coverage coverage, long mostStates)
{
    public const long UsualStates = 20_000_000;

    private readonly HashSet<UInt128> _seen = [];
    private IExplorable? _hints;
    private bool _retracing;

    public bool LockStep { get; init; }

    /// <summary>Whether to ignore what the algorithm says of its replies, its leader and its essence, to test that those lose nothing.</summary>
    public bool Distrusts { get; init; }

    /// <summary>Shown the machines in each new state between updates.</summary>
    public Action<IReadOnlyList<Machine>>? OnState { get; init; }

    /// <summary>Told how many updates are done, each time that all their schedules have run.</summary>
    public Action<int>? OnDepth { get; init; }

    /// <summary>Follows every schedule.</summary>
    public RunListener? Listener { get; init; }

    /// <summary>The distinct states between two updates, or after the drain.</summary>
    public long States { get; private set; }

    /// <summary>The distinct states in the middle of an update.</summary>
    public long Midway { get; private set; }

    /// <summary>The schedules of one update or drain that were run.</summary>
    public long Schedules { get; private set; }

    /// <summary>Why the search was not complete. Empty if it was.</summary>
    public SortedSet<string> Omissions { get; } = new(StringComparer.Ordinal);

    public bool MergesEarly => _hints is not null && !Distrusts && !_retracing;

    /// <summary>Whether it has reached its limit.</summary>
    public bool Full => States + Midway >= mostStates || Schedules / 100 >= mostStates;

    /// <summary>Every schedule of the scenario's updates, and of a drain after them.</summary>
    /// <exception cref="ParameterException">The scenario removes a vertex, or uses no machines.</exception>
    public Bug? Of(Scenario scenario)
    {
        var (updates, peak) = (scenario.Updates, NamedGraph.Of(scenario.Updates).Peak);
        if (updates.Any(update => update.Kind == UpdateKind.RemoveVertex))
        {
            throw new ParameterException("The exhaustive search cannot remove a vertex. Delete its edges instead.");
        }

        var names = updates.SelectMany(update => update.Kind switch
        {
            UpdateKind.InsertEdge => (string[])[update.First, update.Second],
            _ => update.IsOfVertex ? [update.First] : [],
        });

        // A search goes back and forth on one cluster, so that has to hold the whole scenario.
        var capacity = new Capacity(Math.Max(peak.Vertices, scenario.Capacity.Vertices), Math.Max(peak.Edges, scenario.Capacity.Edges));
        return Search(scenario with { Capacity = capacity }, [.. names.Distinct()], updates.Count, (depth, _, _) => [updates[depth]]);
    }

    /// <summary>The same for every sequence of so many updates that change the graph. Vertices are named as they appear, so no two differ by names alone.</summary>
    /// <exception cref="ParameterException">The parameters use no machines.</exception>
    public Bug? OfAll(Algorithm algorithm, Parameters parameters, int vertices, int updates)
    {
        string[] names = [.. Enumerable.Range(0, vertices).Select(TinyScenarios.NameOf)];
        double[] weights = algorithm.Specify(parameters).Problem == Problem.MinimumSpanningForest ? [1, 2] : [1];
        var scenario = new Scenario(algorithm, [], []) { Parameters = parameters, Capacity = new(vertices, Math.Min(updates, vertices * (vertices - 1) / 2)) };
        return Search(scenario, names, updates, (_, position, named) =>
            from v in Enumerable.Range(1, vertices - 1)
            from u in Enumerable.Range(0, v)
            where v <= named || (u == named && v == u + 1)
            from update in position.Graph.Any(edge => edge.Edge == new Edge(u, v))
                ? [Update.Delete(names[u], names[v])]
                : weights.Select(weight => Update.Insert(names[u], names[v], weight))
            select update);
    }

    /// <summary>Notes a state in the middle of an update, and returns whether it is new.</summary>
    public bool FirstMidway(UInt128 key)
    {
        var first = _seen.Add(key);
        Midway += first ? 1 : 0;
        return first;
    }

    /// <param name="next">The updates to try, given the number of those before, their result, and how many vertices they have named.</param>
    private Bug? Search(Scenario scenario, string[] names, int updates, Func<int, Position, int, IEnumerable<Update<string>>> next)
    {
        _hints = scenario.Algorithm as IExplorable;
        _seen.Clear();
        var alternatives = new Alternatives(scenario, _hints) { Distrusts = Distrusts };
        using var walker = new Walker(this, scenario, names, alternatives, coverage, scheduler => scheduler);
        List<(Position Position, Trail? Trail, int Named)> frontier = [(walker.Save(null), null, 0)];
        for (var depth = 0; depth <= updates; depth++)
        {
            List<(Position, Trail?, int)> reached = [];
            foreach (var (position, trail, named) in frontier)
            {
                foreach (var update in depth < updates ? next(depth, position, named).Cast<Update<string>?>() : [null])
                {
                    var nowNamed = update is { Kind: UpdateKind.InsertEdge } edge ? Math.Max(named, Array.IndexOf(names, edge.Second) + 1) : named;
                    var odometer = new Odometer();
                    do
                    {
                        if (Full)
                        {
                            Omissions.UnionWith([.. alternatives.Omissions, $"it reached its limit {(depth < updates ? $"in update {Text.Of(depth + 1)}" : "in the drain")}"]);
                            return null;
                        }

                        try
                        {
                            // How many vertices have names decides which updates may follow, so it belongs to the state.
                            if (Step(walker, position, update, (depth * (names.Length + 1)) + nowNamed, odometer) is { } after && depth < updates)
                            {
                                reached.Add((after, new Trail(trail, update, odometer.Answers), nowNamed));
                            }
                        }
                        catch (Exception error) when (error is not (OutOfMemoryException or ParameterException))
                        {
                            return Retrace(scenario, names, alternatives, new Trail(trail, update, odometer.Answers), error);
                        }
                    }
                    while (odometer.Advance());
                }
            }

            frontier = reached;
            if (depth < updates)
            {
                OnDepth?.Invoke(depth + 1);
            }
        }

        Omissions.UnionWith(alternatives.Omissions);
        return null;
    }

    /// <summary>Null if the schedule has led to nothing new.</summary>
    private Position? Step(Walker walker, Position position, Update<string>? update, int stage, Odometer odometer)
    {
        Schedules++;
        walker.Take(position, update, stage, odometer);
        if (walker.Merged || (walker.Save(position) is var after && !_seen.Add(walker.KeyOf(after, stage, essential: !Distrusts))))
        {
            return null;
        }

        States++;
        OnState?.Invoke(walker.Machines);
        walker.Check();
        return after;
    }

    /// <summary>Walks the failing path again to record it, and has an ordinary replay confirm it.</summary>
    private Bug Retrace(Scenario scenario, string[] names, Alternatives alternatives, Trail last, Exception failure)
    {
        RecordingScheduler? recorder = null;
        using var walker = new Walker(this, scenario, names, alternatives, null, scheduler => recorder = new RecordingScheduler(scheduler));
        var path = last.Path();
        _retracing = true;
        try
        {
            var position = walker.Save(null);
            foreach (var step in path)
            {
                walker.Take(position, step.Update, 0, Odometer.Giving(step.Answers));
                position = walker.Save(position);
            }
        }
        catch (Exception error) when (error.GetType() == failure.GetType())
        {
            // That is the failure itself.
        }

        _retracing = false;
        scenario = scenario with { Updates = [.. path.Select(step => step.Update).OfType<Update<string>>()], Drain = last.Update is null };

        // A replay looks after every cycle of a drain too, so it may stop sooner, and is recorded anew.
        var replay = new RecordingScheduler(new ReplayScheduler(recorder!.Choices));
        return new Trial(scenario, replay).Judge() is { } breakage
            ? Bug.Of(scenario, replay.Choices, breakage)
            : throw new InvalidOperationException($"A schedule fails only when the machines are loaded from their saved words, so they do not save all their state: {failure.Message}", failure);
    }

    /// <summary>The last step of a path: an update, or null for the drain, and the odometer's answers in it.</summary>
    private sealed record Trail(Trail? Earlier, Update<string>? Update, int[] Answers)
    {
        public List<Trail> Path() => [.. Earlier?.Path() ?? [], this];
    }
}
