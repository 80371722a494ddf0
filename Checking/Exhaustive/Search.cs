using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Exhaustive;

/// <param name="States">The distinct states reached.</param>
/// <param name="Updates">The updates tried on them, ignored ones too.</param>
internal readonly record struct SearchSize(long States, long Updates)
{
    public static SearchSize operator +(SearchSize first, SearchSize second) => new(first.States + second.States, first.Updates + second.Updates);
}

/// <summary>
/// Tries every update in every state, breadth first, so a failure comes with a shortest sequence. Each new state meets every
/// invariant and oracle, and a query about every pair. An ignored update, a query and a drain are checked, but lead nowhere further.
/// </summary>
internal sealed class Search
{
    private readonly Promise _promise;
    private readonly int _vertices;
    private readonly Action<HardCase>? _onHardCase;
    private readonly Edge[] _pairs;
    private readonly int _batch;

    /// <summary>Every update, or every batch.</summary>
    private readonly Step[][] _steps;
    private readonly HashSet<UInt128> _seen = [];
    private long _updates;

    /// <summary>What is being tried, to tell if it fails.</summary>
    private Trail _trail = new(null, []);
    private IReadOnlyList<WeightedEdge> _start = [];
    private Capacity _capacity;
    private Stage _stage;

    /// <param name="batch">Above 1, every batch of so many updates stands in for every update.</param>
    public Search(Algorithm algorithm, Parameters parameters, int vertices, Action<HardCase>? onHardCase = null, int batch = 1)
    {
        (_promise, _vertices, _onHardCase, _batch) = (new Promise(algorithm, parameters), vertices, onHardCase, batch);
        _pairs = [.. from u in Enumerable.Range(0, vertices) from v in Enumerable.Range(u + 1, vertices - u - 1) select new Edge(u, v)];
        double?[] choices = _promise.Weighted ? [1, 2, null] : [1, null];
        _steps = [[]];
        for (var length = 0; length < batch; length++)
        {
            _steps = [.. from earlier in _steps from pair in _pairs from weight in choices select (Step[])[.. earlier, new Step(pair, weight)]];
        }
    }

    private enum Stage
    {
        Updating,
        Asking,
        Draining,
    }

    public SearchSize Size => new(_seen.Count, _updates);

    /// <summary>Told of each new state.</summary>
    public Action? OnState { get; init; }

    /// <summary>Follows every run, and so every transition.</summary>
    public RunListener? Listener { get; init; }

    /// <summary>Whether the parameters leave machines to save. Plain local memory has none.</summary>
    public static bool Applies(Algorithm algorithm, Parameters parameters)
    {
        using var bench = new Bench(algorithm, parameters, new Capacity(Vertices: 2, Edges: 1), []);
        return bench.HasMachines;
    }

    /// <summary>Every sequence of at most that many updates, from the empty graph.</summary>
    public Failure? Sequences(int depth) => Guarded(() => Explore(room: depth * _batch, depth));

    /// <summary>Every graph as the starting graph, and then every single update. Weights go 1, 2, 3, 1, … over the pairs, so there are ties.</summary>
    public Failure? Starts() => Guarded(() =>
    {
        for (var edges = 0; edges <= _pairs.Length; edges++)
        {
            foreach (var subset in Enumerable.Range(0, 1 << _pairs.Length).Where(subset => int.PopCount(subset) == edges))
            {
                _start = [.. _pairs.Select((pair, index) => new WeightedEdge(pair, _promise.Weighted ? 1 + (index % 3) : 1)).Where((_, index) => (subset >> index & 1) == 1)];

                // The capacity is no larger than it must be, because thresholds go by it.
                Explore(room: edges + _batch, depth: 1);
            }
        }
    });

    private void Explore(int room, int depth)
    {
        (_trail, _stage, _capacity) = (new Trail(null, []), Stage.Updating, new Capacity(_vertices, Math.Min(_pairs.Length, room)));
        using var bench = new Bench(_promise.Algorithm, _promise.Parameters, _capacity, _start, _onHardCase, Listener);
        var first = bench.HasMachines ? bench.Start()
            : throw new ParameterException("The exhaustive search compares the machines' saved words, and these settings use no machines.");
        Visit(bench, first);
        List<(State State, Trail Trail)> frontier = [(first, _trail)];
        for (var level = 1; level <= depth && frontier.Count > 0; level++)
        {
            List<(State, Trail)> next = [];
            foreach (var (state, trail) in frontier)
            {
                foreach (var step in _steps)
                {
                    (_trail, _stage, _updates) = (new Trail(trail, step), Stage.Updating, _updates + 1);
                    var (after, applied) = bench.Apply(state, step);
                    if (!applied)
                    {
                        CheckIgnored(bench, state, after);
                    }
                    else if (Visit(bench, after) && level < depth)
                    {
                        next.Add((after, _trail));
                    }
                }
            }

            frontier = next;
        }
    }

    /// <summary>It may still turn a counter or a cycle, and then the state needs a check of its own.</summary>
    private static void CheckIgnored(Bench bench, State before, State after)
    {
        if (!after.Images.SequenceEqual(before.Images) || !after.Solution.SequenceEqual(before.Solution))
        {
            bench.Check();
        }
    }

    /// <returns>Whether the state is new.</returns>
    private bool Visit(Bench bench, State state)
    {
        if (!_seen.Add(state.Fingerprint()))
        {
            return false;
        }

        bench.Check();
        _stage = Stage.Asking;
        bench.Ask(_pairs);
        if (_promise.Defers)
        {
            _stage = Stage.Draining;
            bench.Drain();
            bench.Check();
        }

        OnState?.Invoke();
        return true;
    }

    private Failure? Guarded(Action search)
    {
        try
        {
            search();
            return null;
        }
        catch (Exception error) when (Failure.IsCrash(error))
        {
            // Naming every vertex first gives each the id that it had in the search.
            Update<string>[] vertices = [.. Enumerable.Range(0, _vertices).Select(vertex => Update.AddVertex(Text.Of(vertex)))];
            Update<string>[] queries = _stage == Stage.Updating ? [] : [.. _pairs.Select(pair => Update.Query(Text.Of(pair.U), Text.Of(pair.V)))];
            var steps = _trail.Steps();
            var scenario = new Scenario(_promise.Algorithm, [.. vertices, .. _start.Select(edge => new Step(edge.Edge, edge.Weight).Named)], [.. steps, .. queries])
            {
                Parameters = _promise.Parameters,
                Capacity = _capacity,
                Drain = _stage == Stage.Draining,
                Batch = _batch > 1 ? new BatchSize(_batch) : null,

                // The search reloads the machines before every update, and the bug may lie in just that.
                Audit = true,
            };
            return (scenario with { Audit = false }).Check() ?? scenario.Check() ?? (error is ViolationException { Violation: var violation }
                ? new Failure(scenario, violation.Invariant, violation.Witness.ToString(), steps.Count)
                : new Failure(scenario, Failure.Crash, error.ToString(), steps.Count));
        }
    }

    /// <summary>The last step of a path. The one without an earlier one stands for the start.</summary>
    private sealed record Trail(Trail? Earlier, Step[] Last)
    {
        public List<Update<string>> Steps() => Earlier is null ? [] : [.. Earlier.Steps(), .. Last.Select(step => step.Named)];
    }
}
