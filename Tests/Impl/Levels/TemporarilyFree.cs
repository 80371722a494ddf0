using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Formats;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>With the defaults, fewer than ε|M| vertices are temporarily free after every update at which |M| ≥ 1,000.</summary>
public sealed class TemporarilyFree(ITestOutputHelper output)
{
    /// <summary>At DMPC_DEPTH=20 these are the standard workloads.</summary>
    [Theory]
    [InlineData("uniform")]
    [InlineData("power-law")]
    public void StayFewOnGeneratedStreams(string workload)
    {
        var vertices = Depth.Cases(5000);
        var size = new WorkloadSize(vertices, 4 * vertices, 4 * vertices);

        Check([.. Workload.Named(workload).Generate(size, Depth.Seed).Select(update => update.Named)]);
    }

    [Theory]
    [Trait("Suite", "RealData")]
    [InlineData("rome99.gr")]
    [InlineData("msf-rome99.gr")]
    [InlineData("as20000102.txt")]
    [InlineData("hep-th.graph")]
    [InlineData("munmun_digg.undo.0.1.seq")]
    [InlineData("soc-sign-bitcoinalpha.csv")]
    public void StayFewOnRealGraphsAsTheyAreBuiltAndTakenApart(string file)
    {
        using var source = GraphSource.Open(Path.Combine(Environment.GetEnvironmentVariable("DMPC_DATA") ?? "", file), new ReadOptions());
        List<Update<string>> updates = [.. source.Read(warn: _ => { })];
        var deletions = updates.Where(update => update.Kind == UpdateKind.InsertEdge).Select(update => Update.Delete(update.First, update.Second));

        // The largest matchings of two of the graphs have barely 1,000 edges, and a maximal one stays below that.
        Check([.. updates, .. deletions], leastSize: 500);
    }

    private void Check(List<Update<string>> updates, int leastSize = 1000)
    {
        using var run = new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps")) { Capacity = NamedGraph.Of(updates).Peak }.Play([], [], check: null);
        var machines = ((ClusterEngine)run.Graph.Engine).Cluster.Inspect();
        var (arbiter, homes) = (machines.OfType<ArbiterMachine>().Single(), machines.OfType<StorageMachine>().ToArray());
        var topLevel = ((LevelsView)run.Graph.Engine.Inspect()).Tuning.TopLevel;
        var (judged, most) = (0, 0);
        foreach (var update in updates)
        {
            run.Apply(update);
            if (run.Graph.Solution.Count >= leastSize)
            {
                // A whole view after every update would take too long. This also counts those next in line that are still matched.
                var free = arbiter.Active.Vertices.Count();
                for (var level = 0; level <= topLevel; level++)
                {
                    foreach (var home in homes)
                    {
                        free += home.Agendas.Count(JobId.IndexOf(Schedule.Free, level));
                    }
                }

                Assert.True(free < 0.1 * run.Graph.Solution.Count, $"{free} are temporarily free beside {run.Graph.Solution.Count} edges at step {run.Step}.");
                Assert.True(free <= most || run.Graph.Engine.Inspect().UnsettledVertices <= free, "The count misses temporarily free vertices.");
                (judged, most) = (judged + 1, Math.Max(most, free));
            }
        }

        output.WriteLine($"at most {most} temporarily free in {judged} states");
        Assert.True(judged > 1000);
    }
}
