using Dmpc.Reduction.Structures;

namespace Dmpc.Reduction.Hdt;

/// <summary>The record of an edge of the fully dynamic minimum spanning forest, behind the cells of the index.</summary>
internal static class RecordCells
{
    public const int Count = WaitingAtV + Chain.LinkCells + 1;

    /// <summary>Its links in the lists of its two ends.</summary>
    public const int AtU = EdgeIndex<LocalMemory>.RecordCells;
    public const int AtV = AtU + Chain.LinkCells;

    /// <summary>Its link among the non-tree edges that wait for a structure.</summary>
    public const int Waiting = AtV + Chain.LinkCells;

    /// <summary>Its link among the waiting edges of U, at an even address.</summary>
    public const int WaitingAtU = Waiting + Chain.LinkCells;

    /// <summary>Its link among the edges that ever entered or left the forest, latest first.</summary>
    public const int Changed = WaitingAtU + Chain.LinkCells;

    /// <summary>For a tree edge, its node in the link-cut tree and its arcs in the tours. Else 0.</summary>
    public const int PathNode = Changed + Chain.LinkCells;
    public const int Arcs = PathNode + 1;

    /// <summary>The list of its copies in the structures.</summary>
    public const int Copies = Arcs + 1;

    /// <summary>A bit for each structure whose copy of the forest has it.</summary>
    public const int Linked = Copies + 1;

    /// <summary>A bit for each structure that has not seen its latest change.</summary>
    public const int Behind = Linked + 1;

    /// <summary>Its link among the waiting edges of V. The address is odd, which tells it from <see cref="WaitingAtU"/> in the same list.</summary>
    public const int WaitingAtV = Behind + 1;
}
