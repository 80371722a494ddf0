using System.Runtime.CompilerServices;
using Dmpc.Reduction.Structures;
using Dmpc.Spec;

namespace Dmpc.Reduction.Hdt;

/// <summary>Nodes of a link-cut tree that know the heaviest edge of their path. Vertices and edges are both nodes, and a vertex holds zeros.</summary>
/// <param name="Rank">The weight as a whole number of the same order, and above 0.</param>
/// <param name="Ends">The edge's <see cref="Edge.Word"/>, which breaks ties.</param>
internal readonly record struct Heaviest(ulong Rank, ulong Ends) : INodeKind<Heaviest>
{
    public const int Total = Links.Cells;
    public const int Own = Total + 4;
    public const int NodeCells = Own + 4;

    public static bool Reversible => true;

    public static bool HasTotals => true;

    public Edge Edge => Edge.FromWord((long)Ends);

    public static Heaviest Of(WeightedEdge edge)
    {
        // Adding zero turns −0 into 0, which it equals.
        var bits = BitConverter.DoubleToInt64Bits(edge.Weight + 0.0);
        return new((ulong)(bits < 0 ? ~bits : bits ^ long.MinValue), (ulong)edge.Edge.Word);
    }

    /// <summary>Selects by a mask, since no branch on random weights can be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Heaviest Sum(Heaviest first, Heaviest second)
    {
        var takeSecond = 0UL - Unsafe.BitCast<bool, byte>(first.IsLighterThan(second));
        return new(first.Rank ^ ((first.Rank ^ second.Rank) & takeSecond), first.Ends ^ ((first.Ends ^ second.Ends) & takeSecond));
    }

    public static void HandOver<TMemory>(TMemory memory, int oldRoot, int newRoot)
        where TMemory : IMemory
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLighterThan(Heaviest other) => (Rank < other.Rank) | ((Rank == other.Rank) & (Ends < other.Ends));
}
