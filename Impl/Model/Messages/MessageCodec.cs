using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dmpc.Model;

/// <summary>A message type's layout: a header word (item count and tag), its fields, its items.</summary>
internal static class MessageCodec<T>
    where T : unmanaged, IMessage
{
    public static readonly int Tag = MessageTypes.Register(typeof(T));

    /// <summary>The length without items.</summary>
    public static readonly int Words =
        1 + (typeof(T).GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Length == 0 ? 0 : WordCount.Of<T>(1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<long> words, in T message, int items = 0)
    {
        words[^1] = 0;
        words[0] = ((long)items << 32) | (uint)Tag;
        if (Words > 1)
        {
            words[Words - 1] = 0;
            MemoryMarshal.Write(MemoryMarshal.AsBytes(words[1..]), in message);
        }
    }

    public static void Write<TItem>(Span<long> words, in T message, ReadOnlySpan<TItem> items)
        where TItem : unmanaged
    {
        Write(words, in message, items.Length);
        MemoryMarshal.AsBytes(items).CopyTo(MemoryMarshal.AsBytes(words[Words..]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read(ReadOnlySpan<long> words) => Words > 1 ? MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(words[1..])) : default;

    public static ReadOnlySpan<TItem> ReadItems<TItem>(ReadOnlySpan<long> words)
        where TItem : unmanaged =>
        MemoryMarshal.Cast<long, TItem>(words[Words..])[..(int)(words[0] >> 32)];
}

internal static class WordCount
{
    /// <summary>The 64-bit words that hold <paramref name="count"/> values, packed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of<T>(int count)
        where T : unmanaged =>
        (int)((((long)count * Unsafe.SizeOf<T>()) + 7) >> 3);
}
