using System.Runtime.CompilerServices;

namespace Dmpc.Reduction.Structures;

/// <summary>What a stretch of an Euler tour holds, in one word. Zeros are a vertex with nothing attached.</summary>
/// <param name="Packed">Twice the number of arcs, plus 1 if a vertex is marked.</param>
/// <param name="Best">The highest priority of a vertex, or 0.</param>
internal readonly record struct Tally(int Packed, int Best) : INodeKind<Tally>
{
    /// <summary>The cells of a node that hold the tally of its subtree, and its own.</summary>
    public const int Total = Links.Cells;
    public const int Own = Total + 2;

    public static Tally Arc => new(2, 0);

    public static Tally Mark => new(1, 0);

    public static bool Reversible => false;

    public static bool HasTotals => true;

    /// <summary>Of a whole tour, where k vertices have 2(k−1) arcs.</summary>
    public int Vertices => (Packed >> 2) + 1;

    public bool Marked => (Packed & 1) != 0;

    /// <summary>Inside a loop <see cref="Math.Max(int, int)"/> compiles to a branch, which the processor cannot predict here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tally Sum(Tally first, Tally second)
    {
        var lead = first.Best - second.Best;
        return new(first.Packed + second.Packed - (first.Packed & second.Packed & 1), first.Best - (lead & (lead >> 31)));
    }

    public static void HandOver<TMemory>(TMemory memory, int oldRoot, int newRoot)
        where TMemory : IMemory
    {
    }

    /// <summary>Whether a marked vertex is here, or one of this priority.</summary>
    public bool Has(Tally wanted) => wanted.Marked ? Marked : Best == wanted.Best;
}
