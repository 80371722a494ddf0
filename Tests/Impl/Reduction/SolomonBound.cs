using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>The two halves of Solomon's bound: what any caller may be made to pay, and what one who ignores the draws pays on average.</summary>
public sealed class SolomonBound
{
    private const int Leaves = 700;

    private static readonly long PerUpdate = ReductionSpecifications.MatchingBound.Rounds;

    [Fact]
    public void UsingUpTheMatchesOfAHubIsDearButNoViolation()
    {
        using var graph = Loaded(Leaves + 1, Enumerable.Range(1, Leaves).Select(leaf => new Edge(0, leaf)));
        while (graph.EdgeCount > 0)
        {
            graph.Delete(graph.Solution.Keys.Single());
        }

        // More than the starting edges and the deletions would pay in as plain updates.
        Assert.InRange(graph.Ledger.Rounds.Mean, 2 * PerUpdate, 40 * Leaves);
    }

    /// <summary>The degrees lie just below the thresholds of levels 3 and 4, where a deletion pays in least for its work.</summary>
    [Theory]
    [InlineData(27)]
    [InlineData(81)]
    public void ChasingTheMatchesOfACliqueIsNoViolation(int vertices)
    {
        using var graph = Loaded(vertices, from u in Enumerable.Range(0, vertices) from v in Enumerable.Range(0, u) select new Edge(u, v));
        graph.Engine.SavedRounds = 100 * PerUpdate;
        for (var turn = 0; turn < 400; turn++)
        {
            var edge = turn % 2 == 0 ? graph.Solution.Keys.Min() : graph.Solution.Keys.Max();
            graph.Delete(edge);
            graph.Insert(edge, 1);
        }

        Assert.InRange(graph.Engine.SavedRounds, 100 * PerUpdate, long.MaxValue);
    }

    [Fact]
    public void OnlyAMatchedEdgeOfAHighLevelPaysInMore()
    {
        using var graph = Loaded(101, Enumerable.Range(1, 100).Select(leaf => new Edge(0, leaf)));
        long PaidBy(Edge edge)
        {
            var before = graph.Engine.SavedRounds;
            graph.Delete(edge);
            return graph.Engine.SavedRounds - before + graph.Ledger.Last.Rounds;
        }

        // The hub is matched at level 0, and on losing that mate it rises to level 4.
        Assert.Equal(PerUpdate, PaidBy(graph.Solution.Keys.Single()));
        Assert.Equal(PerUpdate, PaidBy(new Edge(0, graph.Solution.ContainsKey(new Edge(0, 2)) ? 3 : 2)));
        Assert.Equal(81 * PerUpdate, PaidBy(graph.Solution.Keys.Single()));
    }

    /// <summary>A hub that always took its oldest neighbour, or its newest, would pay its degree for every deletion in one of the two orders.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFixedOrderRarelyHitsTheRandomMate(bool newestFirst)
    {
        var star = Enumerable.Range(1, Leaves).Select(leaf => new EdgeUpdate(Insert: true, new Edge(0, leaf), 1)).ToList();
        var counted = new Counted("solomon", new Capacity(Leaves + 1, Leaves));
        star.ForEach(update => counted.Apply(update));
        var order = newestFirst ? star.Take(1).Concat(star.Skip(1).Reverse()) : star;

        Assert.InRange(order.Average(update => counted.Apply(update with { Insert = false })), 1, 150);
    }

    private static GrowingGraph Loaded(int vertices, IEnumerable<Edge> edges)
    {
        List<WeightedEdge> start = [.. edges.Select(edge => new WeightedEdge(edge, 1))];
        var graph = new GrowingGraph(Catalogue.BuiltIn.Named("solomon"), new Parameters(), new Capacity(vertices, start.Count));
        graph.Load(start);
        return graph;
    }
}
