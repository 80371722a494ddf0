using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;

namespace Dmpc.Formats.Lists;

/// <summary>Adjacency lists with a mark after the vertex: "a: b c", "a -> b c", or a tab before neighbours that commas part.</summary>
internal static class MarkedLists
{
    /// <summary>Among this many numbered rows, the neighbours' own rows may be too far down to be seen.</summary>
    private const int ManyRows = 100;

    /// <summary>Null if the opening rows have none. Names such as GO:0005 and 12:30 have colons too, so a mark without a space needs lists that name each other.</summary>
    public static string? MarkOf(Reading input)
    {
        var rows = input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked);
        return rows.Count == 0 ? null
            : rows.TrueForAll(row => At(row, ":") is > 0 and var colon && row.Line[(colon + 1)..] is [] or [' ' or '\t', ..]) ? ":"
            : rows.TrueForAll(row => At(row, ":") > 0 && row.Line.Count(':') == 1) && NameEachOther(rows, ":") ? ":"
            : rows.TrueForAll(row => row[1] is "->") && rows.Exists(row => row.Count != rows[0].Count) && NameEachOther(rows, "->") ? "->"
            : rows.Exists(row => row.Line.Contains(',')) && rows.TrueForAll(row => At(row, "\t") > 0 && row.Line.Count('\t') == 1) && NameEachOther(rows, "\t") ? "\t"
            : null;
    }

    /// <summary>Each row's vertex and neighbours, and its line.</summary>
    public static IEnumerable<(string[], long)> Read(Reading input, string mark)
    {
        var commas = HasCommas(input.Lines.Sample());
        var closer = CloserOf(input.Lines.Sample(), mark, commas);
        string[] Open(string[] names) => names is [_, .., var last] && last == closer ? names[..^1] : names;
        while (input.Lines.Next()?.SplitAtBlanks().CutComment(1) is { } row)
        {
            if (!row.IsBlankOrMarked)
            {
                yield return (At(row, mark) is > 0 and var at
                    ? row.Line[at..].ContainsAny("()") || row.Line[(at + 1)..].Contains(':') ? throw row.Error("a list holds names only; write weighted edges a row each") : Open(Names(row, mark, commas))
                    : throw row.Error("expected a vertex, a mark and its neighbours, as in the rows above"), row.Number);
            }
        }
    }

    /// <summary>A word such as -1 or NULL that ends every list and heads none.</summary>
    private static string? CloserOf(List<Row> rows, string mark, bool commas)
    {
        var lists = rows.Where(row => !row.IsBlankOrMarked).Select(row => row.Copy().SplitAtBlanks().CutComment(1)).Where(row => At(row, mark) > 0).Select(row => Names(row, mark, commas)).ToList();
        return lists is [[.., var last], _, ..] && last.ToUpperInvariant() is "-1" or "NULL" or "NIL" or "NONE" && lists.TrueForAll(list => list[^1] == last && list[0] != last) ? last : null;
    }

    private static int At(Row row, string mark) => row.Line.IndexOf(mark) is > 0 and var at && row.Line[..at].Trim() is { IsEmpty: false } head && !head.ContainsAny(",;\t") ? at : -1;

    private static bool HasCommas(List<Row> rows) => rows.Exists(row => !row.IsMarked && row.Copy().CutComment(1).Line.Contains(','));

    private static string[] Names(Row row, string mark, bool commas)
    {
        static string Bare(string name) => name is ['"' or '\'', _, .., '"' or '\''] ? name[1..^1] : name;
        var (at, rest) = (At(row, mark), new Row(""));
        rest.Load(row.Number, row.Line[(at + mark.Length)..].Trim().TrimEnd(',').TrimStart("[{").TrimEnd("]}"));
        var neighbours = mark == "->" && rest.Line.Contains("->", StringComparison.Ordinal) ? rest.Line.ToString().Split("->", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : commas ? rest.Line.ToString().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : rest.SplitAtBlanks().Cells;
        return [Bare(row.Line[..at].Trim().ToString()), .. neighbours.Select(Bare)];
    }

    private static bool NameEachOther(List<Row> rows, string mark)
    {
        var commas = HasCommas(rows);
        var closer = CloserOf(rows, mark, commas);
        var lists = rows.ConvertAll(row => At(row, mark) > 0 ? Names(row, mark, commas) : [""]);
        var (heads, named) = (lists.Select(list => list[0]).ToHashSet(), lists.SelectMany(list => list[1..]).Where(name => name != closer).ToList());
        return heads.Count == lists.Count
            && (2 * named.Count(heads.Contains) > named.Count || (lists.Count > ManyRows && lists.Exists(list => list.Length != lists[0].Length) && heads.Concat(named).All(name => NumberReader.IsDigits(name))));
    }
}
