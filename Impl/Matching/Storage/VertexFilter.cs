using System.Numerics;
using System.Runtime.CompilerServices;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Storage;

/// <summary>A Bloom filter for this many vertices, which keeps the three bits of a vertex in one word.</summary>
internal readonly struct VertexFilter(int vertices)
{
    private const int VerticesPerWord = 5;

    private readonly ulong[] _words = new ulong[(vertices / VerticesPerWord) + 1];

    /// <summary>Reading the array's own length would be a cache miss before each look-up.</summary>
    private readonly uint _length = (uint)(vertices / VerticesPerWord) + 1;

    public void Add(int vertex) => WordOf(vertex) |= BitsOf(vertex);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(int vertex) => (~WordOf(vertex) & BitsOf(vertex)) == 0;

    /// <summary>
    /// Of the events whose bits are set in <paramref name="among"/>, those that may have an end here.
    /// No branch and no store depends on the filter, so the cache misses of all events overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Sift(ReadOnlySpan<HistoryEvent> events, ulong among)
    {
        var kept = 0UL;
        for (; among != 0; among &= among - 1)
        {
            var index = BitOperations.TrailingZeroCount(among);
            kept |= (ulong)Unsafe.BitCast<bool, byte>(MayHave(events[index].U) | MayHave(events[index].V)) << index;
        }

        return kept;
    }

    private static ulong Hash(int vertex) => (uint)vertex * 0x9E3779B97F4A7C15UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitsOf(int vertex) => (1UL << (int)(Hash(vertex) >> 32)) | (1UL << (int)(Hash(vertex) >> 26)) | (1UL << (int)(Hash(vertex) >> 20));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong WordOf(int vertex) => ref _words[(int)(((Hash(vertex) >> 32) * _length) >> 32)];
}
