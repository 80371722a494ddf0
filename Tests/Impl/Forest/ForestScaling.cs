using Dmpc.Checking;
using Dmpc.Forest;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>Costs and limits on graphs that are too large for the random suites.</summary>
public sealed class ForestScaling(ITestOutputHelper output)
{
    /// <summary>The star's centre has more neighbours than a machine has words.</summary>
    private const int StarVertices = 9000;

    [Theory]
    [InlineData("components", false)]
    [InlineData("msf", false)]
    [InlineData("components", true)]
    [InlineData("msf", true)]
    public void StarWhoseCentreOutgrowsAMachineWorks(string algorithm, bool preprocessed)
    {
        var star = Graphs.Of("star", StarVertices);
        var repairs = Script.Parse("+1 2 5000, -0 1, -0 3, +4 5 0");
        using var run = Graphs.Plan(algorithm, StarVertices, StarVertices).Play(preprocessed ? star : [], preprocessed ? repairs : [.. star, .. repairs], CheckMode.End);

        var machineWords = Graphs.EngineOf(run).Cluster.Plan.MachineWords;
        Assert.True(star.Length > machineWords);
        Assert.InRange(run.Graph.Ledger.PeakMachineWords, 1, machineWords);
        Assert.Equal((0, StarVertices - 2), (run.Graph.Rebuilds, run.Graph.Solution.Count));
        Assert.True(run.Ask(Update.Query("1", "8999")));
        Assert.False(run.Ask(Update.Query("3", "0")));
    }

    [Fact]
    public void LongListingsComeInPagesThatFitAMachine()
    {
        var pages = new PageSizes();
        var plan = Graphs.Plan("components", StarVertices, StarVertices) with { Surroundings = new() { Observer = pages } };
        using var run = plan.Play([], [.. Graphs.Of("star", StarVertices), Update.Delete("0", "7")], CheckMode.End);
        var engine = Graphs.EngineOf(run);
        int[] MembersOf(int vertex) => [.. engine.MembersOf(vertex).Order()];
        void AssertPaged()
        {
            Assert.True(pages.Words.Count > 1);
            Assert.All(pages.Words, words => Assert.InRange(words, 1, engine.Cluster.Plan.MachineWords));
            pages.Words.Clear();
        }

        int[] members = [.. Enumerable.Range(0, StarVertices).Where(vertex => vertex != 7)];
        Assert.Equal(members, MembersOf(5));
        AssertPaged();
        Assert.Equal(members[1..], engine.EdgesOf(0).Select(edge => edge.Edge.Other(0)).Order());
        AssertPaged();
        Assert.Equal([7], MembersOf(7));
        Assert.Empty(engine.EdgesOf(7));
    }

    [Theory]
    [InlineData("components", 8)]
    [InlineData("msf", 12)]
    public void RoundsPerUpdateAreTheSameAtEverySize(string algorithm, int most)
    {
        long RoundsAt(int vertices)
        {
            var graph = Graphs.Of("random", vertices);
            using var run = Graphs.Plan(algorithm, vertices, graph.Length).Play([], [.. graph, .. graph.Take(vertices).Select(edge => Update.Delete(edge.First, edge.Second))], CheckMode.End);
            var root = run.Graph.Capacity.Root;
            Assert.InRange(run.Graph.Ledger.ActiveMachines.Max, 2, root);
            Assert.InRange(run.Graph.Ledger.WordsPerRound.Max, 1, 8 * root);
            return run.Graph.Ledger.Rounds.Max;
        }

        Assert.InRange(Assert.Single(((int[])[16, 256, 4096]).Select(RoundsAt).Distinct()), 2, most);
    }

    [Theory]
    [InlineData("components", "path")]
    [InlineData("components", "star")]
    [InlineData("components", "random")]
    [InlineData("msf", "path")]
    [InlineData("msf", "star")]
    [InlineData("msf", "random")]
    public void PreprocessingRoundsGrowWithTheLogarithm(string algorithm, string shape)
    {
        foreach (var vertices in (int[])[32, 256, 2048])
        {
            var graph = Graphs.Of(shape, vertices);
            using var run = Graphs.Plan(algorithm, vertices, graph.Length).Play(graph, [], CheckMode.End);
            output.WriteLine($"{vertices} vertices: {run.Graph.Ledger.PreprocessingRounds} rounds");

            // A phase leaves 3/4 of the components in expectation, so about log₄⸝₃ n phases are due. Twice that is allowed.
            Assert.InRange(run.Graph.Ledger.PreprocessingRounds, 1, 2 * ForestSpecifications.RoundsPerPhase * Math.Log(vertices, 4.0 / 3));
        }
    }

    [Theory]
    [InlineData("components")]
    [InlineData("msf")]
    public void VerticesAndEdgesDoubleSeparatelyAndKeepTheGraph(string algorithm)
    {
        var plan = Graphs.Plan(algorithm, vertices: 4, edges: 4);
        var clique = from u in Enumerable.Range(0, 8) from v in Enumerable.Range(0, u) select Update.Insert(Text.Of(u), Text.Of(v), u * v % 5);
        using var run = plan.Play([], clique);

        Assert.Equal((new Capacity(8, 32), 4), (run.Graph.Capacity, run.Graph.Rebuilds));
        Assert.Equal((28, 7), (run.Graph.EdgeCount, run.Graph.Solution.Count));
        Assert.True(run.Graph.Ledger.PreprocessingRounds > 0);
    }

    [Fact]
    public void PresentEdgeDoesNotOutgrowAFullCluster()
    {
        using var run = Graphs.Plan("msf", vertices: 3, edges: 2).Play([], Script.Parse("+a b 5, +b c, +a b 2"), CheckMode.End);

        Assert.Equal((0, 3.0), (run.Graph.Rebuilds, run.Graph.Solution.Values.Sum()));
    }

    /// <summary>The words that reach the caller in each page.</summary>
    private sealed class PageSizes : IRoundObserver
    {
        private bool _paging;

        public List<int> Words { get; } = [];

        public void Deployed(ClusterPlan plan)
        {
        }

        public void Begin(Operation operation) => _paging = operation == Operation.Page;

        public void Round(long number, Inbox messages, int activeMachines, long words)
        {
            if (_paging && messages.Envelopes[0].Delivery == Delivery.Output)
            {
                Words.Add((int)words);
            }
        }

        public void End(Cost cost) => _paging = false;
    }
}
