using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Matching;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>Starting graphs that strain the preprocessing. The meter and the final check judge each run.</summary>
public sealed class PreprocessingTests
{
    private static readonly Dictionary<string, Func<IEnumerable<Edge>>> Graphs = new()
    {
        ["one edge"] = () => [new Edge(0, 1)],
        ["star"] = () => Complete(1, 6000),
        ["path"] = () => Enumerable.Range(0, 6000).Select(vertex => new Edge(vertex, vertex + 1)),
        ["clique, all in one range of ids"] = () => Clique(130),
        ["hubs that share their neighbours"] = () => Complete(35, 160),
        ["hubs joined to hubs"] = () => Complete(35, 160).Concat(Clique(35)),
        ["power law"] = () => Workload.Named("power-law").Generate(new WorkloadSize(2000, 8000, 0), seed: 1).Select(update => update.Edge),
    };

    public static TheoryData<string> Names => [.. Graphs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void LoadsInLogarithmicRoundsAndCanBeTornDown(string name)
    {
        var edges = Graphs[name]().ToList();
        var deletions = edges.Where((_, index) => index % 3 != 0).Select(edge => Update.Delete(Text.Of(edge.U), Text.Of(edge.V)));
        foreach (var thresholds in new[] { Thresholds.Paper(edges.Count), Thresholds.Lowest(edges.Count) })
        {
            using var run = Plan(thresholds, Depth.Seed).Play(Insertions(edges), [], CheckMode.End);
            Assert.InRange(run.Graph.Ledger.PreprocessingRounds, 1, 20 + (CoordinatedSpecifications.RoundsPerPhase * Math.Log2(2 * edges.Count)));

            deletions.ToList().ForEach(deletion => run.Apply(deletion));
            run.Finish();
        }
    }

    /// <summary>Errata C8. Beyond the maximal matching it takes a few phases, however many vertices that leaves unmatched.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void ThreeHalvesTakesFewRoundsMore(string name)
    {
        var edges = Graphs[name]().ToList();
        var plan = Plan(Thresholds.Paper(edges.Count), Depth.Seed);
        using var maximal = plan.Play(Insertions(edges), [], CheckMode.End);
        using var run = (plan with { Algorithm = Catalogue.BuiltIn.Named("three-halves") }).Play(Insertions(edges), [], CheckMode.End);

        Assert.InRange(run.Graph.Ledger.PreprocessingRounds - maximal.Graph.Ledger.PreprocessingRounds, 0, 12 + (8 * Math.Log2(edges.Count)));
    }

    /// <summary>The lots match the middle edge of about every third path.</summary>
    [Fact]
    public void ThreeHalvesAugmentsWhatTheLotsLeave()
    {
        var paths = from path in Enumerable.Range(0, 50) from step in Enumerable.Range(0, 3) select new Edge((4 * path) + step, (4 * path) + step + 1);
        var augmentations = 0;
        var plan = Plan(Thresholds.Paper(150), Depth.Seed) with
        {
            Algorithm = Catalogue.BuiltIn.Named("three-halves"),
            Surroundings = new() { Host = new() { Audit = true, OnHardCase = hardCase => augmentations += hardCase == MatchingCases.AugmentAtStart ? 1 : 0 } },
        };

        using var run = plan.Play(Insertions(paths), [], CheckMode.End);

        Assert.Equal(100, run.Graph.Solution.Count);
        Assert.NotEqual(0, augmentations);
    }

    [Theory]
    [InlineData("maximal")]
    [InlineData("three-halves")]
    public void TheOrderOfAnInboxChangesNoMachine(string algorithm)
    {
        var edges = Complete(4, 100).Concat(Clique(20)).Concat(Enumerable.Range(104, 100).Select(vertex => new Edge(vertex, vertex + 1))).Distinct().ToList();
        long[][] Images(bool shuffle)
        {
            using var run = (Plan(Thresholds.Paper(edges.Count), Depth.Seed) with { Algorithm = Catalogue.BuiltIn.Named(algorithm), Shuffle = shuffle }).Play(Insertions(edges), Script.Parse("-0 1, -0 50, +50 51"), CheckMode.End);
            return [.. ((ClusterEngine)run.Graph.Engine).Cluster.Inspect().Select(machine => machine.Save())];
        }

        Assert.Equal(Images(shuffle: false), Images(shuffle: true));
    }

    /// <summary>Errata B12. The three hubs are heavy only at the lowest threshold, and two of them can use up the neighbours of the third.</summary>
    [Theory]
    [InlineData("maximal", 2)]
    [InlineData("three-halves", 2)]
    [InlineData("three-halves", 40)]
    public void AHeavyVertexThatTheLotsLeaveFreeSteals(string algorithm, int vertices)
    {
        var start = Script.Parse("+a b, +a c, +b c, +a x, +a y, +b x, +b p, +c y, +c q");
        var steals = 0;
        for (var seed = 1; seed <= 60; seed++)
        {
            var plan = Plan(new Thresholds(Heavy: 4, Alive: 4), seed) with
            {
                Capacity = new Capacity(vertices, Edges: 1),
                Algorithm = Catalogue.BuiltIn.Named(algorithm),
                Surroundings = new() { Host = new() { Audit = true, OnHardCase = hardCase => steals += hardCase == MatchingCases.Steal ? 1 : 0 } },
            };
            plan.Play(start, [], CheckMode.End).Dispose();
        }

        Assert.NotEqual(0, steals);
    }

    private static RunPlan Plan(Thresholds thresholds, long seed) => new(Catalogue.BuiltIn.Named("maximal"))
    {
        Parameters = MatchingAlgorithm.With(thresholds) with { Seed = seed },
        Capacity = new Capacity(Vertices: 2, Edges: 1),
        Shuffle = true,
    };

    private static IEnumerable<Update<string>> Insertions(IEnumerable<Edge> edges) => edges.Select(edge => Update.Insert(Text.Of(edge.U), Text.Of(edge.V)));

    private static IEnumerable<Edge> Clique(int size) => from u in Enumerable.Range(0, size) from v in Enumerable.Range(0, u) select new Edge(u, v);

    private static IEnumerable<Edge> Complete(int hubs, int others) => from u in Enumerable.Range(0, hubs) from v in Enumerable.Range(hubs, others) select new Edge(u, v);
}
