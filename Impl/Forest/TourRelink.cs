namespace Dmpc.Forest;

/// <summary>A cut and the link that repairs it. Together they move a subtree within its tour, and the positions that it passes make way.</summary>
internal readonly record struct TourRelink(TourCut Cut, TourLink Link)
{
    /// <summary>The positions of the subtree and of the edge above it.</summary>
    public int Width => Cut.LengthY + 4;

    /// <summary>The positions that the subtree passes, from Start to before End, and what is added to them.</summary>
    public (int Start, int End, int Shift) Passed => Link.Splice < Cut.Subtree.First
        ? (Link.Splice + 1, Cut.Subtree.First, Width)
        : (Cut.Subtree.Last + 1, Link.Splice + Width + 1, -Width);
}
