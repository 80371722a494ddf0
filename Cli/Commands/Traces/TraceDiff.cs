using Dmpc.Spec;

namespace Dmpc.Cli.Traces;

/// <summary>Reads two traces in step, in constant memory, and describes the first place where they part.</summary>
internal sealed class TraceDiff(TraceReader before, TraceReader after, TextWriter output)
{
    private const int LinesBefore = 4;
    private const int LinesAfter = 8;
    private const int LongestShown = 300;

    /// <returns>Whether they differ.</returns>
    public bool Print()
    {
        var context = new Queue<string>();
        string? shared = null;
        for (Advance(); before.Line == after.Line && before.Line is { } line; Advance())
        {
            shared = before.Record;
            context.Enqueue(line);
            if (context.Count > LinesBefore)
            {
                context.Dequeue();
            }
        }

        var (titlesDiffer, bodiesDiffer) = (before.Title != after.Title, before.Line != after.Line);
        if (titlesDiffer)
        {
            output.WriteLine($"the runs differ: {before.Title} -> {after.Title}");
        }

        if (!bodiesDiffer)
        {
            output.WriteLine(titlesDiffer ? "their updates, rounds and messages are the same" : $"the traces are the same: {before.TotalCost.Rounds} rounds");
            return titlesDiffer;
        }

        // Where both are between records, the inputs differ, and no one record has two costs to compare.
        var between = (before.AtRecord || before.Line is null) && (after.AtRecord || after.Line is null);
        output.WriteLine($"the traces part at line {before.Number}, {Place(between, shared)}");
        output.WriteLine($"--- {before.Name}\n+++ {after.Name}");
        context.ToList().ForEach(line => Show(' ', line, from: 0));
        var column = before.Line.AsSpan().CommonPrefixLength(after.Line);
        var costs = (Old: FinishRecord(before, '-', column), New: FinishRecord(after, '+', column));
        while (before.Line is not null || after.Line is not null)
        {
            Advance();
        }

        output.WriteLine();
        if (!between && shared is not null)
        {
            output.WriteLine($"this {(shared.StartsWith("step", StringComparison.Ordinal) ? "update" : "query")}: {Change(costs.Old, costs.New)}");
        }

        output.WriteLine($"whole run: {Change(before.TotalCost, after.TotalCost)}");
        return true;
    }

    private static string Change(TraceCost old, TraceCost now)
    {
        static string Of(string name, long old, long now) => old == now ? $"{name} {old}" : $"{name} {old} -> {now} ({(now > old ? "+" : "")}{Text.Of(now - old)})";

        return string.Join(
            ", ",
            Of("rounds", old.Rounds, now.Rounds),
            Of("words", old.Words, now.Words),
            Of("most active machines", old.MostActive, now.MostActive),
            Of("most words in a round", old.MostWords, now.MostWords));
    }

    private void Advance()
    {
        foreach (var trace in (ReadOnlySpan<TraceReader>)[before, after])
        {
            if (trace.Line is not null)
            {
                trace.Advance();
            }
        }
    }

    private string Place(bool between, string? shared)
    {
        // If one trace goes on with a round where the other opens the next, they part in the earlier one.
        var round = new[] { before.Round, after.Round }.Where(number => number > 0).DefaultIfEmpty().Min();
        return between ? $"where their inputs differ{(shared is null ? "" : $", after \"{shared}\"")}"
            : shared is null ? "before the first update"
            : round > 0 ? $"in round {round} of \"{shared}\""
            : $"in \"{shared}\"";
    }

    /// <summary>Shows a few lines from the parting on, and returns what the record that both had begun cost in this trace.</summary>
    private TraceCost FinishRecord(TraceReader trace, char sign, int column)
    {
        if (trace.Line is null)
        {
            Show(sign, "(the trace ends)", from: 0);
        }

        var cost = trace.AtRecord ? trace.PreviousRecordCost : trace.RecordCost;
        var within = !trace.AtRecord;
        for (var count = 0L; trace.Line is { } line && (count == 0 || !trace.AtRecord); count++)
        {
            if (count <= LinesAfter)
            {
                Show(sign, count < LinesAfter ? line : "    ...", count == 0 ? column : 0);
            }

            cost = within ? trace.RecordCost : cost;
            trace.Advance();
        }

        return cost;
    }

    /// <summary>A message can carry thousands of items, so a long line is shown around the column of interest.</summary>
    private void Show(char sign, string line, int from)
    {
        var start = from < LongestShown ? 0 : from - (LongestShown / 2);
        var end = Math.Min(line.Length, start + LongestShown);
        output.WriteLine($"{sign} {(start > 0 ? "..." : "")}{line[start..end]}{(end < line.Length ? "..." : "")}");
    }
}
