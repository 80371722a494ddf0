using System.ComponentModel;
using System.Globalization;

namespace Dmpc.Spec;

/// <summary>How names and numbers are spelled in every output, whatever the culture.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Text
{
    /// <summary>The shortest text that reads back as this number.</summary>
    public static string Of(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The digits, without groups.</summary>
    public static string Of(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A vertex's text in the invariant culture.</summary>
    public static string Name<TVertex>(TVertex vertex) => Convert.ToString(vertex, CultureInfo.InvariantCulture) ?? "";

    /// <summary>"1 state" or "2 states".</summary>
    public static string Count(long number, string noun, string? plural = null) => $"{Of(number)} {(number == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>Backslash-escapes what would break a line of tab-separated fields.</summary>
    public static string Escape(string name) =>
        name.AsSpan().ContainsAny("\\\t\n\r")
            ? name.Replace("\\", @"\\").Replace("\t", @"\t").Replace("\n", @"\n").Replace("\r", @"\r")
            : name;

    /// <summary>Spells out the characters that a terminal would obey: control codes other than tab and line feed, and changes of writing direction.</summary>
    public static string Inert(string text) =>
        text.Any(IsActive) ? string.Concat(text.Select(letter => IsActive(letter) ? $"\\u{(int)letter:x4}" : letter.ToString())) : text;

    private static bool IsActive(char letter) => (char.IsControl(letter) && letter is not ('\t' or '\n')) || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
