using Dmpc.Formats.Lines;
using Dmpc.Formats.Lists;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Streams;

/// <summary>How a table is read as updates, and what speaks for that.</summary>
/// <param name="Rows">The opening rows of data.</param>
internal sealed record StreamPlan(StreamLayout Layout, Evidence Evidence, List<Row> Rows, string[]? Names, Counts? Counts)
{
    /// <summary>Null if no column holds actions and no two hold intervals.</summary>
    public static StreamPlan? Of(Reading input, Verbs verbs)
    {
        var (grid, options) = (input.Grid, input.Options);
        if (grid.Rows.Count == 0)
        {
            return null;
        }

        var counts = grid.Rows.Count > 1 && grid.Rows.Take(3).Any(row => row.Width > 2) ? Counts.Of(grid.Rows) : null;
        var header = counts is null ? HeaderOf(input, verbs) : null;
        var rows = grid.Rows.FindAll(row => row.Number > (header?.Number ?? counts?.Line ?? 0));
        if (rows.Count == 0)
        {
            return null;
        }

        var (first, width) = (header ?? rows[0], header?.Width ?? rows.Max(row => row.Width));
        var names = header?.Cells[..width] ?? TableHeader.InComment(grid.Opening, grid.Separator, width, rows);
        int? Chosen(string? choice, string option) => choice == ReadOptions.NoColumn ? null : Columns.Find(choice, option, names, width, first);
        StreamLayout Lay(int? action, int? start = null, int? end = null)
        {
            var layout = names is null ? StreamLayout.Placed(input, rows, verbs, action, start, end) : StreamLayout.Named(input, names, first, rows, action, start, end);
            var guessed = (options.Source ?? options.Target) is null && (names is null || (!ColumnNames.HasBothEnds(names) && ColumnPairs.In(names) is []));
            return guessed && action is not null && rows.Exists(row => !NumberReader.LooksNumeric(row[action.Value])) ? ActionColumn.WithFittingEnds(layout, rows, verbs) : layout;
        }

        if (Chosen(options.Action, "--action") is { } named)
        {
            return new(Lay(named), new(Sureness.Certain, "--action names a column"), rows, names, counts);
        }

        var span = names is null || options.EndTime == ReadOptions.NoColumn || (options.StreamOption is null && (options.Window ?? options.Time) is not null) ? null : ColumnPairs.Span(names, rows);
        var (start, end) = (Chosen(options.StartTime, "--start-time"), Chosen(options.EndTime, "--end-time"));
        int?[] taken = [Chosen(options.Source, "--source"), Chosen(options.Target, "--target"), Chosen(options.Weight, "--weight"), Chosen(options.Time, "--time")];
        if ((start ?? end) is not null || (span is not null && !taken.Contains(span.First) && !taken.Contains(span.Second)))
        {
            var layout = Lay(null, start ?? span?.First ?? throw first.Error("--end-time needs --start-time"), end ?? span?.Second ?? throw first.Error("--start-time needs --end-time"));
            return new(layout, new(Sureness.Likely, "each row has a start and an end"), rows, names, counts);
        }

        var insisted = options.StreamOption is not null || options.Format is not null;
        var plans = (options.Action == ReadOptions.NoColumn ? [] : Enumerable.Range(0, Math.Min(width, 30)))
            .Where(column => !taken.Contains(column) && ActionColumn.MayBe(rows, column, names?[column], verbs))
            .Select(column => (Column: column, Layout: Lay(column)))
            .Select(each => (each.Layout, Evidence: ActionColumn.Weigh(input, each.Layout, rows, names?[each.Column], verbs)
                ?? (insisted && rows.TrueForAll(row => verbs.Of(row[each.Column]) is not null) ? new(Sureness.Possible, $"column {Text.Of(each.Column + 1)} holds actions") : null)));
        return plans.Where(plan => plan.Evidence is not null).OrderByDescending(plan => (plan.Evidence!.Sureness, ActionColumn.Undoing(rows, plan.Layout, verbs)))
            .Select(plan => new StreamPlan(plan.Layout, plan.Evidence!, rows, names, counts)).FirstOrDefault();
    }

    /// <summary>A first row with a verb in it is an update, whatever else it has.</summary>
    private static Row? HeaderOf(Reading input, Verbs verbs)
    {
        var grid = input.Grid;
        var top = grid.Rows[0].Cells;
        if (input.Options.Header is null && !ColumnNames.HasBothEnds(top) && top.Index().Any(cell =>
            grid.Rows.Take(5).All(row => verbs.Of(row[cell.Index]) is not null && (TableHeader.IsValue(cell.Item) || !TableHeader.IsValue(row[cell.Index])))))
        {
            return null;
        }

        // Over a column of verbs, a word that is none names the column.
        return TableHeader.Find(input.Quietly(), grid.Rows, grid.Separator) is { } index ? grid.Rows[index]
            : input.Options.Header is null && grid.Rows.Count > 2 && top.Length > 2 && !top.Any(cell => TableHeader.IsValue(cell))
                && Enumerable.Range(0, Math.Min(30, top.Length)).Any(column => ActionColumn.IsNamed(top[column]) || grid.Rows.Skip(1).All(row => verbs.Of(row[column]) is not null)) ? grid.Rows[0] : null;
    }
}
