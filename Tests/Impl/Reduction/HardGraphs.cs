using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>What the property suite's graphs are too small for: high levels, and deep trees.</summary>
public sealed class HardGraphs
{
    public static TheoryData<string> Algorithms => Counted.Algorithms;

    public static TheoryData<string> Workloads => ["middle", "shedding-star"];

    /// <summary>Clusters within clusters, with heavier and rarer edges between the larger ones, make searches fail level after level.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void NestedClustersReachHighLevels(string name)
    {
        var random = SeededRandom.For(Depth.Seed, purpose: 0);
        using var run = new Run<string>(new RunPlan(Catalogue.BuiltIn.Named(name)) { Parameters = ReductionAlgorithm.Local, Capacity = new(128, 1024) }, new(), new Checker(CheckMode.End));
        Enumerable.Range(0, 128).ToList().ForEach(vertex => run.Apply(Update.AddVertex(Text.Of(vertex))));
        var highest = 0;
        for (var step = 0; step < Depth.Cases(6000); step++)
        {
            if (step % 2000 < 1200 || run.Graph.Solution.Count == 0)
            {
                var (u, scale) = (random.Next(128), 3 + (int)(-Math.Log(1 - random.NextFraction()) / 1.2));
                run.Apply(Update.Insert(Text.Of(u), Text.Of((u ^ random.Next(1 << Math.Min(scale, 7))) % 128), (100 * scale) + random.Next(150)));
                continue;
            }

            var edge = run.Graph.Solution.Keys.Order().MaxBy(edge => random.Next(4 * (edge.U ^ edge.V)));
            var forest = run.Graph.Specification.Problem != Problem.Matching;
            bool? bridge = forest && step % 3 == 0 ? run.Graph.Engine.IsBridge(edge) : null;
            run.Apply(Update.Delete(Text.Of(edge.U), Text.Of(edge.V)));
            Assert.True(bridge is null || bridge != run.Graph.Engine.Ask(edge));
            if (step % 8 == 0)
            {
                run.Checker!.CheckNow();
                var state = run.Graph.Engine.Inspect();
                var levels = forest ? ((LevelView)state).Structures.SelectMany(structure => structure.Edges).Select(edge => edge.Level) : ((OrientedView)state).Levels;
                highest = levels.Append(highest).Max();
            }
        }

        Assert.InRange(highest, name == "solomon" ? 2 : 3, 6);
    }

    /// <summary>The path is closed to a cycle and cut, so a search and a contraction run along all of it.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void APathOfAMillionVerticesNeedsNoStack(string name)
    {
        const int Vertices = 1_000_000;
        using var engine = Catalogue.BuiltIn.Named(name).Start(new Capacity(Vertices, Vertices), ReductionAlgorithm.Local, new Surroundings(), new CostLedger());
        var (changes, ends, middle) = (new ChangeLog(), new Edge(0, Vertices - 1), new Edge(Vertices / 2, (Vertices / 2) + 1));
        engine.Preprocess([.. Enumerable.Range(1, Vertices - 1).Select(vertex => new WeightedEdge(new Edge(vertex - 1, vertex), 1))], changes);
        engine.Insert(ends, 2, changes);
        engine.Delete(middle, changes);

        Assert.Equal(name != "solomon", engine.Ask(middle));
        if (name != "solomon")
        {
            Assert.Equal(ends, changes.All[^1].Edge);
            Assert.Equal(Vertices, engine.MembersOf(0).Count);
            Assert.True(engine.IsBridge(ends));
        }
    }

    [Theory]
    [MemberData(nameof(Workloads))]
    public void EveryUpdateOfAHurtfulWorkloadApplies(string workload) => Assert.All([0, 1, 2, 3, 9], edges =>
    {
        var stream = Workload.Named(workload).Generate(new WorkloadSize(Vertices: 10, edges, Updates: 41), Depth.Seed).Select(update => update.Named);
        using var run = new RunPlan(Catalogue.BuiltIn.Named("hdt-msf")) { Parameters = ReductionAlgorithm.Local }.Play([], stream);
        Assert.Equal(edges + 41, run.Count(Effect.Applied));
    });
}
