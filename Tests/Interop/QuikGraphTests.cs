using QuikGraph;
using QuikGraph.Algorithms;

namespace Dmpc.Tests.Interop;

public sealed class QuikGraphTests
{
    [Fact]
    public void ADirectedMultigraphLoadsAsASimpleGraph()
    {
        var source = new AdjacencyGraph<string, TaggedEdge<string, int>>();
        source.AddVertex("alone");
        source.AddVerticesAndEdgeRange([new("a", "b", 5), new("b", "a", 2), new("b", "c", 3), new("c", "a", 9), new("c", "c", 0)]);
        using var byTag = new DynamicForest<string>("msf");
        using var byFunction = new DynamicForest<string>("msf");
        byTag.LoadQuikGraph(source);
        byFunction.LoadQuikGraph(source, edge => -edge.Tag);

        Assert.Equal([new("a", "b", 2), new("a", "c", 9), new("b", "c", 3)], byTag.Edges());
        Assert.Equal((5, -14, 2), (byTag.Weight, byFunction.Weight, byTag.ComponentCount()));
    }

    [Fact]
    public void AnExportOfVerticesWithoutAnOrderLoadsBack()
    {
        object[] vertices = [new(), new(), new(), new()];
        using var forest = new DynamicForest<object>("msf");
        using var copy = new DynamicForest<object>("msf");
        forest.Load([new(vertices[0], vertices[1], 0.5), new(vertices[2], vertices[1], 4), new(vertices[2], vertices[0], 2)], vertices);
        var (whole, solution) = (forest.ToQuikGraph(), forest.SolutionToQuikGraph());
        copy.LoadQuikGraph(whole);

        Assert.Equal(vertices, copy.Vertices);
        Assert.Equal(forest.Edges(), copy.Edges());
        Assert.True(whole.ContainsEdge(vertices[2], vertices[1]) && whole.ContainsEdge(vertices[1], vertices[2]));
        Assert.Equal(forest.Weight, whole.MinimumSpanningTreeKruskal(edge => edge.Tag).Sum(edge => edge.Tag));
        Assert.Equal((4, 2.5), (solution.VertexCount, solution.Edges.Sum(edge => edge.Tag)));
    }

    [Fact]
    public void AnExportThatWouldMergeVerticesIsRefused()
    {
        using var forest = new DynamicForest<object>("components", comparer: ReferenceEqualityComparer.Instance);
        forest.Insert(1, 1);

        Assert.Throws<InvalidOperationException>(() => forest.ToQuikGraph());
    }
}
