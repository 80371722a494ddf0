using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Tables;

/// <summary>Finds a table's header, below any title, and tells it from a first edge.</summary>
internal static class TableHeader
{
    public const int MostTitleRows = 30;

    public static bool IsValue(ReadOnlySpan<char> cell) => NumberReader.LooksNumeric(cell) || TimeReader.IsDate(cell);

    /// <param name="rows">The opening rows, without comments.</param>
    /// <returns>The header's index, or null if there is none.</returns>
    public static int? Find(Reading input, List<Row> rows, char separator)
    {
        var options = input.Options;
        if (options.Header == false || rows.Count == 0)
        {
            return null;
        }

        var width = rows.CountBy(row => row.Width).MaxBy(pair => (pair.Value, pair.Key)).Key;
        var top = rows.Take(MostTitleRows).Select(row => row.Cells).ToList();
        string[] asked = [.. new[] { options.Source, options.Target, options.Weight, options.Time, options.Action, options.StartTime, options.EndTime }.OfType<string>().Where(name => name != ReadOptions.NoColumn && !NumberReader.IsDigits(name))];
        bool IsFull(string[] cells) => cells.Count(cell => cell != "") >= Math.Max(2, width - (cells is ["", ..] ? 1 : 0)) && (separator != Separators.Blanks || cells.Length == width);
        bool IsNamed(string[] cells) => (separator != Separators.Blanks || cells.Length == width) && !cells.Any(cell => IsValue(cell))
            && (ColumnNames.HasBothEnds(cells) || (asked.Length > 0 && cells.Length > 1 && asked.All(name => cells.Contains(name, StringComparer.OrdinalIgnoreCase))));

        // Only titles can be above a header, and a row is no title if it has the table's shape or is one of several with it.
        var named = top.FindIndex(IsNamed);
        if (named >= 0 && (width == 2 && separator != Separators.Blanks ? named <= 3 : top[..named].Count(IsFull) <= 1 && !top[..named].Exists(cells => IsFull(cells) && IsValue(cells[^1]))))
        {
            if (top[..named].FindIndex(IsFull) is >= 0 and var doubtful)
            {
                input.Warn(rows[doubtful].Number, $"\"{InputException.Excerpt(rows[doubtful].Line)}\" is taken as a title; if it is an edge, give --header no");
            }

            return named;
        }

        var first = Math.Max(0, top.FindIndex(IsFull));

        // pandas numbers the columns that have no names, beside a nameless index.
        if (options.Header == true || top[first] is ["", "0", "1", ..])
        {
            return first;
        }

        return !top[first].Any(cell => IsValue(cell)) && IsHeader(input, rows[first], rows[(first + 1)..], separator) ? first : null;
    }

    /// <summary>How many rows of words come before a table of numbers without a header.</summary>
    public static int TitlesAboveNumbers(Reading input, List<Row> rows)
    {
        var titles = rows.FindIndex(row => IsValue(row[0]) || IsValue(row[1]));
        if (titles is <= 0 or > MostTitleRows || !rows.Skip(titles).All(row => IsValue(row[0]) && IsValue(row[1]))
            || rows.Take(titles).Any(row => row.Width == rows[titles].Width || (row.Width > 2 && IsValue(row[2]) && row.Count == rows[titles].Count)))
        {
            return 0;
        }

        input.Warn(rows[0].Number, $"\"{InputException.Excerpt(rows[0].Line)}\" is taken as a title, and the edges start on line {Text.Of(rows[titles].Number)}");
        return titles;
    }

    /// <summary>The names in the comment just above the data, where they place the columns otherwise than an edge list does.</summary>
    public static string[]? InComment(List<Row> opening, char separator, int width, List<Row> rows)
    {
        var comment = opening.TakeWhile(row => row.IsBlankOrMarked).LastOrDefault(row => row.IsMarked);
        var names = separator is Separators.Blanks ? comment?.CommentWords : comment?.Line.Trim().TrimStart("#%").ToString().Split(separator, StringSplitOptions.TrimEntries);
        if (names?.Length != width || names.Any(name => IsValue(name)))
        {
            return null;
        }

        var roles = Array.ConvertAll(names, ColumnNames.RoleOf);
        var pair = ColumnPairs.In(names).Find(pair => ColumnPairs.NamesVertices(pair) && (!comment!.IsComment || pair.Stem != "" || pair.Marker is "u" or "source" or "from" or "src"));
        var usual = roles is [ColumnRole.Source, ColumnRole.Target, ..] || pair is { First: 0, Second: 1 };
        var placed = usual && Array.IndexOf(roles, ColumnRole.Weight) <= 2 && (width == 2 || rows.Exists(row => IsValue(row[2]))) && ColumnPairs.Span(names, rows) is null;
        return placed || (pair is null && !ColumnNames.HasBothEnds(names)) ? null : names;
    }

    /// <summary>What the names of a series have in common, such as a and b, or v1 and v20.</summary>
    private static string PatternOf(string name) => name.Length == 1 ? "" : string.Concat(name.Where(letter => !char.IsAsciiDigit(letter)));

    private static bool IsHeader(Reading input, Row candidate, List<Row> below, char separator)
    {
        var cells = candidate.Cells;
        var ends = cells.Where(cell => cell != "").Take(2).ToList();
        var vertices = below.Where(row => !row.Line.SequenceEqual(candidate.Line)).SelectMany(row => row.Cells).ToHashSet();
        var known = cells.Count(cell => cell.Length > 1 && ColumnNames.RoleOf(cell) is ColumnRole.Weight or ColumnRole.Time);
        var overValues = Enumerable.Range(0, cells.Length).Where(column => cells[column] != "" && below.Count > 0 && 5 * below.Count(row => IsValue(row[column])) >= 4 * below.Count).ToList();
        if (overValues.Exists(column => IsValue(below[0][column]) && ColumnNames.RoleOf(cells[column]) is ColumnRole.Weight or ColumnRole.Time && !vertices.Contains(cells[column])))
        {
            return true;
        }

        if (ends.Count < 2 || ends.Exists(vertices.Contains))
        {
            return false;
        }

        if ((known > 0 && cells.Length > 2) || ends.TrueForAll(ColumnNames.IsVertexWord) || (ends is ["u", "v"] or ["i", "j"] && overValues.Contains(0))
            || (ColumnNames.StemOf(ends[0], ends[1]) is { } stem && below.Count > 0 && !vertices.Any(name => name.StartsWith(stem, StringComparison.Ordinal))))
        {
            return true;
        }

        if (cells.Length > 2 && ColumnPairs.In(cells).Exists(pair => !vertices.Contains(cells[pair.First]) && !vertices.Contains(cells[pair.Second])
            && (pair.Stem == "" ? pair.IsWorded || overValues.Contains(pair.First) || ColumnNames.RoleOf(cells[0]) == ColumnRole.Id : !vertices.Any(name => name.StartsWith(pair.Stem, StringComparison.OrdinalIgnoreCase)))))
        {
            return true;
        }

        var shown = InputException.Excerpt(candidate.Line);
        if (overValues.Exists(column => IsValue(below[0][column])))
        {
            if (separator == Separators.Blanks && overValues[0] >= 2)
            {
                throw candidate.Error($"this is a header, or an edge with no number in column {Text.Of(overValues[0] + 1)}; give --header yes or --header no");
            }

            input.Warn(candidate.Number, $"\"{shown}\" is taken as a header; if it is an edge, give --header no");
            return true;
        }

        if (below.Count > 0 && (separator != Separators.Blanks || overValues.Count > 0 || ends.Select(PatternOf).Except(vertices.Select(PatternOf)).Any()))
        {
            input.Warn(candidate.Number, $"\"{shown}\" is taken as an edge; if it is a header, give --header yes");
        }

        return false;
    }
}
