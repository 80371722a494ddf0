using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>KONECT's out.* files: "u v [weight [time]]" under a line that says what the columns mean.</summary>
internal sealed class KonectFormat : IGraphFormat
{
    public string Name => "konect";

    public bool HasColumns => true;

    public Evidence? Weigh(Reading input) => Evidence.Certain(input.Lines.Sample().Exists(KonectHeader.Opens), "a comment says sym, asym or bip");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        if (input.Options.TableOption is { } option)
        {
            throw input.Error($"{option} does not apply to a KONECT file; --format edges reads it as a plain list");
        }

        var header = KonectHeader.Of(input);
        var declared = header.Size is { } size
            ? input.Declare(1, size.Left, size.Line, header.IsBipartite ? "L" : "").Concat(input.Declare(1, header.IsBipartite ? size.Right : 0, size.Line, "R"))
            : [];
        var records = Records(input, header);
        return declared.Concat(header is { IsDynamic: true, Structure: "asym" } ? WatchArcs(input, records) : records);
    }

    private static IEnumerable<Update<string>> Records(Reading input, KonectHeader header)
    {
        var options = input.Options;
        var sample = input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked);
        var width = sample.Select(row => row.Count).DefaultIfEmpty(4).Max();
        var weight = options.Weight == ReadOptions.NoColumn ? null : Column(options.Weight, "--weight") ?? (header.HasWeights && width > 2 ? 2 : null);

        // Insertions and deletions only make sense in the order in which they happened.
        var time = options.Window is not null || (header.IsDynamic && width > 3) ? Column(options.Time, "--time") ?? 3 : (int?)null;
        var (weights, times, timeline) = (new NumberReader("weight", options.DecimalMark), new TimeReader(options), new Timeline(input));
        weights.Study(sample, weight ?? 2);
        times.Study(sample, time ?? 3);
        input.ReadAs($"KONECT ({header.Structure} {header.Kind}): {(weight is null ? "no weights" : $"weight = column {weight + 1}")}"
            + (time is null ? "" : $", in the order of time = column {time + 1}") + (header.IsBipartite ? "; the sides are L1, L2, ... and R1, R2, ..." : ""));

        var (left, right) = header.IsBipartite ? ("L", "R") : ("", "");
        var edges = 0L;
        while (input.Lines.Next()?.SplitAtBlanks() is { } row)
        {
            if (row.IsBlankOrMarked)
            {
                continue;
            }

            if (row.Count < 2 || row.Count > Math.Min(4, header.HasWeights || header.IsDynamic ? Math.Max(2, width) : 4))
            {
                throw row.Error("expected 'U V', perhaps with a weight and a time, as in the lines above");
            }

            edges++;
            var (u, v) = (Vertex(row, 0, left, header.Size?.Left, input.Names), Vertex(row, 1, right, header.Size?.Right, input.Names));
            var update = new Update<string>(header.IsDynamic ? KindOf(row) : UpdateKind.InsertEdge, u, v, weight is null ? 1 : weights.Read(row, weight.Value), row.Number);
            if (time is null)
            {
                yield return update;
            }
            else
            {
                timeline.Add(update, times.Read(row, time.Value));
            }
        }

        input.CompareCount("edges", header.Size?.Edges ?? edges, edges);
        foreach (var update in timeline.Replay(times))
        {
            yield return update;
        }
    }

    private static int? Column(string? choice, string option) => choice switch
    {
        null => null,
        "3" => 2,
        "4" => 3,
        _ => throw new InputException($"in a KONECT file {option} is column 3 or 4, not '{choice}'"),
    };

    private static string Vertex(Row row, int field, string side, long? count, NamePool names) =>
        count is { } most ? names.Of(side, row.Whole(field, "vertex", 1, most)) : names.Of(side, row[field]);

    private static UpdateKind KindOf(Row row) => row[2] switch
    {
        "+1" or "1" => UpdateKind.InsertEdge,
        "-1" => UpdateKind.DeleteEdge,
        _ => throw row.Error(2, "change", "is neither +1 nor -1"),
    };

    /// <summary>The graph is undirected, so removing u→v deletes the edge even while v→u stands. The user should know if that happens.</summary>
    private static IEnumerable<Update<string>> WatchArcs(Reading input, IEnumerable<Update<string>> records)
    {
        var arcs = new HashSet<(string, string)>();
        var (count, first) = (0L, 0L);
        foreach (var update in records)
        {
            if (update.Kind == UpdateKind.InsertEdge)
            {
                arcs.Add((update.First, update.Second));
            }
            else
            {
                arcs.Remove((update.First, update.Second));
                if (arcs.Remove((update.Second, update.First)) && update.Kind == UpdateKind.DeleteEdge && count++ == 0)
                {
                    first = update.Line;
                }
            }

            yield return update;
        }

        if (count > 0)
        {
            input.Warn(first, $"the graph is undirected, so removing an arc also removes the opposite one (x{Text.Of(count)})");
        }
    }
}
