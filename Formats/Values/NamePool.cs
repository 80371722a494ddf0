using System.Globalization;

namespace Dmpc.Formats.Values;

/// <summary>
/// Makes the strings for names. Small numbers are made once each. Any other name gets a new string that dies young,
/// which is cheaper than an old one that has left the cache.
/// </summary>
internal sealed class NamePool
{
    private const int MostNumbers = 1 << 14;

    /// <summary>By value. It grows with the number of names read, and never with the size of one.</summary>
    private string?[] _numbers = new string?[256];
    private int _misses;

    public string Of(ReadOnlySpan<char> name) =>
        name.Length < 6 && name is not ['0', _, ..] && NumberReader.TryWhole(name, out var number) ? Of("", number) : name.ToString();

    /// <param name="side">"L" or "R" in a bipartite graph, and otherwise empty.</param>
    public string Of(string side, ReadOnlySpan<char> name) => side == "" ? Of(name) : string.Concat(side, name);

    public string Of(string side, long id)
    {
        if (side != "")
        {
            return string.Create(CultureInfo.InvariantCulture, stackalloc char[21], $"{side}{id}");
        }

        if (id < _numbers.Length)
        {
            return _numbers[id] ??= id.ToString(CultureInfo.InvariantCulture);
        }

        if (id < MostNumbers && ++_misses > _numbers.Length / 16)
        {
            Array.Resize(ref _numbers, 2 * _numbers.Length);
        }

        return id.ToString(CultureInfo.InvariantCulture);
    }
}
