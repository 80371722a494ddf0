using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Dmpc.Model;
using Dmpc.Spec;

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

    public Digest Add(string text) => Add(text.Select(letter => (long)letter).ToArray());

    public Digest AddEdges(WeightedEdge[] edges) => Add(edges.SelectMany(edge => (long[])[edge.Edge.Word, BitConverter.DoubleToInt64Bits(edge.Weight)]).ToArray());

    public Digest Add(UInt128 digest) => Add((long)(ulong)(digest >> 64), (long)(ulong)digest);

    /// <summary>The first word is the machine's own generator, which decides nothing while the search makes the draws.</summary>
    public Digest AddImage(long[] image) => Add(image.AsSpan(1));

    /// <summary>Messages in any order give the same digest, since every order will be tried.</summary>
    public Digest AddUnordered(Inbox messages)
    {
        var all = new long[messages.Count][];
        for (var index = 0; index < all.Length; index++)
        {
            var envelope = messages.Envelopes[index];
            all[index] = [(long)envelope.Delivery, envelope.Sender, envelope.Receiver, envelope.Receivers, .. messages[index].Words];
        }

        Array.Sort(all, (first, second) => first.AsSpan().SequenceCompareTo(second));
        return all.Aggregate(Add(all.Length), (digest, words) => digest.Add(words));
    }

    /// <summary>Returns the digest, and starts anew.</summary>
    public UInt128 Take()
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_words)), hash);
        _words.Clear();
        return MemoryMarshal.Read<UInt128>(hash);
    }
}
