using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Tables;

/// <summary>An edge per row: SNAP's lists, CSV and TSV, with or without a header.</summary>
internal sealed class TableFormat(string name) : IGraphFormat
{
    public string Name => name;

    public bool HasColumns => true;

    public Evidence? Weigh(Reading input)
    {
        var rows = input.GridOrNull?.Rows ?? [];
        return rows.Count > 0 && rows[^1].Count > 1 && rows.Skip(rows.Count > TableHeader.MostTitleRows ? TableHeader.MostTitleRows : 0).All(row => row.Count == rows[^1].Count)
            ? new(Sureness.Plausible, "the rows all have the same columns, like a list of edges")
            : new(Sureness.Possible, "no other format fits");
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var (timeline, grid) = (new Timeline(input), input.Grid);
        if (Table.Of(input, grid.Separator, grid.Opening, grid.Sample) is not { } table)
        {
            // Nothing but comments has come so far.
            _ = grid.Records().FirstOrDefault() is { } late ? throw late.Error("too many comments come first to tell the columns; --skip passes over them") : 0;
            yield break;
        }

        foreach (var row in grid.Read())
        {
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

        table.Finish();
        foreach (var update in timeline.Replay(table.Times))
        {
            yield return update;
        }
    }
}
