using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Storage;

internal enum End : short
{
    U,
    V,
}

/// <summary>Where an edge is listed and which samples it has joined. A sample is void once its vertex has another.</summary>
/// <param name="Level">The level of the tail when the edge was last filed.</param>
internal readonly record struct EdgeRecord(Edge Edge, double Weight, int SampleOfU, int SampleOfV, ushort ShardOfU, ushort ShardOfV, short Level, End Tail) : IKeyed
{
    long IKeyed.Key => Edge.Word;

    /// <summary>No edge is a loop.</summary>
    public bool Vacant => Edge.U == Edge.V;

    public int TailVertex => Tail == End.U ? Edge.U : Edge.V;

    public ListId ListOf(int vertex) => vertex == TailVertex ? ListId.Out : (ListId)Level;

    public ushort ShardOf(int vertex) => vertex == Edge.U ? ShardOfU : ShardOfV;

    public int SampleOf(int vertex) => vertex == Edge.U ? SampleOfU : SampleOfV;

    public EdgeRecord InSample(int vertex, int sample) => vertex == Edge.U ? this with { SampleOfU = sample } : this with { SampleOfV = sample };

    /// <summary>
    /// Points the edge downwards. A tie keeps its direction, except at level −1, where it goes by id:
    /// the tail of such an edge has to try again, and around a cycle of them everyone would for ever.
    /// </summary>
    public EdgeRecord FiledBy(int levelOfU, int levelOfV) => this with
    {
        Level = (short)Math.Max(levelOfU, levelOfV),
        Tail = levelOfU > levelOfV ? End.U : levelOfU < levelOfV || levelOfU == Tuning.Bottom ? End.V : Tail,
    };
}
