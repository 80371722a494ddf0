using Dmpc.Checking;
using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>With the default parameters, a hub costs an update no more than any vertex does.</summary>
public sealed class Hubs
{
    private static readonly Algorithm Levels = Catalogue.BuiltIn.Named("two-plus-eps");

    [Fact]
    public void AHubOfHalfTheVerticesSpansMachinesAndItsJobsSpanCycles()
    {
        const int Vertices = 10_000;
        HashSet<HardCase> seen = [];
        var plan = new RunPlan(Levels) { Capacity = new(Vertices, Vertices / 2), Surroundings = new() { Host = new() { OnHardCase = hardCase => seen.Add(hardCase) } } };
        using var run = plan.Play(Enumerable.Range(1, Vertices / 2).Select(leaf => Update.Insert("hub", Text.Of(leaf))), [], CheckMode.End);
        var hub = run.Names.Add("hub");
        Assert.Equal(3, ((LevelsView)run.Graph.Engine.Inspect()).Vertices[hub].Level);
        Assert.Equal(Vertices / 2, run.Graph.Engine.EdgesOf(hub).Select(edge => edge.Edge).Distinct().Count());

        run.Apply(Update.Delete("hub", run.Names[run.Graph.Engine.MateOf(hub)]));
        var cycles = 0;
        for (; run.Graph.Solution.Count == 0; cycles++)
        {
            run.Apply(cycles % 2 == 0 ? Update.Delete("hub", "1") : Update.Insert("hub", "1"));
        }

        run.Finish();

        // The survey and set-level each read about 5,000 edges, Δ′ = 14² at a time.
        Assert.InRange(cycles, 2 * 4990 / 196, 3 * 5000 / 196);
        Assert.Superset(new HashSet<HardCase> { LevelsCases.JobSpansCycles, LevelsCases.ListSpansMachines }, seen);
    }

    /// <summary>A batch is full long before 5,000 edges, so a larger hub would only take longer to load.</summary>
    [Fact]
    public void PeakWordsGrowAtMostFourfoldFromTenThousandVerticesToAMillion()
    {
        static long Peak(int vertices)
        {
            using var graph = new GrowingGraph(Levels, new Parameters(), new Capacity(vertices, vertices / 2));
            var edges = Enumerable.Range(1, 5000).Select(leaf => new Edge(0, leaf)).ToList();
            edges.ForEach(edge => graph.Insert(edge, 1));
            edges.ForEach(edge => graph.Delete(edge));
            return graph.Ledger.WordsPerRound.Max;
        }

        var (small, large) = (Peak(10_000), Peak(1_000_000));

        Assert.InRange(large, small, 4 * small);
    }

    [Fact]
    public void AnUpdateThatLeavesNoWorkWakesNoSubscheduler()
    {
        using var trace = new StringWriter();
        using var run = new RunPlan(Levels) { Capacity = new(100_000, 10), Trace = trace }.Play([], Script.Parse("+a b, +b c, -b c"), check: null);

        Assert.DoesNotContain("Turn", trace.ToString());
        Assert.InRange(run.Graph.Ledger.Rounds.Max, 1, 6);
    }
}
