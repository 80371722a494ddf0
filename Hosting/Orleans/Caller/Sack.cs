using System.Runtime.InteropServices;
using Dmpc.Hosting.Workers;
using Dmpc.Model;

namespace Dmpc.Hosting.Caller;

/// <summary>A round's mail in the caller. When it has too many words, they move to a temporary file, and only the envelopes stay.</summary>
/// <param name="mostWords">How many it keeps in memory.</param>
internal sealed class Sack(int mostWords) : IDisposable
{
    private readonly Mailbag _held = new();
    private readonly List<(int Index, int Length)> _stubs = [];
    private List<Envelope> _envelopes = [];
    private Scratch<long>? _words;
    private long[] _buffer = [];

    public bool IsSpilled => _words is not null;

    public int Count => _envelopes.Count + _held.Count;

    /// <summary>In the order in which they were added. Those of a spilled sack do not say where their words are.</summary>
    public ReadOnlySpan<Envelope> Envelopes
    {
        get
        {
            if (!IsSpilled)
            {
                return _held.Envelopes;
            }

            Spill();
            return CollectionsMarshal.AsSpan(_envelopes);
        }
    }

    /// <summary>The envelopes for the meter: a stub has the length of the letter that its worker has kept.</summary>
    public ReadOnlySpan<Envelope> Metered
    {
        get
        {
            var envelopes = _stubs.Count == 0 ? null : Envelopes.ToArray();
            _stubs.ForEach(stub => envelopes![stub.Index] = envelopes[stub.Index] with { Length = stub.Length });
            return envelopes ?? Envelopes;
        }
    }

    /// <summary>Of a sack that is not spilled.</summary>
    public long[] Words => _held.Words;

    /// <inheritdoc cref="Mailbag.Add(Delivery, int, int, int, int)"/>
    public Span<long> Add(Delivery delivery, int sender, int receiver, int receivers, int length)
    {
        if (_held.Length > mostWords)
        {
            Spill();
        }

        return _held.Add(delivery, sender, receiver, receivers, length);
    }

    public void Add(in Envelope envelope, long[] words)
    {
        var room = Add(envelope.Delivery, envelope.Sender, envelope.Receiver, envelope.Receivers, envelope.Length);
        if (OwnMail.IsStub(in envelope))
        {
            _stubs.Add((Count - 1, OwnMail.LengthOf(in envelope)));
        }
        else
        {
            words.AsSpan(envelope.Offset, envelope.Length).CopyTo(room);
        }
    }

    /// <summary>The messages that are wanted, in order. The words of each are valid until the next.</summary>
    public IEnumerable<(Envelope Envelope, long[] Words)> Where(Func<Envelope, bool> wanted)
    {
        var position = 0L;
        for (var index = 0; index < Envelopes.Length;)
        {
            var (end, length) = (index, 0);
            for (; end < Envelopes.Length && length <= mostWords && wanted(Envelopes[end]); end++)
            {
                length += Envelopes[end].Length;
            }

            if (end == index)
            {
                position += Envelopes[index++].Length;
                continue;
            }

            // Neighbours in the sack are neighbours in the file, and are read at once.
            if (_words is not null)
            {
                _buffer = _buffer.Length < length ? new long[2 * length] : _buffer;
                _words.Read(position, _buffer.AsSpan(0, length));
            }

            for (var offset = 0; index < end; offset += Envelopes[index++].Length)
            {
                yield return IsSpilled ? (Envelopes[index] with { Offset = offset }, _buffer) : (Envelopes[index], Words);
            }

            position += length;
        }
    }

    public void Clear()
    {
        _held.Clear();
        _stubs.Clear();
        if (IsSpilled)
        {
            Dispose();
            (_words, _envelopes, _buffer) = (null, [], []);
        }
    }

    public void Dispose() => _words?.Dispose();

    private void Spill()
    {
        if (_held.Count > 0)
        {
            (_words ??= new()).Append(_held.Words.AsSpan(0, _held.Length));
            _envelopes.AddRange(_held.Envelopes);
            _held.Clear();
        }
    }
}
