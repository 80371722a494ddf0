using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Library;

public sealed class LibraryTests
{
    public static TheoryData<string> Forests => [.. Graphs.Names.Where(name => Graphs.ProblemOf(name) != Problem.Matching)];

    [Fact]
    public void AVertexNeedsOnlyEquality()
    {
        var (first, second) = (new object(), new object());
        using var objects = new DynamicForest<object>("components");
        using var words = new DynamicForest<string>("components", comparer: StringComparer.OrdinalIgnoreCase);
        objects.Insert(first, second);
        words.Insert("a", "A");
        words.Insert("A", "b");

        Assert.True(objects.Connected(second, first));
        Assert.False(objects.Connected(first, new object()));
        Assert.Equal(["a", "b"], words.ComponentMembers("B"));
    }

    [Fact]
    public void GrowthIsPricedApartFromTheUpdate()
    {
        using var forest = new DynamicForest<string>("components");
        var results = Graphs.Path(100).Select(edge => forest.Insert(edge.U, edge.V)).ToList();

        Assert.All(results, result => Assert.Equal((4, 1, 0), (result.Cost.Rounds, result.Entered.Count, result.Left.Count)));
        Assert.Equal([15, 16, 31, 32, 63, 64], results.Index().Where(pair => pair.Item.GrowthCost.Rounds > 0).Select(pair => pair.Index));
    }

    [Theory]
    [MemberData(nameof(Forests))]
    public void ALongComponentComesWhole(string name)
    {
        using var forest = new DynamicForest<string>(name);
        forest.Load(Graphs.Path(1500));

        Assert.Equal(forest.Vertices, forest.ComponentMembers("v700"));
        Assert.Equal(forest.Solution, forest.CollectSolution());
        Assert.True(name.StartsWith("hdt", StringComparison.Ordinal) || forest.LastCost.Rounds == 2);
        Assert.True(forest.IsBridge("v750", "v751"));
        forest.Insert("v0", "v1500", 2);
        Assert.False(forest.IsBridge("v750", "v751"));
    }

    /// <summary>Queries pay nothing into an amortized bound, and this one searches every edge of a side.</summary>
    [Theory]
    [MemberData(nameof(Forests))]
    public void AskingAgainAndAgainAboutABridgeBetweenCliquesStaysInBounds(string name)
    {
        using var forest = new DynamicForest<int>(name);
        forest.Load([new(0, 1), .. from u in Enumerable.Range(0, 48) from v in Enumerable.Range(0, u) where u % 2 == v % 2 select new GraphEdge<int>(u, v, u * v % 7)]);
        var solution = forest.Solution.ToList();

        Assert.All(solution.Concat(solution), edge => Assert.Equal((edge.U % 2 != edge.V % 2, true), (forest.IsBridge(edge.U, edge.V), forest.IsBridge(0, 1))));
        Assert.Equal(solution, forest.Solution);
    }

    [Fact]
    public void ALoopOverTheSolutionMayUpdateTheGraph()
    {
        using var forest = new DynamicForest<string>("msf");
        forest.Load(Graphs.Path(5));
        foreach (var edge in forest.Solution)
        {
            forest.Delete(edge.U, edge.V);
        }

        Assert.Equal(6, forest.ComponentCount());
    }

    [Theory]
    [InlineData(0.1, 1e300, -1e300)]
    [InlineData(5e-324, double.MaxValue, double.MaxValue)]
    [InlineData(-2.5, 1e17, 3.0)]
    public void WeightsThatCameAndWentLeaveNoError(double stays, double second, double third)
    {
        using var forest = new DynamicForest<int>("msf");
        Assert.Equal(0, forest.Weight);
        forest.Insert(0, 1, stays);
        forest.Insert(2, 3, second);
        Assert.Equal(stays + second, forest.Weight);
        forest.Insert(3, 4, third);
        forest.RemoveVertex(3);

        Assert.Equal(stays, forest.Weight);
    }

    /// <summary>The hardware rounds the sum of two doubles correctly.</summary>
    [SeededProperty(cases: 500)]
    public void AnExactSumRoundsOnce(double first, double second, sbyte shift)
    {
        var terms = new[] { first, Math.ScaleB(second, shift) }.Where(double.IsFinite).ToList();
        var sum = new ExactSum();
        terms.ForEach(sum.Add);

        Assert.Equal(terms.Sum(), sum.Value);
    }

    [Fact]
    public void NamesStayTextInGraphviz()
    {
        using var forest = new DynamicForest<object>("msf");
        forest.Load([new("a\"];\\N", "&lt;\n\u001b", 2.5), new(7, "7", -1)]);

        Assert.Equal(
            """
            graph {
              0 [label="a\"];\\N"];
              1 [label="&amp;lt;\n\\u001b"];
              2 [label="7"];
              3 [label="7"];
              0 -- 1 [style=bold, label="2.5"];
              2 -- 3 [style=bold, label="-1"];
            }

            """,
            forest.ToGraphviz());
    }

    [Fact]
    public void TheTraceOfAnUpdateIsTheTools()
    {
        using var sandbox = new Sandbox();
        using var trace = new StringWriter();
        using var forest = new DynamicForest<string>("msf", new() { Trace = trace });
        forest.Insert("a", "b", 2);
        forest.Insert("b", "c", 3);
        forest.Insert("a", "c");
        forest.Delete("a", "b");
        ToolRun.Piped("+ a b 2\n+ b c 3\n+ a c\n- a b\n", "run", "msf", "-", "--trace", sandbox.PathOf("trace")).Succeeded();

        Assert.Equal(sandbox.Read("trace"), trace.ToString());
    }
}
