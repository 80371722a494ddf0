using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Reduction;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Reduction;

public sealed class WaitingEdgesTests
{
    /// <summary>On the property suite's graphs an edge pays for one look at most. Here the edges wait through many searches, and still enter the structures.</summary>
    [Theory]
    [InlineData("uniform")]
    [InlineData("lightest")]
    public void SearchesAmongManyFindTheMinimumForest(string workload)
    {
        var size = new WorkloadSize(Vertices: 256, Edges: 768, Updates: Depth.Cases(1200));
        using var run = new Run<string>(new RunPlan(Catalogue.BuiltIn.Named("hdt-msf")) { Parameters = ReductionAlgorithm.Local, Capacity = new(256, 2048) }, new(), new Checker(CheckMode.End));
        var (crowded, builds, waited) = (0, 0, 0);
        foreach (var (step, update) in Workload.Named(workload).Generate(size, Depth.Seed).Index())
        {
            run.Apply(update.Named);
            if (step > size.Edges && step % 7 == 0)
            {
                run.Checker!.CheckNow();
                var waiting = ((LevelView)run.Graph.Engine.Inspect()).Waiting.Count;
                (crowded, builds, waited) = (crowded + (waiting > 30 ? 1 : 0), builds + (waiting < waited - 30 ? 1 : 0), waiting);
            }
        }

        Assert.True(crowded > 30 && builds > 0, $"{crowded} checks with many waiting edges, and {builds} builds.");
    }
}
