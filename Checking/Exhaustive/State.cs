using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Dmpc.Spec;

namespace Dmpc.Checking.Exhaustive;

/// <summary>The machines between two updates, as their saved words, with what the caller and the checker know then.</summary>
/// <param name="Solution">As the reported changes add up. Like the graph, it is sorted.</param>
/// <param name="SavedRounds">What an amortized bound has to spare, on the first path that led here.</param>
internal sealed record State(IReadOnlyList<long[]> Images, IReadOnlyList<WeightedEdge> Graph, IReadOnlyList<WeightedEdge> Solution, long SavedRounds)
{
    /// <summary>
    /// Equal for equal words, graph and solution. Half of a SHA-256 stands in for them, since a search
    /// could not keep the words of all its states. A collision among a billion states has a probability below 10⁻²⁰.
    /// </summary>
    public UInt128 Fingerprint()
    {
        List<long> words = [Graph.Count, Solution.Count, .. Solution.Select(edge => edge.Edge.Word)];
        foreach (var (edge, weight) in Graph)
        {
            words.AddRange(edge.Word, BitConverter.DoubleToInt64Bits(weight));
        }

        foreach (var image in Images)
        {
            words.Add(image.Length);
            words.AddRange(image);
        }

        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(words)), hash);
        return MemoryMarshal.Read<UInt128>(hash);
    }
}
