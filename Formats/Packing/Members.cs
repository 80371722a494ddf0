using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Dmpc.Formats.Packing;

/// <summary>Finds the one graph among an archive's files.</summary>
internal static partial class Members
{
    /// <param name="files">Each file's name, and a way to its bytes that holds until the next file.</param>
    /// <param name="wanted">The name that the user gave, with or without its folders.</param>
    /// <returns>The graph's position among the files.</returns>
    public static int Choose(IEnumerable<(string Name, Func<Stream> Open)> files, string? wanted)
    {
        List<(int Index, string Name, bool IsProse)> found = [];
        foreach (var (index, (name, open)) in files.Index())
        {
            if (index == InputLimits.Members)
            {
                throw new PackingException(string.Create(CultureInfo.InvariantCulture, $"the archive has more members than the limit of {InputLimits.Members:N0}"));
            }

            if (name is "xl/workbook.xml" or "xl/workbook.bin" or "META-INF/manifest.xml")
            {
                throw new PackingException("this is a spreadsheet, which cannot be read; save the sheet as CSV");
            }

            if (!name.EndsWith('/') && (wanted is null ? !Note().IsMatch(name) : name == wanted || name.EndsWith("/" + wanted, StringComparison.Ordinal)))
            {
                found.Add((index, name, MayBeNote().IsMatch(name) || IsProse(open)));
            }
        }

        var graphs = found.Exists(file => !file.IsProse) ? found.FindAll(file => !file.IsProse) : found;
        return graphs switch
        {
            [var only] => only.Index,
            [] => throw new PackingException(wanted is null ? "the archive holds no graph; --member names a file to read all the same" : $"the archive has no member '{InputException.Excerpt(wanted)}'"),
            _ => throw new PackingException($"the archive holds several files that may be graphs ({string.Join(", ", graphs.Take(8).Select(file => InputException.Excerpt(file.Name)))}{(graphs.Count > 8 ? ", ..." : "")}); --member names the one to read"),
        };
    }

    /// <summary>Whether it is empty, or most of its opening is sentences.</summary>
    private static bool IsProse(Func<Stream> open)
    {
        using var stream = open();
        var start = new byte[1024];
        var text = Encoding.Latin1.GetString(start, 0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        return 2 * text.Split('\n').Where(line => Sentence().IsMatch(line)).Sum(line => line.Length + 1) >= text.Length;
    }

    [GeneratedRegex(@"(^|/)(__MACOSX/.*|\.[^/]+|(read_?me|licen[cs]e|copying|citation|changelog|notice|authors|manifest)([._-][^/]*)?|thumbs\.db|desktop\.ini|(meta|ent)\.[^/]*|[^/]*\.(md|rst|pdf|html?|bib|docx?|png|jpe?g|svg|py|sh|r|md5|sha256))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Note();

    [GeneratedRegex(@"(^|/)(notes?|info|about|description|credits|metadata|datapackage)(\.(txt|json|ya?ml|xml))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MayBeNote();

    [GeneratedRegex(@"^[A-Z][^\t]*( [a-z]+,?){2}[^\t]*[.:]\s*$|^[A-Za-z]+( [a-z]+[,.]?){6}|^https?://[^\s,;]+\s*$|^\w[^\t,;|]* (the|of|is|are|by|from|for|and) [^\t,;|]+$")]
    private static partial Regex Sentence();
}
