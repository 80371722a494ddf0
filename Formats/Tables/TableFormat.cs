using System.Globalization;
using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Tables;

/// <summary>An edge per row: SNAP's lists, CSV and TSV, with or without a header.</summary>
internal sealed class TableFormat(string name, char? fixedSeparator = null) : IGraphFormat
{
    public string Name => name;

    public bool HasColumns => true;

    public bool Recognises(Reading input) => true;

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var timeline = new Timeline(input);
        var opening = input.Lines.Sample();
        opening.ForEach(RequireShort);
        if (input.Options.Format is null)
        {
            OtherFormats.Refuse(opening);
        }

        var separator = input.Options.Separator ?? fixedSeparator ?? Separators.Detect(opening, name == "csv" || input.HasExtension(".csv", ".tsv"));
        using var rows = (separator == Separators.Blanks ? SplitAtBlanks(input.Lines) : CsvRows.Of(input.Lines, separator)).GetEnumerator();
        var sample = Sample(rows);
        var table = Table.Of(input, separator, opening, sample);
        for (var index = 0; table is not null && (index < sample.Count || rows.MoveNext());)
        {
            var row = index < sample.Count ? sample[index++] : rows.Current;
            if (!table.HoldsEdge(row))
            {
                continue;
            }

            if (input.Options.Window is null)
            {
                yield return table.Edge(row);
            }
            else
            {
                timeline.Add(table.Edge(row), table.Time(row));
            }
        }

        table?.Finish();
        foreach (var update in table is null ? [] : timeline.Replay(table.Times))
        {
            yield return update;
        }
    }

    /// <summary>The opening rows. Of the marked ones above the table, which are never edges, one is enough for a warning.</summary>
    private static List<Row> Sample(IEnumerator<Row> rows)
    {
        List<Row> sample = [];
        var (begun, chars) = (false, 0L);
        while ((!begun || (sample.Count < LineReader.SampleRows && chars < InputLimits.RowLength)) && rows.MoveNext())
        {
            var row = rows.Current;
            if (row.Width > 0 && !row.IsComment && ((begun |= !row.IsMarked) || sample.Count == 0))
            {
                sample.Add(row.Copy());
                chars += row.Line.Length;
            }
        }

        return sample;
    }

    private static void RequireShort(Row row)
    {
        if (row.Line.Length > InputLimits.RowLength && !row.IsComment)
        {
            throw row.Error(string.Create(CultureInfo.InvariantCulture, $"the row is longer than the limit of {InputLimits.RowLength:N0} characters"));
        }
    }

    private static IEnumerable<Row> SplitAtBlanks(LineReader lines)
    {
        while (lines.Next()?.SplitAtBlanks() is { } row)
        {
            RequireShort(row);
            if (row.Line.Contains(':'))
            {
                row.JoinClocks();
            }

            yield return row;
        }
    }
}
