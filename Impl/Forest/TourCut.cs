using Dmpc.Model;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>The stretch of a tour that a tree edge encloses: the parent is at First and Last, the child's subtree between them.</summary>
internal readonly record struct Subtree([Vertex] int Root, int First, int Last)
{
    public static Subtree Below(TourEdge treeEdge) =>
        new(treeEdge.Component, Math.Min(treeEdge.AtU, treeEdge.AtV), Math.Max(treeEdge.AtU, treeEdge.AtV) + 1);

    public bool Contains(int position) => First < position && position < Last;
}

/// <summary>
/// The index arithmetic of section 5's delete(x,y), with y the child. Anchors on the four positions that vanish
/// are clamped to the next position of the same vertex (docs/errata.md, A7 and A10).
/// </summary>
/// <param name="Child">y, the root of the new tree.</param>
/// <param name="Length">The tour's length before the cut.</param>
internal readonly record struct TourCut(Subtree Subtree, [Vertex] int Child, int Length)
{
    public int LengthY => Subtree.Last - Subtree.First - 3;

    public int LengthX => Length - LengthY - 4;

    public static TourCut At(TourEdge treeEdge, int length) =>
        new(Subtree.Below(treeEdge), treeEdge.AtU < treeEdge.AtV ? treeEdge.Edge.V : treeEdge.Edge.U, length);

    /// <summary>What becomes of the vertex at a position.</summary>
    public TourVertex Map(int position) => Subtree.Contains(position)
        ? new(Child, Clamp(position - Subtree.First - 1, LengthY), LengthY)
        : new(Subtree.Root, Clamp(position > Subtree.First ? position - LengthY - 4 : position, LengthX), LengthX);

    /// <summary>Rejoins the two trees by an edge from a position outside the subtree to one inside it.</summary>
    public TourRelink Relink(int outside, int inside) => new(this, TourLink.Between(Map(outside), Map(inside)));

    private static int Clamp(int position, int length) => Math.Min(Math.Max(position, 1), length);
}
