using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dmpc.Forest.Positions;

/// <summary>A component id and a position in its tour, as one positive number that sorts by both.</summary>
internal static class Keys
{
    /// <summary>Up to this many keys, a vector scan beats halving.</summary>
    private const int ShortRun = 64;

    public static long Of(int component, int position) => ((long)(component + 1) << 32) + position;

    public static int Component(long key) => (int)(key >> 32) - 1;

    public static int Position(long key) => (int)key;

    /// <summary>How many of the ascending keys are below the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(ReadOnlySpan<long> ascending, long key)
    {
        var (start, length) = (0, ascending.Length);
        for (; length > ShortRun; length -= length >> 1)
        {
            // The sign bit chooses the half, since a branch here would be a coin toss.
            start += (length >> 1) & (int)((ascending[start + (length >> 1)] - key) >> 63);
        }

        var found = ascending.Slice(start, length).IndexOfAnyInRange(key, long.MaxValue);
        return start + (found < 0 ? length : found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<long> keys, long amount)
    {
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(keys);
        var amounts = new Vector<long>(amount);
        foreach (ref var lanes in vectors)
        {
            lanes += amounts;
        }

        foreach (ref var key in keys[(vectors.Length * Vector<long>.Count)..])
        {
            key += amount;
        }
    }
}
