using System.Text;

namespace Dmpc.Formats.Values;

/// <summary>Finds names that were probably meant as one: Bob and BOB, 12 and 12.0, an accent stored in two ways.</summary>
internal static class Lookalikes
{
    /// <summary>Warns of the first such pair, and of a name that stands for a missing value.</summary>
    public static void Report(IEnumerable<string> names, Action<string> warn)
    {
        if (names.FirstOrDefault(name => name is "NA" or "N/A" or "#N/A" or "<NA>" or "NaN" or "nan" or "null" or @"\N") is { } missing)
        {
            warn($"'{missing}' is taken as a vertex; if it stands for a missing value, it joins rows that have nothing in common");
        }

        if (Among(names) is var (one, other))
        {
            warn($"'{InputException.Excerpt(one)}' and '{InputException.Excerpt(other)}' are spelled differently, and so are different vertices");
        }
    }

    private static (string One, string Other)? Among(IEnumerable<string> names)
    {
        HashSet<string>? set = null;
        var byOutline = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names.Where(name => name.Length >= 3 && !NumberReader.IsDigits(name)))
        {
            // R writes 100000 as 1e+05.
            var stem = char.IsAsciiDigit(name[0]) && (name.Contains("e+", StringComparison.OrdinalIgnoreCase) || name.EndsWith(".00", StringComparison.Ordinal))
                && NumberReader.TryPlain(name, out var number) && double.IsInteger(number) && number < 1e18 ? Spec.Text.Of((long)number)
                : name.EndsWith(".0", StringComparison.Ordinal) ? name[..^2] : name.TrimEnd('.');
            if (stem != name && (set ??= [.. names]).Contains(stem))
            {
                return (stem, name);
            }

            var outline = Outline(name, blurAccents: false);
            if (!byOutline.TryAdd(outline, name) && byOutline[outline] != name)
            {
                return (byOutline[outline], name);
            }
        }

        // Unicode's own normalization needs culture data, which the tool does without.
        var combined = names.Where(HasCombiningMark).ToLookup(name => Outline(name, blurAccents: true));
        return combined.Count == 0 ? null : names.Where(name => !Ascii.IsValid(name) && !HasCombiningMark(name))
            .SelectMany(name => combined[Outline(name, blurAccents: true)].Select(other => ((string, string)?)(name, other))).FirstOrDefault();
    }

    private static bool HasCombiningMark(string name) => name.AsSpan().ContainsAnyInRange('\u0300', '\u036f');

    /// <summary>The name with full-width letters narrowed, and perhaps a ? for each Latin letter with an accent.</summary>
    private static string Outline(string name, bool blurAccents)
    {
        if (Ascii.IsValid(name))
        {
            return name;
        }

        var outline = new StringBuilder();
        foreach (var letter in name)
        {
            if (blurAccents && letter is >= '\u0300' and <= '\u036f' && outline.Length > 0)
            {
                outline[^1] = '?';
            }
            else
            {
                outline.Append(letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - '\uff01' + '!') : blurAccents && letter is (>= '\u00c0' and <= '\u024f') or (>= '\u1e00' and <= '\u1eff') ? '?' : letter);
            }
        }

        return outline.ToString();
    }
}
