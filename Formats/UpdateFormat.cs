using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>The project's own format: a line per insertion, deletion or query.</summary>
internal sealed class UpdateFormat : IGraphFormat
{
    private const string VersionPrefix = "# dmpc-updates ";
    private const string Version = "1";

    public string Name => "updates";

    /// <summary>Writes the version line, which is optional for readers, and then the updates.</summary>
    /// <exception cref="ArgumentException">A name is empty or has a line end.</exception>
    public static void Write(TextWriter output, IEnumerable<Update<string>> updates)
    {
        output.Write(VersionPrefix + Version + "\n");
        foreach (var update in updates)
        {
            output.Write(update.Spell(Quoted));
            output.Write('\n');
        }
    }

    public Evidence? Weigh(Reading input)
    {
        // A pipe's first query must be answered before a second line comes, so the first record decides if it can.
        var first = input.Lines.Opening().FirstOrDefault(row => !row.IsBlankOrMarked || IsVersion(row));
        if (first is null)
        {
            return input.Lines.Ended ? null : throw input.Error("too many comments come first to tell the format; give --format");
        }

        if (IsVersion(first) || HasSign(first))
        {
            return Evidence.Certain(IsVersion(first) || !HasTimes(input), IsVersion(first) ? "it has the version line" : "its first record starts with +, - or ?");
        }

        var rows = input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked);
        return rows.Exists(row => row.Lead is '+' or '?') && rows.TrueForAll(row => row.Lead is '+' or '-' or '?' && row[1] is not ['+' or '-', ..] && !row[0].ContainsAny(",;|"))
            && !rows.TrueForAll(row => row.Count > 2 && row[0] is "+1" or "-1" or "?")
            ? throw first.Error("these look like updates without a space after the sign; add the spaces, or give --format edges if the signs belong to the names")
            : 2 * rows.Count(HasSign) >= rows.Count ? new(Sureness.Possible, "most records start with +, - or ?") : null;
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("updates");
        while (input.Lines.Next() is { } row)
        {
            if (row.Lead == '#' && IsVersion(row) && row.Line[VersionPrefix.Length..].Trim() is not Version)
            {
                throw row.Error($"this release reads version {Version} of the update format");
            }

            if (!row.IsBlank && row.Lead != '#')
            {
                yield return Parse(WithoutComment(row.SplitAtBlanks()), input.Names);
            }
        }
    }

    /// <summary>
    /// Whether the signs are another program's, with a field more than ours have. The first deletion shows it.
    /// A pipe is only waited for while its last fields look like Unix times.
    /// </summary>
    private static bool HasTimes(Reading input)
    {
        var (before, rows) = (input.IsPipe ? 1e8 : double.MinValue, 0);
        foreach (var line in (input.IsPipe ? input.Lines.Opening() : input.Survey()).Where(row => !row.IsBlankOrMarked && (++rows <= LineReader.SampleRows || row.Lead != '+')))
        {
            var row = WithoutComment(line.Copy().SplitAtBlanks());
            if (row.Count < 4 || TimeReader.IsDate(row[3]) || TimeReader.IsDate(row[4]))
            {
                return row.Count >= 4;
            }

            if (!NumberReader.TryPlain(row[row.Count - 1], out var time) || time < before)
            {
                return false;
            }

            if (row.Lead != '+')
            {
                return rows > 1 && row.Lead == '-';
            }

            before = time;
        }

        return false;
    }

    /// <summary>In "+ a #b" the # starts a name.</summary>
    private static Row WithoutComment(Row row) => row.CutComment(row.Count > 3 && row[2] is "#" && !NumberReader.LooksNumeric(row[3]) ? 2 : 3);

    private static bool IsVersion(Row row) => row.Line.StartsWith(VersionPrefix);

    private static bool HasSign(Row row) => row[0] is "+" or "-" or "?";

    private static string Quoted(string name) =>
        name == "" || name.AsSpan().ContainsAny('\n', '\r') ? throw new ArgumentException("The update format has no empty names, and none with line ends.", nameof(name))
        : name.Any(letter => char.IsWhiteSpace(letter) || letter == '"') ? $"\"{name.Replace("\"", "\"\"")}\""
        : name;

    private static Update<string> Parse(Row row, NamePool names)
    {
        var kind = (row[0] is [var sign] ? sign : ' ', row.Count) switch
        {
            ('+', 3 or 4) => UpdateKind.InsertEdge,
            ('-', 3) => UpdateKind.DeleteEdge,
            ('?', 3) => UpdateKind.Query,
            ('+', 2) => UpdateKind.AddVertex,
            ('-', 2) => UpdateKind.RemoveVertex,
            ('+', _) => throw row.Error("'+' takes a vertex, or two vertices and perhaps a weight"),
            ('-', _) => throw row.Error("'-' takes one vertex or two (--format stream reads updates with times)"),
            ('?', _) => throw row.Error("'?' takes two vertices"),
            _ => throw row.Error("an update starts with '+', '-' or '?' and a space, and a comment with '#'"),
        };
        var first = names.Of(row[1]);
        return new Update<string>(kind, first, row.Count > 2 ? names.Of(row[2]) : first, row.Count > 3 ? row.Weight(3) : 1, row.Number);
    }
}
