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

    public bool Recognises(Reading input)
    {
        // A pipe's first query must be answered before a second line comes, so the first record decides if it can.
        var first = input.Lines.Opening().FirstOrDefault(row => !row.IsBlankOrMarked || IsVersion(row));
        if (first is null)
        {
            return input.Lines.Ended ? false : throw input.Error("too many comments come first to tell the format; give --format");
        }

        if (IsVersion(first) || HasSign(first))
        {
            return true;
        }

        var rows = input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked);
        return rows.Exists(row => row.Lead is '+' or '?') && rows.TrueForAll(row => row.Lead is '+' or '-' or '?' && row[1] is not ['+' or '-', ..] && !row[0].ContainsAny(",;|"))
            ? throw first.Error("these look like updates without a space after the sign; add the spaces, or give --format edges if the signs belong to the names")
            : 2 * rows.Count(HasSign) >= rows.Count;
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
                yield return Parse(row.SplitAtBlanks(), input.Names);
            }
        }
    }

    private static bool IsVersion(Row row) => row.Line.StartsWith(VersionPrefix);

    private static bool HasSign(Row row) => row[0] is "+" or "-" or "?";

    private static string Quoted(string name) =>
        name == "" || name.AsSpan().ContainsAny('\n', '\r') ? throw new ArgumentException("The update format has no empty names, and none with line ends.", nameof(name))
        : name.AsSpan().ContainsAny(" \t\u00a0\"") ? $"\"{name.Replace("\"", "\"\"")}\""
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
            ('-', _) => throw row.Error("'-' takes one vertex or two"),
            ('?', _) => throw row.Error("'?' takes two vertices"),
            _ => throw row.Error("an update starts with '+', '-' or '?' and a space, and a comment with '#'"),
        };
        var first = names.Of(row[1]);
        return new Update<string>(kind, first, row.Count > 2 ? names.Of(row[2]) : first, row.Count > 3 ? row.Weight(3) : 1, row.Number);
    }
}
