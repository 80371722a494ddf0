using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Dmpc.Model;

namespace Dmpc.Checking.Coyote.Exhaustive;

/// <summary>Stands in for a run of words with half of their SHA-256, since a search could not keep the words of all its states.</summary>
internal sealed class Digest
{
    private readonly List<long> _words = [];

    public Digest Add(params ReadOnlySpan<long> words)
    {
        _words.Add(words.Length);
        _words.AddRange(words);
        return this;
    }

    public Digest Add(UInt128 digest) => Add((long)(ulong)(digest >> 64), (long)(ulong)digest);

    /// <summary>The first word is the machine's own generator, which decides nothing while the search makes the draws.</summary>
    public Digest AddImage(long[] image) => Add(image.AsSpan(1));

    /// <summary>Messages in any order give the same digest, since every order will be tried.</summary>
    public Digest AddUnordered(ReadOnlySpan<Envelope> envelopes, long[] words)
    {
        var sorted = envelopes.ToArray();
        Array.Sort(sorted, (first, second) => RouteOf(first).CompareTo(RouteOf(second)) is not 0 and var order
            ? order
            : words.AsSpan(first.Offset, first.Length).SequenceCompareTo(words.AsSpan(second.Offset, second.Length)));
        Add(sorted.Length);
        foreach (var envelope in sorted)
        {
            Add((long)envelope.Delivery, envelope.Sender, envelope.Receiver, envelope.Receivers).Add(words.AsSpan(envelope.Offset, envelope.Length));
        }

        return this;
    }

    /// <summary>Returns the digest, and starts anew.</summary>
    public UInt128 Take()
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_words)), hash);
        _words.Clear();
        return MemoryMarshal.Read<UInt128>(hash);
    }

    private static (Delivery, int, int, int) RouteOf(Envelope envelope) => (envelope.Delivery, envelope.Sender, envelope.Receiver, envelope.Receivers);
}
