using Dmpc.Model;

namespace Dmpc.Hosting.Workers;

/// <summary>
/// The letters between the machines of one worker. Their words stay here. The caller gets a stub for each, which it meters and orders
/// with the other mail, and sends back. Every message has a header, so a stub is known by having no words.
/// </summary>
internal sealed class OwnMail
{
    /// <summary>The caller keeps the order of the stubs from one sender.</summary>
    private readonly Dictionary<(int Sender, int Receiver), Queue<long[]>> _letters = [];
    private readonly Mailbag _whole = new();

    public static bool IsStub(in Envelope envelope) => envelope.Length == 0;

    /// <summary>The words of the letter that a stub in a report stands for.</summary>
    public static int LengthOf(in Envelope stub) => stub.Offset;

    /// <summary>Adds a stub to the mail that will be reported, and returns the room for the letter's words.</summary>
    public Span<long> Post(Mailbag posted, int sender, int receiver, int length)
    {
        posted.Add(Delivery.Mail, sender, receiver, receivers: 1, length: 0);
        posted.Envelopes[^1] = posted.Envelopes[^1] with { Offset = length };
        if (!_letters.TryGetValue((sender, receiver), out var queue))
        {
            _letters.Add((sender, receiver), queue = new());
        }

        var words = new long[length];
        queue.Enqueue(words);
        return words;
    }

    /// <summary>The mail with a letter in place of each stub. It is valid until the next call.</summary>
    /// <param name="envelopes">Addressed by slot.</param>
    public Mailbag Complete(Envelope[] envelopes, long[] words, Share share)
    {
        _whole.Clear();
        foreach (var envelope in envelopes)
        {
            if (IsStub(envelope))
            {
                var letter = _letters[(envelope.Sender, share.MachineAt(envelope.Receiver))].Dequeue();
                _whole.Add(envelope with { Offset = 0, Length = letter.Length }, letter);
            }
            else
            {
                _whole.Add(in envelope, words);
            }
        }

        return _whole;
    }
}
