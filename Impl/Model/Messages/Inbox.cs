using System.Runtime.CompilerServices;

namespace Dmpc.Model;

/// <summary>The messages delivered to one receiver. It is valid until that receiver's next round.</summary>
public readonly ref struct Inbox
{
    private readonly long[] _words;

    internal Inbox(ReadOnlySpan<Envelope> envelopes, long[] words)
    {
        Envelopes = envelopes;
        _words = words;
    }

    internal ReadOnlySpan<Envelope> Envelopes { get; }

    /// <summary>The number of messages.</summary>
    public int Count => Envelopes.Length;

    /// <summary>A message by its place in the order of delivery.</summary>
    public Message this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref readonly var envelope = ref Envelopes[index];
            return new Message(envelope.Sender, _words.AsSpan(envelope.Offset, envelope.Length));
        }
    }

    /// <summary>The message of this type, where the protocol delivers exactly one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T The<T>()
        where T : unmanaged, IMessage
    {
        for (var index = 0; index < Count; index++)
        {
            if (this[index].Is(out T message))
            {
                return message;
            }
        }

        throw Missing(typeof(T));
    }

    /// <summary>Goes through the messages in the order of delivery.</summary>
    public Enumerator GetEnumerator() => new(this);

    private static InvalidOperationException Missing(Type type) => new($"No {type.Name} was delivered.");

    /// <summary>Lets <c>foreach</c> go through an inbox.</summary>
    public ref struct Enumerator
    {
        private readonly Inbox _inbox;
        private int _index = -1;

        internal Enumerator(Inbox inbox) => _inbox = inbox;

        /// <summary>The message reached.</summary>
        public readonly Message Current => _inbox[_index];

        /// <summary>Steps to the next message, if there is one.</summary>
        public bool MoveNext() => ++_index < _inbox.Count;
    }
}
