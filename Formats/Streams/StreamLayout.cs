using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Streams;

/// <summary>Which column of a stream holds what, counted from 0. It has an action, or else a start and an end.</summary>
internal sealed record StreamLayout(int? Action, int Source, int Target)
{
    /// <summary>As the time's column: the last field, wherever a row ends.</summary>
    public const int Last = -1;

    public int? Weight { get; init; }

    /// <summary>The time of an action, or the start of an interval.</summary>
    public int? Time { get; init; }

    public int? End { get; init; }

    public int Width { get; init; }

    public string? Remark { get; init; }

    /// <summary>Under a header, columns are found as in any table.</summary>
    public static StreamLayout Named(Reading input, string[] names, Row first, List<Row> rows, int? action, int? start = null, int? end = null)
    {
        var columns = new Columns(input, names, names.Length, first, rows, reserved: [.. new[] { action, start, end }.OfType<int>()], timed: action is not null);
        return new(action, columns.Source, columns.Target) { Weight = columns.Weight, Time = start ?? columns.Time, End = end, Width = names.Length, Remark = columns.Remark };
    }

    /// <summary>Without one, the ends are the first two columns that are nothing else. A word as in "add edge 1 2" is passed over, and so is an arrow.</summary>
    public static StreamLayout Placed(Reading input, List<Row> rows, Verbs verbs, int? action, int? start = null, int? end = null)
    {
        var (options, width) = (input.Options, Math.Max(3, rows.Max(row => row.Width)));
        int? Chosen(string? choice, string option) => choice == ReadOptions.NoColumn ? null : Columns.Find(choice, option, null, width, rows[0]);
        var (source, target, weight) = (Chosen(options.Source, "--source"), Chosen(options.Target, "--target"), Chosen(options.Weight, "--weight"));
        var time = start ?? Chosen(options.Time, "--time");
        var free = Enumerable.Range(0, width + 6).Where(column => !new[] { action, source, target, weight, time, end }.Contains(column) && (column > 1 || width == 3 || !rows.TrueForAll(row => IsNoun(row[column])))).ToList();
        if (width > 3 && rows.TrueForAll(row => OddTables.IsArrow(row[free[1]])))
        {
            free.RemoveAt(1);
        }

        bool FitsBetterShifted() => action > free[2] && (source ?? target) is null
            && ActionColumn.Undoing(rows, new(action, free[1], free[2]), verbs) is var shifted && ActionColumn.Undoing(rows, new(action, free[0], free[1]), verbs) is var unshifted
            && (shifted > unshifted || (shifted == unshifted && width == 4 && NeverFalls(rows, 0) && FirstColumn.HoldsRowIds(rows, 0) && rows.Exists(row => !NumberReader.LooksNumeric(row[action.Value]))));
        if (time is null && width > 3 && free[0] < 2 && (action == 1 || FirstColumn.HoldsTimes(rows) || FitsBetterShifted()
            || rows.TrueForAll(row => TimeReader.IsDate(row[free[0]]))) && rows.TrueForAll(row => TableHeader.IsValue(row[free[0]])))
        {
            time = free[0];
            free.RemoveAt(0);
        }

        var next = new Queue<int>(free);
        return new(action, source ?? next.Dequeue(), target ?? next.Dequeue()) { Weight = weight, Time = time, End = end, Width = width };
    }

    /// <summary>Tells a weight from a time in the fields after the ends. A time is a date, or deletions have it too and it never falls.</summary>
    public StreamLayout WithTail(List<Row> rows, Verbs verbs, ReadOptions options)
    {
        var tail = Enumerable.Range(0, Width).Where(column => column > Math.Min(Source, Target) && !new[] { Action, Source, Target, Weight, Time, End }.Contains(column)).ToList();
        tail.RemoveAll(column => column < Target && OddTables.IsArrow(rows[0][column]));
        var time = Time;
        if (time is null && tail is [var first, ..] && rows.FindAll(row => verbs.Of(row[Action!.Value]) != UpdateKind.Query || row.Width > first) is var timed && timed.TrueForAll(row => row.Width > first))
        {
            var deletes = options.Window is not null || timed.Exists(row => verbs.Of(row[Action!.Value]) == UpdateKind.DeleteEdge);
            bool IsTime(int column) => timed.TrueForAll(row => TimeReader.IsDate(Cell(row, column)))
                || (deletes && (NeverFalls(timed, column) || timed.TrueForAll(row => NumberReader.TryWhole(Cell(row, column), out var seconds) && seconds > 500_000_000)));
            time = tail[^1] == Width - 1 && IsTime(Last) ? Last : IsTime(first) ? first : null;
            tail.Remove(time == Last ? Width - 1 : time ?? -1);
        }

        var weight = options.Weight is not null || tail is [] ? Weight : tail[0];
        var unused = options.Weight is null && tail.Count > 1 ? $"column {Text.Of(tail[1] + 1)} is not used; --weight and --time pick columns" : null;
        return this with { Time = time, Weight = weight, Remark = unused };
    }

    public string Describe(string[]? names)
    {
        (string Role, int? Column)[] roles = [("action", Action), ("source", Source), ("target", Target), ("weight", Weight), (End is null ? "time" : "start", Time), ("end", End)];
        return string.Join(", ", roles.Where(role => role.Column is not null).Select(role => $"{role.Role} = {(role.Column == Last ? "the last field" : Columns.Label(role.Column!.Value, names))}"));
    }

    private static bool IsNoun(ReadOnlySpan<char> word) => word.ToString().ToLowerInvariant() is "edge" or "arc" or "link" or "conn" or "node" or "vertex";

    private static ReadOnlySpan<char> Cell(Row row, int column) => row[column == Last ? row.Width - 1 : column];

    private static bool NeverFalls(List<Row> rows, int column)
    {
        var values = rows.ConvertAll(row => NumberReader.TryPlain(Cell(row, column), out var value) ? value : double.NaN);
        return values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second);
    }
}
