using Dafny;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Conformance;

/// <summary>Runs an algorithm's machines beside its proved model, and requires every real update to be a step that the model allows.</summary>
/// <param name="stranger">A sound algorithm that follows other rules. The tie has to refuse one of its updates, or it proves nothing.</param>
internal abstract class Tie(string algorithm, string stranger)
{
    private const int SmallVertices = 5, RandomRuns = 60, RandomUpdates = 200;

    protected abstract IEnumerable<string> Branches { get; }

    protected virtual bool Weighted => false;

    protected virtual IReadOnlyDictionary<string, string> Settings => new Dictionary<string, string>();

    public void Run(Comparison comparison)
    {
        var counts = Branches.ToDictionary(branch => branch, _ => 0);
        foreach (var (branches, where) in EverySmallUpdate(algorithm).Concat(RandomOnes(algorithm)))
        {
            comparison.Holds(branches is not null, $"{algorithm} takes a step that its model does not allow: {where}");
            foreach (var branch in branches ?? [])
            {
                counts[branch]++;
            }
        }

        foreach (var (branch, count) in counts)
        {
            comparison.Holds(count > 0, $"{algorithm} never takes the branch {branch} of its model");
        }

        comparison.Holds(RandomOnes(stranger).Any(step => step.Branches is null), $"the model of {algorithm} allows all that {stranger} does");
        Console.WriteLine($"{algorithm}: {string.Join(", ", counts.Select(count => $"{count.Key} {count.Value}"))}");
    }

    protected static IMap<TKey, TValue> MapOf<TKey, TValue>(IEnumerable<(TKey Key, TValue Value)> pairs) =>
        Map<TKey, TValue>.FromCollection(pairs.Select(IPair<TKey, TValue> (pair) => new Pair<TKey, TValue>(pair.Key, pair.Value)));

    /// <summary>The branches by which the model gets from one state of the machines to the next, or null if it cannot.</summary>
    protected abstract IEnumerable<string>? Explain(StateView before, Edge edge, bool inserts, StateView after);

    /// <summary>Every graph on a few vertices, preprocessed, and then every update that changes it.</summary>
    private IEnumerable<(IEnumerable<string>? Branches, string Where)> EverySmallUpdate(string name)
    {
        Edge[] pairs = [.. from u in Enumerable.Range(0, SmallVertices) from v in Enumerable.Range(0, u) select new Edge(u, v)];
        for (var subset = 0; subset < 1 << pairs.Length; subset++)
        {
            HashSet<Edge> graph = [.. pairs.Where((_, index) => (subset >> index & 1) == 1)];
            foreach (var edge in pairs)
            {
                using var run = Start(name, new(SmallVertices, graph.Count + 1), graph, seed: 1);
                yield return (Step(run, edge, !graph.Contains(edge), weight: 2), $"{edge} after loading {string.Join(' ', graph)}");
            }
        }
    }

    /// <summary>Pairs, a hub over them and a few other edges. Deletions go for the solution, so that the hub keeps losing its mate.</summary>
    private IEnumerable<(IEnumerable<string>? Branches, string Where)> RandomOnes(string name)
    {
        for (var seed = 1; seed <= RandomRuns; seed++)
        {
            var (random, vertices, graph) = (SeededRandom.For(seed, purpose: 0), 8 + (2 * (seed % 10)), new List<Edge>());
            using var run = Start(name, new(vertices, 3 * vertices / 2), graph, seed);
            for (var step = 1; step <= RandomUpdates; step++)
            {
                var (other, kind) = (1 + random.Next(vertices - 1), random.Next(8));
                Edge[] targets = [.. run.Graph.Solution.Keys.Where(edge => kind != 0 || edge.U == 0).Order()];
                var edge = graph.Count == run.Graph.Capacity.Edges ? graph[random.Next(graph.Count)]
                    : kind < 2 && targets.Length > 0 ? targets[random.Next(targets.Length)]
                    : new Edge(other, kind < 5 ? 0 : kind < 7 ? other ^ 1 : random.Next(other));

                // An insertion of a present edge may lower its weight.
                var inserts = (Weighted && random.Next(6) == 0 && graph.Contains(edge)) || !graph.Remove(edge);
                graph.AddRange(inserts && !graph.Contains(edge) ? [edge] : []);
                yield return (Step(run, edge, inserts, weight: 1 + random.Next(9)), $"update {step} of seed {seed}, on {edge}");
            }
        }
    }

    private Run<int> Start(string name, Capacity capacity, IEnumerable<Edge> graph, long seed)
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named(name)) { Capacity = capacity, Parameters = new() { Seed = seed, Settings = Settings } };
        var run = new Run<int>(plan, NamedGraph.Numbered(capacity.Vertices, graph.Select(edge => new WeightedEdge(edge, 1 + ((edge.U + edge.V) % 3)))));
        run.Start();
        return run;
    }

    private IEnumerable<string>? Step(Run<int> run, Edge edge, bool inserts, double weight)
    {
        var before = run.Graph.Engine.Inspect();
        run.Apply(inserts ? Update.Insert(edge.U, edge.V, weight) : Update.Delete(edge.U, edge.V));
        return Explain(before, edge, inserts, run.Graph.Engine.Inspect());
    }
}
