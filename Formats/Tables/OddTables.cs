using Dmpc.Formats.Lines;
using Dmpc.Formats.Streams;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Tables;

/// <summary>Refuses tables whose rows are no edges, and that no other format reads.</summary>
internal static class OddTables
{
    public static void Refuse(List<Row> rows)
    {
        const string Otherwise = "; give --format edges if its rows are edges";
        if (rows.Exists(row => row[0] is "+") && rows.Skip(1).All(row => row[0] is "+" or "-" or "?"))
        {
            throw rows[0].Error($"this looks like updates, which have spaces between their fields and no header{Otherwise}");
        }

        if (rows.TrueForAll(row => IsArrow(row[1]) && row.Count > 2))
        {
            throw rows[0].Error("column 2 only joins the vertices; give --source 1 --target 3");
        }

        if (rows.TrueForAll(row => row[0] is [.., ':']) || rows.TrueForAll(row => row[0] is ['(' or '[', .., not (')' or ']')] && row.Line.TrimEnd(" ,") is [.., ')' or ']']))
        {
            throw rows[0].Error($"the punctuation would become part of the names; write a row per edge without it{Otherwise}");
        }

        if (rows.Count > 2 && rows.TrueForAll(IsJoinedUpdate))
        {
            throw rows[0].Error($"this looks like updates; write the verb and the two vertices as three columns, as in \"add 1 2\"{Otherwise}");
        }

        if (IsNamedSquare(rows))
        {
            throw rows[0].Error($"this looks like an adjacency matrix, but its rows and columns differ in their names or their number{Otherwise}");
        }

        if (HasRowNames(rows))
        {
            throw rows[0].Error("the header is one name short, so column 1 may name the rows, as R writes them; "
                + $"give --skip {Text.Of(rows[0].Number)}, and --source 2 --target 3 if it does");
        }
    }

    public static bool IsArrow(ReadOnlySpan<char> cell) => cell is "--" or "->" or "<->" or "-" or ":";

    /// <summary>As in "add(1, 2)" and "add 1-2".</summary>
    private static bool IsJoinedUpdate(Row row) =>
        row.Count == 2 && (row[0].IndexOf('(') is > 0 and var open ? Verbs.IsWord(row[0][..open]) : Verbs.IsWord(row[0]) && row[1].ContainsAny('-', ':'));

    /// <summary>A header above a square of numbers with 0 on its diagonal.</summary>
    private static bool IsNamedSquare(List<Row> rows) => rows.Count > 4 && rows.Skip(1).Index().All(pair =>
        pair.Item.Width == rows.Count && NumberReader.TryPlain(pair.Item[pair.Index + 1], out var cell) && cell == 0 && pair.Item.Cells[1..rows.Count].All(each => NumberReader.LooksNumeric(each)));

    /// <summary>R's write.table quotes the header and the rows' names. Told not to, it leaves the rows' numbers as the only sign.</summary>
    private static bool HasRowNames(List<Row> rows)
    {
        var (header, below) = (rows[0], rows[1..]);
        if (header.Count < 2 || below.Count == 0 || below.Exists(row => row.Count != header.Count + 1) || header.Cells.Any(cell => TableHeader.IsValue(cell)))
        {
            return false;
        }

        return rows.TrueForAll(row => row.Line is ['"', ..])
            ? below.DistinctBy(row => row[0].ToString()).Count() == below.Count
            : ColumnNames.HasBothEnds(header.Cells) && below.Index().All(pair => pair.Item[0].SequenceEqual(Text.Of(pair.Index + 1)));
    }
}
