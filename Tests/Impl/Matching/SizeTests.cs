using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>The constants of docs/matching.md, at sizes and in worst cases that no run reaches, and the settings that change them.</summary>
public sealed class SizeTests
{
    private static readonly int[] Counts = [0, 1, 2, 3, 7, 24, 100, 511, 1000, 1024, 5000, 99_999, 1_000_000, 100_000_000];

    [Fact]
    public void ThePapersThresholdsAndTheLowestSuitEveryM() => Assert.All(Enumerable.Range(0, 3000).Concat(Counts), edges =>
    {
        var (paper, lowest) = (Thresholds.Paper(edges), Thresholds.Lowest(edges));
        Assert.True(paper.Suit(edges) && lowest.Suit(edges));
        Assert.False(new Thresholds(lowest.Heavy - 1, lowest.Heavy - 1).Suit(edges));
        Assert.InRange(4L * edges, (paper.Heavy - 1L) * (paper.Heavy - 1), ((long)paper.Heavy * paper.Heavy) - 1);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFullHistoryFitsTheBoundsAtEverySize(bool augments)
    {
        var cases =
            from vertices in Counts
            from edges in Counts
            from thresholds in new[] { Thresholds.Paper(edges), Thresholds.Lowest(edges), Thresholds.WithFewestAlive(Math.Max(32, Thresholds.Paper(edges).Heavy), edges) }
            let capacity = new Capacity(vertices, edges)
            let least = CoordinatedSpecifications.MachineSize.Words(capacity)
            from machineWords in new[] { least, least + 63, 3 * least / 2, 100 * least, int.MaxValue }
            select (capacity, thresholds, machineWords);
        foreach (var (capacity, thresholds, machineWords) in cases)
        {
            var size = CoordinatedSpecifications.MachineSize;
            var bound = CoordinatedSpecifications.UpdateBound(capacity, machineWords, augments);
            var sizes = new StorageSizes(capacity, thresholds, (int)(size.PlacementWords(capacity, machineWords) / size.Factor), augments);
            var heavySet = (thresholds.Alive + 1) / 2;

            Assert.InRange(sizes.Machines, 3, (3 * capacity.Root) + 6);
            Assert.InRange((2 * (1 + sizes.HistoryEvents)) + heavySet + 6, 0, bound.WordsPerRound);
            Assert.InRange(sizes.HistoryEvents + (4 * sizes.EdgeMachines) + sizes.HistoryMerges + sizes.StatisticsMachines + (3 * heavySet), 0, machineWords / 2);
            if (augments)
            {
                // The refresh of a stack's worth of machines shares its round with the merges that the update's two ends have missed.
                Assert.InRange((sizes.TallestStack * (sizes.StackLag + sizes.EventsPerUpdate + 3L)) + (2 * (sizes.HistoryMerges + 8)), 0, bound.WordsPerRound);
                Assert.InRange(Math.Max(sizes.TallestStack + 3, sizes.StatisticsMachines + 1), 0, bound.ActiveMachines);
            }
        }
    }

    [Theory]
    [InlineData("maximal")]
    [InlineData("three-halves")]
    public void LargerMachinesMeanFewer(string name)
    {
        var updates = Workload.Named("power-law").Generate(new WorkloadSize(Vertices: 500, Edges: 2000, Updates: 1000), seed: 1).Select(update => update.Named).ToList();
        int MachinesOf(int? words)
        {
            var plan = new RunPlan(Catalogue.BuiltIn.Named(name)) { Parameters = new() { MachineWords = words }, Capacity = new(500, 2200) };
            using var run = plan.Play(updates[..2000], updates[2000..], CheckMode.End);
            return ((ClusterEngine)run.Graph.Engine).Cluster.Plan.Machines;
        }

        Assert.True(MachinesOf(int.MaxValue) < MachinesOf(10_000) && MachinesOf(10_000) < MachinesOf(null));
    }

    [Theory]
    [InlineData("--heavy-threshold many", "heavy-threshold must be a whole number above 0 or 'lowest', not 'many'.")]
    [InlineData("--alive-edges 0", "alive-edges must be a whole number above 0, not '0'.")]
    [InlineData("--heavy-threshold 2", "cannot hold m = 4 edges with heavy-threshold h = 2 and alive-edges k = 4. It needs h from 3 to 32")]
    [InlineData("--heavy-threshold 33", "It needs h from 3 to 32")]
    [InlineData("--heavy-threshold 4 --alive-edges 1", "(k+1)h > 2m")]
    [InlineData("--heavy-threshold 200", "m is the capacity, which starts small and doubles unless it is stated or scanned")]
    [InlineData("--alive-edges 6", "h = 5 and alive-edges k = 6")]
    public void ThresholdsThatCouldLeaveAHeavyVertexFreeAreRefused(string options, string reason)
    {
        using var sandbox = new Sandbox();
        File.WriteAllText(sandbox.PathOf("star.txt"), "+ a b\n+ a c\n+ a d\n+ a e\n");

        var result = ToolRun.Of(["run", "maximal", sandbox.PathOf("star.txt"), .. options.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(reason, result.Error, StringComparison.Ordinal);
    }
}
