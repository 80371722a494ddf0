using System.ComponentModel;

namespace Dmpc.Spec;

/// <summary>Finds what a mistyped name was meant to be.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spelling
{
    /// <summary>A sentence to append to a message, with its leading space. It is empty if no name is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        var lower = typed.ToLowerInvariant();
        var letters = lower.TrimStart('-');
        var close = names.Select(name => (Name: name, Distance: Distance(letters, name.ToLowerInvariant().TrimStart('-'))))
            .Where(pair => pair.Distance <= Math.Clamp((letters.Length + 1) / 3, 1, 3) || (letters.Length >= 3 && pair.Name.Contains(letters, StringComparison.OrdinalIgnoreCase)));
        return close.OrderBy(pair => pair.Distance).Select(pair => $" Did you mean '{pair.Name}'?").FirstOrDefault("");
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.</summary>
    private static int Distance(string from, string to)
    {
        const int Longest = 100;
        if (Math.Max(from.Length, to.Length) > Longest)
        {
            return int.MaxValue;
        }

        var edits = new int[from.Length + 1][];
        for (var i = 0; i <= from.Length; i++)
        {
            edits[i] = new int[to.Length + 1];
            for (var j = 0; j <= to.Length; j++)
            {
                edits[i][j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(edits[i - 1][j], edits[i][j - 1]) + 1, edits[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i][j] = Math.Min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }

        return edits[from.Length][to.Length];
    }
}
