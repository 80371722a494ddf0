using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;

namespace Dmpc.Formats.Tables;

/// <summary>Finds what parts a table's columns.</summary>
internal static class Separators
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>The one that is least likely to be a part of a cell comes first.</summary>
    private const string Candidates = "\t;|,";

    /// <summary>What a line such as "sep=;" tells a spreadsheet.</summary>
    public static char? Announced(Row row) => row is { Number: 1, Line: ['s', 'e', 'p', '=', var separator] } && Candidates.Contains(separator) ? separator : null;

    public static string Describe(char separator) => separator switch
    {
        Blanks => "an edge list",
        '\t' => "TSV",
        ',' => "CSV",
        _ => $"CSV with '{separator}'",
    };

    /// <param name="saidToBeCsv">Whether the user or the file's name says that single characters part the columns.</param>
    public static char Detect(List<Row> sample, bool saidToBeCsv)
    {
        if (sample is [var top, ..] && Announced(top) is { } announced)
        {
            return announced;
        }

        var rows = sample.FindAll(row => !row.IsBlank && !row.IsComment);
        rows = rows.Exists(row => !row.IsMarked) ? rows.FindAll(row => !row.IsMarked) : rows;
        rows = rows.ConvertAll(row => row[0].ContainsAny(";|,") && row[1] is ['#', ..] ? row.Copy().CutComment(1) : row);
        var bare = rows.ConvertAll(row => row.Line.Contains('#') ? row.Copy().CutComment(2) : row);
        if (bare.Zip(rows).Any(pair => pair.Second[pair.First.Count] is "#" || (pair.First.Count < pair.Second.Count && TableHeader.IsValue(pair.First[pair.First.Count - 1])))
            && bare.TrueForAll(row => !row.Line.ContainsAny(";|,")) && (FitBlanks(bare) || !bare.Exists(row => row.Line.Contains('\t'))) && !saidToBeCsv)
        {
            // The marks in a comment part nothing.
            return Blanks;
        }

        var texts = rows.ConvertAll(Unquoted);
        foreach (var text in texts.Take(TableHeader.MostTitleRows))
        {
            if (Candidates.FirstOrDefault(candidate => ColumnNames.HasBothEnds(text.Split(candidate, count: 1000))) is not '\0' and var shown && shown != '\t')
            {
                return shown;
            }
        }

        var counts = Candidates.Select(candidate => (Separator: candidate, Rows: texts.Count(text => Parts(text, candidate)))).OrderByDescending(pair => pair.Rows).ToList();
        var (best, share) = counts[0];
        if (share == 0 || 2 * share < rows.Count)
        {
            return Blanks;
        }

        if (best != '\t' && counts[1].Rows == share && texts.Exists(text => text.Split(best).Any(cell => cell.Contains(counts[1].Separator) && !cell.Contains(", ") && !NumberReader.LooksNumeric(cell.Trim()))))
        {
            throw rows[0].Error($"both '{best}' and '{counts[1].Separator}' could part the columns; give --separator");
        }

        return best == '\t' ? TabsOrBlanks(rows, saidToBeCsv) : MarkOrBlanks(rows, best, everywhere: share == rows.Count, saidToBeCsv);
    }

    private static char TabsOrBlanks(List<Row> rows, bool saidToBeCsv)
    {
        if (rows.TrueForAll(row => row.Cells.All(cell => NumberReader.LooksNumeric(cell))))
        {
            // Numbers have no spaces inside, but an empty cell between them keeps its place if all rows are of one length.
            var tabs = rows[0].Line.Count('\t');
            return rows.TrueForAll(row => row.Line.Count('\t') == tabs && !row.Line.Contains(' '))
                && rows.Exists(row => row.Count != rows[0].Count || row.Line.Trim().IndexOf("\t\t") > row[0].Length) ? '\t' : Blanks;
        }

        var cellsHaveSpaces = rows.Exists(row => row.Line.ToString().Split('\t', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Length != row.Count);
        return !FitBlanks(rows) || saidToBeCsv ? '\t'
            : rows.Exists(row => row.Line.Count('\t') != rows[0].Line.Count('\t')) ? Blanks
            : cellsHaveSpaces ? throw rows[0].Error("tabs alone, or spaces too, could part the columns; give --separator tab or --separator space")
            : '\t';
    }

    private static char MarkOrBlanks(List<Row> rows, char mark, bool everywhere, bool saidToBeCsv)
    {
        if (!FitBlanks(rows) || rows.Exists(row => row.Cells.Any(cell => cell.StartsWith(mark) || cell.EndsWith(mark))) || (saidToBeCsv && everywhere))
        {
            return mark;
        }

        var onlyInNumbers = rows.TrueForAll(row => !row[0].Contains(mark) && !row[1].Contains(mark));
        return !everywhere || onlyInNumbers ? Blanks : throw rows[0].Error($"both spaces and '{mark}' could part the columns; give --separator space or --separator '{mark}'");
    }

    /// <summary>Whether splitting at blanks gives a regular table, with numbers or dates after the vertices in all rows but a header.</summary>
    private static bool FitBlanks(List<Row> rows) =>
        rows[0].Count >= 2 && rows.TrueForAll(row => row.Count == rows[0].Count)
        && rows.Skip(rows.Count > 1 ? 1 : 0).All(row => row.Cells.Skip(2).All(cell => TableHeader.IsValue(cell)));

    /// <summary>A tab next to a comma or a semicolon is only padding.</summary>
    private static bool Parts(string text, char candidate) =>
        (candidate == '\t' ? text.Trim().Replace(",\t", ",").Replace(";\t", ";") : text).Contains(candidate);

    private static string Unquoted(Row row) =>
        string.Concat(row.Line.ToString().Split('"').Select((part, index) => index % 2 == 0 ? part : string.Concat(part.Select(letter => Candidates.Contains(letter) ? '_' : letter))));
}
