using Dmpc.Forest.Positions;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Forest.Batches;

/// <summary>What a spread is about.</summary>
internal enum Topic
{
    /// <summary>The subtrees below the deleted tree edges. Every machine offers its replacements.</summary>
    Cuts,

    /// <summary>The positions at which new edges end. Every machine offers its heaviest tree edges between them.</summary>
    Terminals,

    /// <summary>The new tours.</summary>
    Map,
}

/// <summary>A position in a tour.</summary>
internal readonly record struct Place([Vertex] int Root, int At)
{
    public long Key => Keys.Of(Root, At);

    public static Place Of(long key) => new(Keys.Component(key), Keys.Position(key));
}

[Vertex]
internal readonly record struct LocateEnds : IMessage<int>;

internal readonly record struct Ends : IMessage<Located>;

/// <summary>The edges that are new, or that a new weight makes as good as new. No machine stores them now.</summary>
internal readonly record struct Insertions : IMessage<WeightedEdge>;

/// <summary>A tree edge that leaves the forest.</summary>
internal readonly record struct TreeCut(Subtree Subtree, [Vertex] int Child)
{
    public static TreeCut Of(Edge edge, int root, int atU, int atV) => new(new(root, Math.Min(atU, atV), Math.Max(atU, atV) + 1), atU < atV ? edge.V : edge.U);
}

internal readonly record struct Cuts : IMessage<TreeCut>;

/// <summary>A non-tree edge between two pieces of a tour.</summary>
internal readonly record struct Replacement(WeightedEdge Edge, int AtU, int AtV, int PieceOfU, int PieceOfV);

/// <summary>A forest over the pieces, on its way up the merge tree, from one of <paramref name="Senders"/> at its level.</summary>
internal readonly record struct Replacements(int Cuts, int Senders) : IMessage<Replacement>;

/// <summary>A tree edge, whose subtree has the terminals from <paramref name="First"/> to before <paramref name="End"/>.</summary>
internal readonly record struct PathEdge(WeightedEdge Edge, int AtU, int AtV, int First, int End)
{
    public long Range => ((long)First << 32) + End;
}

internal readonly record struct PathEdges : IMessage<PathEdge>;

/// <summary>The positions of a tour from <paramref name="Start"/> up to the next segment's, and where they go.</summary>
/// <param name="Length">That of the new tour.</param>
internal readonly record struct Segment([Vertex] int Root, int Start, [Vertex] int NewRoot, int Shift, int Length);

internal enum Table
{
    Others,
    Tree,
}

/// <summary>An edge's record as it is after the batch.</summary>
internal readonly record struct Arrival(WeightedEdge Edge, [Vertex] int Root, int AtU, int AtV, Table Table);

/// <param name="AfterMap">Whether a map is on its way, which must not shift these again.</param>
internal readonly record struct Arrivals(bool AfterMap) : IMessage<Arrival>;
