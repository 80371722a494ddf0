using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Streams;

/// <summary>Other programs' updates: a table with a column of verbs or signs, or with each edge's start and end.</summary>
internal sealed class StreamFormat : IGraphFormat
{
    public string Name => "stream";

    public bool HasColumns => true;

    public Evidence? Weigh(Reading input)
    {
        if (input.Options.StreamOption is { } option)
        {
            return new(Sureness.Certain, $"{option} is given");
        }

        try
        {
            return input.GridOrNull is null ? null : StreamPlan.Of(input, new Verbs(input.Options))?.Evidence;
        }
        catch (InputException)
        {
            // The columns make no sense, and the reader of tables will say why.
            return null;
        }
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var (grid, verbs) = (input.Grid, new Verbs(input.Options));
        var plan = StreamPlan.Of(input, verbs) ?? throw input.Error("no column says what to do with each edge; give --action with --insert-words and --delete-words, or --start-time and --end-time");
        var layout = plan.Names is null ? plan.Layout.WithTail(WithDeletions(grid, plan, verbs), verbs, input.Options) : plan.Layout;
        if (input.Options.Window is not null && (layout.Time is null || layout.End is not null))
        {
            throw input.Error(layout.End is null ? "--window needs a column of times; name it with --time" : "--window does not apply to intervals, which have ends of their own");
        }

        var (weights, times) = (grid.Numbers("weight"), new TimeReader(input.Options, grid.UsualMark));
        weights.Study(layout.Weight is null ? [] : plan.Rows, layout.Weight ?? 0);
        times.Study(layout.Time is null ? [] : plan.Rows, layout.Time == StreamLayout.Last ? layout.Width - 1 : layout.Time ?? 0);
        times.Study(layout.End is null ? [] : plan.Rows, layout.End ?? 0);
        input.ReadAs($"{(layout.End is null ? "a stream of updates" : "intervals")}: {layout.Describe(plan.Names)}");
        if (layout.Remark is { } remark)
        {
            input.Warn(remark);
        }

        var rows = grid.Records().Where(row => row.Number >= plan.Rows[0].Number);
        Update<string> Parse(Row row) => Record(input, row, layout, verbs, weights);
        return Declared(input, plan).Concat(layout.End is not null ? Spans(input, rows, layout, times, Parse) : layout.Time is null ? rows.Select(Parse) : Timed(input, rows, layout, times, Parse));
    }

    /// <summary>The opening rows, and if they only insert, those from the first deletion on.</summary>
    private static List<Row> WithDeletions(Grid grid, StreamPlan plan, Verbs verbs)
    {
        bool Deletes(Row row) => plan.Layout.Action is not { } action || verbs.Of(row[action]) == UpdateKind.DeleteEdge;
        return plan.Layout.Width == 3 || plan.Rows.Exists(Deletes) ? plan.Rows
            : [.. plan.Rows, .. grid.Survey().SkipWhile(row => row.Number <= plan.Rows[^1].Number || !Deletes(row)).Take(LineReader.SampleRows).Select(row => row.Copy())];
    }

    private static IEnumerable<Update<string>> Declared(Reading input, StreamPlan plan)
    {
        if (plan.Counts is not { } counts)
        {
            return [];
        }

        if (counts.Fit(input.Grid.Survey(), plan.Layout.Source, plan.Layout.Target) is not var (first, records) || (counts.Records is null && records == counts.Vertices))
        {
            input.Warn(counts.Line, "the numbers above the updates are passed over, as they do not count the vertices that follow");
            return [];
        }

        input.CompareCount("updates", counts.Records ?? records, records);
        return counts.Declare(input, first);
    }

    private static Update<string> Record(Reading input, Row row, StreamLayout layout, Verbs verbs, NumberReader weights)
    {
        var kind = layout.Action is not { } action ? UpdateKind.InsertEdge
            : verbs.Of(row[action]) ?? throw row.Error(action, "action", "is not known; --insert-words, --delete-words and --query-words name the words, and --action none reads every row as an edge");
        var fields = row.Width - (layout.Time == StreamLayout.Last && kind != UpdateKind.Query ? 1 : 0);
        if (row.Width > layout.Width)
        {
            throw row.Error($"there are too many columns: the opening rows have {Text.Of(layout.Width)} and this one has {Text.Of(row.Width)}");
        }

        var first = row[layout.Source].IsEmpty ? throw row.Error(layout.Source, "source", "") : input.Names.Of(row[layout.Source]);
        if (kind is UpdateKind.AddVertex or UpdateKind.RemoveVertex)
        {
            return new(kind, first, first, Line: row.Number);
        }

        var second = row[layout.Target].IsEmpty || fields <= layout.Target ? throw row.Error("the target is missing") : input.Names.Of(row[layout.Target]);
        return new(kind, first, second, kind == UpdateKind.InsertEdge && layout.Weight is { } weight && (weight < fields || row.Count > weight + 1 || row.Count > row.Width) ? weights.Read(row, weight) : 1, row.Number);
    }

    /// <summary>Updates only make sense in the order in which they happened. A query without a time has that of the row before it.</summary>
    private static IEnumerable<Update<string>> Timed(Reading input, IEnumerable<Row> rows, StreamLayout layout, TimeReader times, Func<Row, Update<string>> parse)
    {
        var (timeline, time, fell) = (new Timeline(input), (decimal?)null, false);
        foreach (var row in rows)
        {
            var (update, column) = (parse(row), layout.Time == StreamLayout.Last ? row.Width - 1 : layout.Time!.Value);
            var now = update.Kind == UpdateKind.Query && (column == layout.Target || row[column].IsEmpty) ? time ?? 0 : times.Read(row, column);
            if (now < time && !fell)
            {
                fell = true;
                input.Warn(row.Number, "the time falls here, so the updates are replayed in the order of their times, not of their lines");
            }

            timeline.Add(update, (time = now).Value);
        }

        return timeline.Replay(times);
    }

    private static IEnumerable<Update<string>> Spans(Reading input, IEnumerable<Row> rows, StreamLayout layout, TimeReader times, Func<Row, Update<string>> parse)
    {
        List<(Update<string> Edge, decimal Start, decimal? End)> spans = [];
        foreach (var row in rows)
        {
            var (start, end) = (times.Read(row, layout.Time!.Value), ColumnPairs.IsOpen(row[layout.End!.Value]) ? (decimal?)null : times.Read(row, layout.End.Value));
            spans.Add((parse(row), start, end < start ? throw row.Error(layout.End.Value, "end", "is before the start (--end-time none keeps every edge)") : end));
        }

        if (input.Options.EndTime is null && spans.TrueForAll(span => span.End is not null))
        {
            input.Warn("every interval ends, so no edge is left at the end; --end-time none keeps them all");
        }

        return Intervals.Replay(spans);
    }
}
