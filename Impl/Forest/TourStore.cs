using Dmpc.Forest.Positions;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>
/// One machine's share of the forest. Every record carries its own component id and positions, so records can live anywhere,
/// and a hub's edges need not fit one machine (docs/errata.md, A15).
/// </summary>
internal sealed class TourStore
{
    private readonly int _machine;
    private readonly int _vertexWords;
    private readonly PositionIndex _index;

    public TourStore(int machine, ForestLayout layout)
    {
        var vertices = layout.Placement.VerticesOn(machine, layout.Vertices);
        (_machine, Placement, _index) = (machine, layout.Placement, new PositionIndex(layout.Positions, vertices));
        Vertices = new VertexTable(_index, vertices, slot => Placement.VertexAt(machine, slot));
        _vertexWords = Vertices.Words;
        Others = new IndexedEdges(_index, Vertices.NextHandle);
        TreeByWeight = layout.Minimum ? new EdgesByWeight() : null;
        Tree = TreeByWeight ?? (EdgeTable)new IndexedEdges(_index, Vertices.NextHandle + IndexedEdges.Ends);
    }

    public HashPlacement Placement { get; }

    public VertexTable Vertices { get; }

    public EdgeTable Tree { get; }

    /// <summary>The same table as <see cref="Tree"/> in a minimum forest, and otherwise null.</summary>
    public EdgesByWeight? TreeByWeight { get; }

    public IndexedEdges Others { get; }

    public int Words => _vertexWords + Tree.Words + Others.Words;

    /// <summary>A vertex that lives here.</summary>
    public TourVertex this[int vertex]
    {
        get => Vertices[Placement.SlotOf(vertex)];
        set => Vertices[Placement.SlotOf(vertex)] = value;
    }

    public void Apply(in Link message)
    {
        var entering = TakeIfHere(Others, message.Edge);
        _index.Sorted.Apply(message.Map);
        TreeByWeight?.Apply(new VectorLink(message.Map));
        Vertices.Resize(message.Map.RootX, message.Map.Length);
        if (entering is { } edge)
        {
            Tree.Add(message.Map.Walk(edge, xIsU: true));
        }
    }

    public void Apply(in Cut message)
    {
        _index.Sorted.Apply(message.Map);
        TreeByWeight?.Apply(new VectorCut(message.Map));
        Vertices.Resize(message.Map.Subtree.Root, message.Map.LengthX);
        Vertices.Resize(message.Map.Child, message.Map.LengthY);
    }

    public void Apply(in Relink message)
    {
        // A displaced tree edge stays in the graph (docs/errata.md, A12). Its positions serve as anchors of its ends.
        if (TakeIfHere(Tree, message.Leaving) is { } displaced)
        {
            Others.Add(displaced);
        }

        var entering = TakeIfHere(Others, message.Entering);
        var relink = message.Cut.Relink(message.Outside, message.Inside);
        _index.Sorted.Apply(in relink);
        TreeByWeight?.Apply(new VectorRelink(relink));
        if (entering is { } edge)
        {
            Tree.Add(relink.Link.Walk(edge, xIsU: !message.Cut.Subtree.Contains(edge.AtU)));
        }
    }

    public void Transfer(Archive archive)
    {
        Vertices.Transfer(archive);
        Tree.Transfer(archive);
        Others.Transfer(archive);
    }

    private TourEdge? TakeIfHere(EdgeTable table, Edge edge) =>
        Placement.HomeOf(edge) == _machine && table.RowOf(edge) is var row and not EdgeTable.None ? table.RemoveAt(row) : null;
}
