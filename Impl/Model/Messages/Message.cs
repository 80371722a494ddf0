using System.Runtime.CompilerServices;

namespace Dmpc.Model;

/// <summary>A received run of words.</summary>
public readonly ref struct Message
{
    internal Message(int sender, ReadOnlySpan<long> words)
    {
        Sender = sender;
        Words = words;
    }

    /// <summary>The machine that sent it, or −1 for the caller.</summary>
    public int Sender { get; }

    internal ReadOnlySpan<long> Words { get; }

    internal int Tag => (int)Words[0];

    /// <summary>Whether the message has this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is<T>()
        where T : unmanaged, IMessage =>
        Tag == MessageCodec<T>.Tag;

    /// <summary>Reads the message if it has this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is<T>(out T message)
        where T : unmanaged, IMessage
    {
        var matches = Is<T>();
        message = matches ? MessageCodec<T>.Read(Words) : default;
        return matches;
    }

    /// <summary>Reads the message and its items if it has this type.</summary>
    public bool Is<T, TItem>(out T message, out ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        var matches = Is(out message);
        items = matches ? MessageCodec<T>.ReadItems<TItem>(Words) : default;
        return matches;
    }

    /// <summary>Reads the message, which must have this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T As<T>()
        where T : unmanaged, IMessage =>
        Is<T>() ? MessageCodec<T>.Read(Words) : throw Unexpected();

    /// <summary>Reads the items of the message, which must have this type.</summary>
    public ReadOnlySpan<TItem> Items<T, TItem>()
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        Is<T>() ? MessageCodec<T>.ReadItems<TItem>(Words) : throw Unexpected();

    /// <summary>The error for a message that the receiver's program has no case for.</summary>
    public InvalidOperationException Unexpected() => new($"Unexpected {MessageTypes.WithTag(Tag).Name} from machine {Sender}.");
}
