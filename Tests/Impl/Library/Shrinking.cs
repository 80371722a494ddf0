using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Library;

public sealed class Shrinking
{
    private const int Vertices = 4100;

    [Theory]
    [MemberData(nameof(Graphs.All), MemberType = typeof(Graphs))]
    public void AGraphThatHasDwindledGetsASmallClusterAndKeepsItsEdgesAndItsSolution(string name)
    {
        var (random, checker) = (SeededRandom.For(Depth.Seed, 13), new Checker(CheckMode.End));
        var options = new GraphOptions { Listeners = { checker } };
        using DynamicGraph<int> graph = Graphs.ProblemOf(name) == Problem.Matching ? new DynamicMatching<int>(name, options) : new DynamicForest<int>(name, options);
        var solution = graph.Load(Enumerable.Range(0, 120).Select(_ => new GraphEdge<int>(100 * random.Next(41), 100 * random.Next(41), random.Next(50))), Enumerable.Range(0, Vertices)).Entered.ToHashSet();
        var (edges, moves) = (graph.Edges(), 0);

        foreach (var result in Enumerable.Range(0, Vertices).Where(vertex => vertex % 100 != 0).Select(graph.RemoveVertex))
        {
            Assert.True(result.Left.All(solution.Remove) && result.Entered.All(solution.Add));
            moves += result.GrowthCost == default ? 0 : 1;
        }

        Assert.Equal(1, moves);
        Assert.InRange(checker.Graph.Vertices, 41, Vertices / 2);
        Assert.Equal(Enumerable.Range(0, 41).Select(vertex => 100 * vertex), graph.Vertices);
        Assert.Equal(edges, graph.Edges());
        Assert.True(solution.SetEquals(graph.CollectSolution()));
    }

    [Fact]
    public void ABatchThatIsRefusedLeavesADwindledGraphAsItIs()
    {
        using var graph = Dwindled(new() { MachineWords = 8192 });
        var before = graph.CollectSolution().ToHashSet();

        Assert.Throws<InvalidOperationException>(() => graph.ApplyBatch([Update.Delete(0, 1), .. Enumerable.Range(0, 20_000).Select(vertex => Update.Insert(vertex, vertex + 1))]));

        Assert.True(before.SetEquals(graph.CollectSolution()));
        Assert.NotEqual(default, graph.Delete(0, 1).GrowthCost);
    }

    [Fact]
    public void ABatchThatNeedsTheRoomDoesNotShrinkTheClusterFirst()
    {
        using var graph = Dwindled(new());

        var result = graph.ApplyBatch([Update.Delete(0, 1), .. Enumerable.Range(0, Vertices).Select(vertex => Update.AddVertex(vertex))]);

        Assert.Equal(default, result.GrowthCost);
    }

    [Fact]
    public void APipeShrinksAtTheSameStepsWhenResumedAndAStatedCapacityStays()
    {
        using var sandbox = new Sandbox();
        string[] lines =
        [
            .. Enumerable.Range(0, Vertices).Select(vertex => $"+ {vertex} {vertex % 7}\n+ {vertex} {vertex % 11}\n"),
            .. Enumerable.Range(20, Vertices - 20).Select(vertex => $"{Update.RemoveVertex($"{vertex}")}\n"),
        ];
        ToolRun Run(int count, params string[] options) => ToolRun.Piped(string.Concat(lines[..count]), ["run", "components", "-", "--check", "off", .. options]).Succeeded();
        IEnumerable<string> Changes(int count, params string[] options) => Run(count, ["--changes", "-", .. options]).Output.Split('\n').Where(line => line.Contains('\t'));
        int SizeAfter(params string[] options) => (int)Run(lines.Length, ["--json", .. options]).Json["model"]!["inputSize"]!;
        string[] saved = ["--state", sandbox.PathOf("run.db"), "--resume"];

        Assert.Equal(Changes(lines.Length), [.. Changes(6000, saved), .. Changes(7800, saved), .. Changes(lines.Length, saved)]);
        Assert.InRange(SizeAfter(saved), 0, 4095);
        Assert.Equal(14_000, SizeAfter("--capacity", "5000,9000"));
    }

    /// <summary>A clique that has been grown edge by edge, on a cluster that the next deletion would shrink.</summary>
    private static DynamicForest<int> Dwindled(GraphOptions options)
    {
        var graph = new DynamicForest<int>("components", options);
        graph.Load([], Enumerable.Range(0, Vertices));
        graph.ApplyBatch(from u in Enumerable.Range(0, 6).Reverse() from v in Enumerable.Range(0, u).Reverse() select Update.Insert(u, v));
        graph.ApplyBatch(Enumerable.Range(6, Vertices - 6).Select(vertex => Update.RemoveVertex(vertex)));
        return graph;
    }
}
