using Dmpc.Forest;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>A whole forest in plain lists, kept by the scalar maps of <see cref="TourLink"/> and <see cref="TourCut"/> alone.</summary>
internal sealed class ScalarForest(int vertices)
{
    public TourVertex[] Vertices { get; private set; } = [.. Enumerable.Range(0, vertices).Select(vertex => new TourVertex(vertex, 0, 0))];

    public List<TourEdge> Tree { get; private set; } = [];

    public List<TourEdge> Others { get; private set; } = [];

    /// <summary>Stores a new edge as a non-tree edge.</summary>
    public TourEdge Add(Edge edge)
    {
        Others.Add(new TourEdge(edge, 1, Vertices[edge.U].Component, Vertices[edge.U].Anchor, Vertices[edge.V].Anchor));
        return Others[^1];
    }

    public TourLink Link(Edge edge, int x)
    {
        var link = TourLink.Between(Vertices[x], Vertices[edge.Other(x)]);
        Link(edge, x, link);
        return link;
    }

    public void Link(Edge edge, int x, TourLink link)
    {
        Others.RemoveAll(other => other.Edge == edge);
        Map(at => at.Component == link.RootX ? new(link.RootX, link.MapX(at.Anchor), link.Length)
            : at.Component == link.RootY ? new(link.RootX, link.MapY(at.Anchor), link.Length)
            : at);
        Tree.Add(link.Walk(new TourEdge(edge, 1, 0, 0, 0), xIsU: x == edge.U));
    }

    public TourCut Cut(TourEdge edge)
    {
        var cut = TourCut.At(edge, Vertices[edge.Edge.U].Length);
        Tree.Remove(edge);
        Map(at => at.Component == edge.Component ? cut.Map(at.Anchor) : at);
        return cut;
    }

    private void Map(Func<TourVertex, TourVertex> map)
    {
        TourVertex End(int vertex, int position) => map(Vertices[vertex] with { Anchor = position });
        TourEdge Moved(TourEdge edge) => edge with
        {
            Component = End(edge.Edge.U, edge.AtU).Component,
            AtU = End(edge.Edge.U, edge.AtU).Anchor,
            AtV = End(edge.Edge.V, edge.AtV).Anchor,
        };

        (Tree, Others) = (Tree.ConvertAll(Moved), Others.ConvertAll(Moved));
        Vertices = [.. Vertices.Select(map)];
    }
}
