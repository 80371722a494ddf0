using Dmpc.Forest.Batches;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>One machine's tree edges, or its other edges, by row. A subclass decides where the positions of their ends are kept.</summary>
internal abstract class EdgeTable
{
    public const int None = -1;

    public int Count { get; protected set; }

    public int Words => 1 + (2 * Count) + (3 * WordCount.Of<int>(Count));

    public abstract ReadOnlySpan<WeightedEdge> Edges { get; }

    /// <summary>Setting moves the ends of a row's edge, and nothing else.</summary>
    public abstract TourEdge this[int row] { get; set; }

    public abstract int RowOf(Edge edge);

    /// <summary>It may change the rows of other edges, and so may <see cref="RemoveAt"/>.</summary>
    public abstract void Add(TourEdge edge);

    public abstract TourEdge RemoveAt(int row);

    public abstract TourEdge[] ToArray();

    public abstract void Move(in SegmentMap map);

    public void Transfer(Archive archive)
    {
        var count = archive.Count(Count);
        var rows = archive.Loading ? new TourEdge[count] : ToArray();
        var edges = Array.ConvertAll(rows, row => new WeightedEdge(row.Edge, row.Weight));
        var components = Array.ConvertAll(rows, row => row.Component);
        var atU = Array.ConvertAll(rows, row => row.AtU);
        var atV = Array.ConvertAll(rows, row => row.AtV);
        archive.Values(edges.AsSpan());
        archive.Values(components.AsSpan());
        archive.Values(atU.AsSpan());
        archive.Values(atV.AsSpan());
        for (var row = 0; archive.Loading && row < count; row++)
        {
            Add(new TourEdge(edges[row].Edge, edges[row].Weight, components[row], atU[row], atV[row]));
        }
    }
}
