using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Exhaustive;

/// <summary>An insertion of that weight, or a deletion if there is none.</summary>
internal readonly record struct Step(Edge Edge, double? Weight)
{
    public Update<int> Numbered => Weight is { } weight ? Update.Insert(Edge.U, Edge.V, weight) : Update.Delete(Edge.U, Edge.V);

    public Update<string> Named => Numbered.Rename(vertex => Text.Of(vertex));
}

/// <summary>A run that can be put back into any state that it has been in. Any call may throw a <see cref="ViolationException"/>.</summary>
internal sealed class Bench : IDisposable
{
    private readonly Checker _checker = new(CheckMode.End) { ChecksEveryAnswer = true };
    private readonly Run<int> _run;

    public Bench(Algorithm algorithm, Parameters parameters, Capacity capacity, IEnumerable<WeightedEdge> start, Action<HardCase>? onHardCase = null, RunListener? listener = null)
    {
        var plan = new RunPlan(algorithm) { Parameters = parameters, Capacity = capacity, Surroundings = new() { Host = new() { OnHardCase = onHardCase } } };
        _run = new Run<int>(plan, NamedGraph.Numbered(capacity.Vertices, start), _checker, listener);
    }

    /// <summary>Whether there are machines to save. Plain local memory has none.</summary>
    public bool HasMachines => _run.Cluster is not null;

    public State Start()
    {
        _run.Start();
        return Save(before: null);
    }

    /// <param name="steps">One update, or a batch.</param>
    /// <returns>The next state, and whether an update changed the graph.</returns>
    public (State State, bool Applied) Apply(State before, Step[] steps)
    {
        _run.Rewind(before.Images, before.SavedRounds, before.Solution, before.Graph);
        var applied = steps is [var step] ? _run.Apply(step.Numbered) == Effect.Applied : _run.ApplyBatch(Array.ConvertAll(steps, step => step.Numbered));
        return (Save(before), applied);
    }

    /// <summary>Finishes the work that is put off in the present state.</summary>
    public void Drain() => _run.Drain();

    /// <summary>Checks every invariant and oracle on the present state.</summary>
    public void Check() => _checker.CheckNow();

    /// <summary>Asks about each pair in turn, in the present state.</summary>
    public void Ask(Edge[] pairs) => Array.ForEach(pairs, pair => _run.Ask(Update.Query(pair.U, pair.V)));

    public void Dispose() => _run.Dispose();

    private State Save(State? before)
    {
        // Most machines are as they were, and sharing their words keeps a wide search small.
        long[] Image(long[] words, int machine) => before is not null && words.SequenceEqual(before.Images[machine]) ? before.Images[machine] : words;
        var graph = _run.Graph;
        return new State(
            [.. graph.Engine.Save().Select(Image)],
            [.. _checker.Graph.Edges.OrderBy(edge => edge.Edge)],
            [.. graph.Solution.OrderBy(pair => pair.Key).Select(pair => new WeightedEdge(pair.Key, pair.Value))],
            graph.Engine.SavedRounds);
    }
}
