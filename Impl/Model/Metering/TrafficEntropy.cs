namespace Dmpc.Model;

/// <summary>Section 8's metric: how evenly the words are spread over the ordered pairs of distinct machines.</summary>
/// <param name="MostBits">What an even spread over all pairs has: log₂ μ(μ−1) for μ machines.</param>
internal readonly record struct TrafficEntropy(double Bits, double MostBits)
{
    /// <summary>From 0, for silence or a single pair, to 1.</summary>
    public double Share => MostBits == 0 ? 0 : Math.Min(1, Bits / MostBits);

    /// <summary>Totals and means over the updates have the same entropy, since it is taken of their shares.</summary>
    public static TrafficEntropy Of(IEnumerable<long> wordsOfPairs, int machines)
    {
        var total = (double)wordsOfPairs.Sum();
        return new(wordsOfPairs.Sum(words => words / total * Math.Log2(total / words)), machines < 2 ? 0 : Math.Log2(machines * (machines - 1.0)));
    }

    public override string ToString() => FormattableString.Invariant($"{Bits:0.0} bits, {Share * 100:0}% of the most possible");
}
