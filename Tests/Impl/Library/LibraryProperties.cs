using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Library;

/// <summary>Every call of the public API under every algorithm, against a mirror, through growth and the reuse of ids.</summary>
public sealed class LibraryProperties
{
    private const int Steps = 250;

    private readonly Mirror _mirror = new();
    private readonly HashSet<string> _seen = [];
    private SeededRandom _random = SeededRandom.For(Depth.Seed, purpose: 0);

    public static TheoryData<string> Algorithms => Graphs.All;

    public static TheoryData<string> WithLocalMemory =>
        [.. Catalogue.BuiltIn.Where(algorithm => algorithm.Settings.Any(setting => setting.Name == "memory")).Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AgreesWithAMirror(string name)
    {
        for (var trial = 0; trial < Depth.Cases(4); trial++)
        {
            new LibraryProperties { _random = SeededRandom.For(Depth.Seed, trial) }.Play(name, new() { Seed = trial }, load: trial % 2 == 1, metered: true);
        }
    }

    [Theory]
    [MemberData(nameof(WithLocalMemory))]
    public void AgreesWithAMirrorOnLocalMemory(string name) => Play(name, new() { Settings = { ["memory"] = "local" } }, load: true, metered: false);

    private void Play(string name, GraphOptions options, bool load, bool metered)
    {
        using var graph = Graphs.Create(name, options);
        if (load)
        {
            GraphEdge<string>[] start = [.. Enumerable.Range(0, 14).Select(_ => new GraphEdge<string>(Vertex(), Vertex(), Weight()))];
            Array.ForEach(start, edge => _mirror.Insert(edge.U, edge.V, graph is DynamicForest<string> ? edge.Weight : 1));
            _mirror.Vertices.Add("alone");
            _mirror.Follow(graph.Load(start, ["alone"]), changed: true);
        }

        for (var step = 0; step < Steps; step++)
        {
            Update(graph, metered);
            Assert.Equal(_mirror.Solution, graph.Solution.ToHashSet());
            if (step % 10 == 9)
            {
                Collect(graph, metered);
            }

            Assert.Subset(_mirror.Edges, _mirror.Solution);
            Assert.Equal((_mirror.Vertices.Count, _mirror.Weights.Count), (graph.Vertices.Count, graph.EdgeCount));
            var (u, v) = Pair();
            Assert.Equal(_mirror.Vertices.Contains(u), graph.ContainsVertex(u));
            Assert.Equal(_mirror.Weights.ContainsKey(Mirror.Key(u, v)), graph.ContainsEdge(u, v));
            if (graph is DynamicForest<string> forest)
            {
                Question(forest, u, v, minimum: Graphs.ProblemOf(name) == Problem.MinimumSpanningForest, metered);
            }
            else
            {
                Question((DynamicMatching<string>)graph, u, metered);
            }
        }

        Assert.Equal(_mirror.Edges, graph.Edges().ToHashSet());
        Assert.Equal(_mirror.Vertices, graph.Vertices.ToHashSet());
        Assert.Superset(graph is DynamicForest<string> ? new HashSet<string> { "growth", "bridge", "no bridge" } : ["growth", "mate", "free"], _seen);
        if (graph is DynamicMatching<string> matching)
        {
            _mirror.Follow(matching.Drain(), changed: false);
            Assert.All(_mirror.Edges, edge => Assert.True(matching.TryGetMate(edge.U, out _) || matching.TryGetMate(edge.V, out _)));
        }
    }

    private static void Collect(DynamicGraph<string> graph, bool metered)
    {
        Assert.Equal(graph.Solution, graph.CollectSolution());
        Assert.Equal(metered, graph.LastCost.Rounds > 0);
        if (graph is DynamicForest<string> forest)
        {
            forest.ContainsVertex("costs nothing");
            Assert.Equal((forest.Weight, metered), (forest.CollectWeight(), forest.LastCost.Rounds > 0));
        }
    }

    private void Update(DynamicGraph<string> graph, bool metered)
    {
        var (kind, weight) = (_random.Next(20), Weight());
        var (u, v) = kind < 9 ? (Vertex(), Vertex()) : Pair();
        var (result, changed) = kind switch
        {
            < 12 when graph is DynamicForest<string> forest => (forest.Insert(u, v, weight), _mirror.Insert(u, v, weight)),
            < 12 => (graph.Insert(u, v), _mirror.Insert(u, v, 1)),
            < 18 => (graph.Delete(v, u), _mirror.Weights.Remove(Mirror.Key(u, v))),
            18 => (graph.RemoveVertex(u), _mirror.Remove(u)),
            _ => (graph.AddVertex(u), _mirror.Vertices.Add(u)),
        };
        _mirror.Follow(result, changed);
        Assert.Equal(result.Cost, graph.LastCost);
        Assert.True(!(changed && u != v && kind < 18) || result.Cost.Rounds > 0 == metered);
        _seen.Add(result.GrowthCost.Rounds > 0 == metered ? "growth" : "");
    }

    private void Question(DynamicForest<string> forest, string u, string v, bool minimum, bool metered)
    {
        var component = _mirror.Reach(u);
        var asks = metered && component.Count > 0;
        var present = _mirror.Weights.ContainsKey(Mirror.Key(u, v));
        var bridge = present && !_mirror.Reach(u, without: Mirror.Key(u, v)).Contains(v);
        var best = _mirror.MinimumForest();
        _seen.Add(bridge ? "bridge" : present ? "no bridge" : "");

        Assert.Equal(component.Contains(v), forest.Connected(u, v));
        Assert.Equal(bridge, forest.IsBridge(u, v));
        Assert.True(!present || forest.LastCost.Rounds > 0 == metered);
        Assert.Equal((component.Count, asks), (forest.ComponentSize(u), forest.LastCost.Rounds > 0));
        Assert.Equal(component.Order(), forest.ComponentMembers(u).Order());
        Assert.Equal(asks, forest.LastCost.Rounds > 0);
        Assert.Equal((_mirror.Vertices.Count - best.Edges, metered), (forest.ComponentCount(), forest.LastCost.Rounds > 0));
        Assert.Equal(minimum ? best.Weight : _mirror.Solution.Sum(edge => edge.Weight), forest.Weight);
    }

    private void Question(DynamicMatching<string> matching, string u, bool metered)
    {
        var expected = _mirror.Solution.Select(edge => edge.U == u ? edge.V : edge.V == u ? edge.U : null).SingleOrDefault(mate => mate is not null);
        _seen.Add(expected is null ? "free" : "mate");

        Assert.Equal((expected is not null, expected), (matching.TryGetMate(u, out var mate), mate));
        Assert.Equal(metered && _mirror.Vertices.Contains(u), matching.LastCost.Rounds > 0);
    }

    private string Vertex() => $"v{_random.Next(36)}";

    private double Weight() => (_random.Next(12) - 3) / 2.0;

    /// <summary>Mostly an edge that is present.</summary>
    private (string U, string V) Pair() =>
        _mirror.Weights.Count > 0 && _random.Next(3) > 0 ? _mirror.Weights.Keys.ElementAt(_random.Next(_mirror.Weights.Count)) : (Vertex(), Vertex());
}
