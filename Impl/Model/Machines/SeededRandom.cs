namespace Dmpc.Model;

/// <summary>The SplitMix64 generator. Its whole state is one word, and its sequence is the same on every runtime.</summary>
internal struct SeededRandom(ulong seed)
{
    private ulong _state = seed;

    /// <summary>A generator for one of many purposes under one seed.</summary>
    public static SeededRandom For(long seed, long purpose) => new(Mix(Mix((ulong)seed) + (ulong)purpose));

    /// <summary>A bijection that spreads every input bit over the whole word.</summary>
    public static ulong Mix(ulong word)
    {
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9UL;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EBUL;
        return word ^ (word >> 31);
    }

    /// <summary>Scales a uniform word to 0..bound−1.</summary>
    public static int Scale(ulong word, int bound) => (int)Math.BigMul(word, (ulong)bound, out _);

    public ulong NextWord() => Mix(_state += 0x9E3779B97F4A7C15UL);

    /// <summary>Uniform in 0..bound−1.</summary>
    public int Next(int bound) => Scale(NextWord(), bound);

    /// <summary>Uniform in [0, 1).</summary>
    public double NextFraction() => (NextWord() >> 11) * (1.0 / (1UL << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
