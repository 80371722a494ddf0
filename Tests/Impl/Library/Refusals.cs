namespace Dmpc.Tests.Impl.Library;

/// <summary>A refused call changes nothing, and says why.</summary>
public sealed class Refusals
{
    public static TheoryData<string> Algorithms => Graphs.All;

    [Theory]
    [InlineData("mst", "There is no forest algorithm 'mst'. Did you mean 'msf'? Choose from components, msf")]
    [InlineData("maximal", "There is no forest algorithm 'maximal'.")]
    public void AnUnknownAlgorithmListsTheChoices(string name, string message) =>
        Assert.StartsWith(message, Assert.Throws<ArgumentException>(() => new DynamicForest<int>(name)).Message);

    [Fact]
    public void AnOptionMustSuitTheAlgorithm()
    {
        static string Reason(string name, GraphOptions options) => Assert.Throws<ArgumentException>(nameof(options), () => new DynamicForest<int>(name, options)).Message;

        Assert.StartsWith("components takes no epsilon", Reason("components", new() { Epsilon = 0.1 }));
        Assert.StartsWith("msf needs an epsilon", Reason("msf", new() { Epsilon = double.NaN }));
        Assert.StartsWith("msf needs machines of at least 2048 words", Reason("msf", new() { MachineWords = 5 }));
        Assert.StartsWith("msf has no setting 'memory'", Reason("msf", new() { Settings = { ["memory"] = "local" } }));
    }

    [Fact]
    public void BadArgumentsAddNoVertex()
    {
        using var forest = new DynamicForest<string>("msf");
        forest.AddVertex("a");
        var before = StateOf(forest);
        static IEnumerable<GraphEdge<string>> CutOff() => Graphs.Path(40).Select((edge, index) => index < 30 ? edge : throw new IOException());

        Assert.Throws<ArgumentOutOfRangeException>("weight", () => forest.Insert("b", "c", double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("weight", () => forest.Insert("b", "c", double.NegativeInfinity));
        Assert.Throws<ArgumentNullException>("v", () => forest.Insert("b", null!));
        Assert.Throws<ArgumentNullException>("vertex", () => forest.RemoveVertex(null!));
        Assert.Throws<ArgumentException>("edges", () => forest.Load([.. Graphs.Path(40), new("x", "y", double.NaN)]));
        Assert.Throws<ArgumentException>("edges", () => forest.Load([new("x", "y"), default]));
        Assert.Throws<ArgumentException>("vertices", () => forest.Load([new("x", "y")], [null!]));
        Assert.Throws<IOException>(() => forest.Load(CutOff()));
        Assert.Equal(before, StateOf(forest));

        forest.Insert("a", "b");
        before = StateOf(forest);
        Assert.Throws<InvalidOperationException>(() => forest.Load([new("x", "y")]));
        Assert.Equal(before, StateOf(forest));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void OutgrowingAFixedMachineSizeChangesNothing(string name)
    {
        using var graph = Graphs.Create(name, new() { MachineWords = Catalogue.BuiltIn.Named(name).MachineSize.Words(new(512, 512)) });
        var empty = StateOf(graph);

        Assert.Contains("needs machines of at least", Assert.Throws<InvalidOperationException>(() => graph.Load(Graphs.Path(600))).Message);
        Assert.Equal(empty, StateOf(graph));

        graph.Load(Graphs.Path(511));
        var full = StateOf(graph);
        Assert.Throws<InvalidOperationException>(() => graph.Insert("v0", "new"));
        Assert.Throws<InvalidOperationException>(() => graph.AddVertex("new"));
        Assert.Equal(full, StateOf(graph));

        Assert.True(graph.Insert("v0", "v2").Changed);
        Assert.False(graph.Insert("v0", "v2").Changed);
        Assert.Throws<InvalidOperationException>(() => graph.Insert("v0", "v3"));
        graph.RemoveVertex("v9");
        Assert.True(graph.Insert("v0", "new").Changed);
    }

    [Fact]
    public void AGraphThatFailedHalfwayGivesNoMoreAnswers()
    {
        var trace = new StringWriter();
        using var forest = new DynamicForest<int>("components", new() { Trace = trace });
        trace.Dispose();

        Assert.Throws<ObjectDisposedException>(() => forest.Insert(1, 2));
        Assert.Contains("failed halfway", Assert.Throws<InvalidOperationException>(() => forest.Connected(1, 2)).Message);
    }

    [Fact]
    public void ADisposedGraphKeepsOnlyItsProperties()
    {
        var forest = new DynamicForest<int>("components");
        forest.Insert(1, 2);
        forest.Dispose();
        forest.Dispose();

        Assert.Throws<ObjectDisposedException>(() => forest.Insert(2, 3));
        Assert.Throws<ObjectDisposedException>(() => forest.ComponentCount());
        Assert.Equal([new(1, 2)], forest.Solution);
    }

    private static string StateOf(DynamicGraph<string> graph) => $"{graph.Vertices.Count} {graph.EdgeCount} {graph.ToGraphviz()}";
}
