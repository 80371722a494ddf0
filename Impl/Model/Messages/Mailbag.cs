using System.Runtime.CompilerServices;

namespace Dmpc.Model;

/// <summary>Messages in two flat arrays that are reused from round to round.</summary>
internal sealed class Mailbag
{
    private Envelope[] _envelopes = new Envelope[16];
    private long[] _words = new long[64];

    public int Count { get; private set; }

    /// <summary>The words in use.</summary>
    public int Length { get; private set; }

    public Span<Envelope> Envelopes => _envelopes.AsSpan(0, Count);

    public long[] Words => _words;

    public Inbox AsInbox() => new(Envelopes, _words);

    /// <summary>Adds a message and returns the room for its words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> Add(Delivery delivery, int sender, int receiver, int receivers, int length)
    {
        var offset = Length;
        if (Count == _envelopes.Length || offset + length > _words.Length)
        {
            Grow(length);
        }

        _envelopes[Count++] = new Envelope(delivery, sender, receiver, receivers, offset, length);
        Length = offset + length;
        return _words.AsSpan(offset, length);
    }

    public void Add(in Envelope envelope, long[] words) =>
        words.AsSpan(envelope.Offset, envelope.Length)
            .CopyTo(Add(envelope.Delivery, envelope.Sender, envelope.Receiver, envelope.Receivers, envelope.Length));

    public void Clear() => (Count, Length) = (0, 0);

    private void Grow(int length)
    {
        if (Count == _envelopes.Length)
        {
            Array.Resize(ref _envelopes, 2 * Count);
        }

        if (Length + length > _words.Length)
        {
            Array.Resize(ref _words, checked((Length + length) / 2 * 3));
        }
    }
}
