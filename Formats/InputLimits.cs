using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>Past these an input is refused, before memory is set aside for it.</summary>
internal static class InputLimits
{
    /// <summary>A METIS line lists all of a vertex's neighbours, so this allows a degree of about two million.</summary>
    public const int LineLength = 16_000_000;

    /// <summary>A table's row, with the line ends inside its quotes.</summary>
    public const int RowLength = 1_000_000;

    /// <summary>Of elements, lists and subgraphs inside each other.</summary>
    public const int Nesting = 200;

    public const string TooDeep = "the nesting is deeper than the limit of 200 levels";

    /// <summary>The edges that DOT's subgraphs stand for. Two lists of n names make n² of them.</summary>
    public const int ImpliedEdges = 10_000_000;

    /// <summary>Of archives and compression. A .tar.gz has two.</summary>
    public const int Layers = 4;

    public const int Members = 100_000;

    /// <summary>Unpacked bytes per packed byte, once there are more than <see cref="FreelyUnpacked"/>.</summary>
    public const long PackingRatio = 500;

    public const long FreelyUnpacked = 128 << 20;

    /// <summary>The least that a vertex's name and its number take.</summary>
    public const int BytesPerVertex = 128;

    public const int Vertices = Capacity.MostVertices;

    public const int Edges = Capacity.MostEdges;
}
