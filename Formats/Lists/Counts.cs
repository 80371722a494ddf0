using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>A header of bare counts: N and M, on one line or two.</summary>
/// <param name="Line">The header's last line.</param>
internal sealed record Counts(long Vertices, long? Records, long Line)
{
    public static Counts? Of(List<Row> rows) => rows switch
    {
        [{ Width: 2 } both, ..] when NumberReader.TryWhole(both[0], out var n) && NumberReader.TryWhole(both[1], out var m) => new(n, m, both.Number),
        [{ Width: 1 } first, { Width: 1 } second, ..] when NumberReader.TryWhole(first[0], out var n) && NumberReader.TryWhole(second[0], out var m) => new(n, m, second.Number),
        [{ Width: 1 } only, ..] when NumberReader.TryWhole(only[0], out var n) => new(n, null, only.Number),
        _ => null,
    };

    /// <summary>Whether the vertices start at 0 or at 1, and how many records there are. Null if some id is in neither range.</summary>
    public (long First, long Records)? Fit(IEnumerable<Row> rows, int source, int target)
    {
        var (least, most, records) = (1L, 0L, 0L);
        foreach (var row in rows.Where(row => row.Number > Line))
        {
            if (!NumberReader.TryWhole(row[source], out var u) || !NumberReader.TryWhole(row[row.Count > target ? target : source], out var v))
            {
                return null;
            }

            (least, most, records) = (Math.Min(least, Math.Min(u, v)), Math.Max(most, Math.Max(u, v)), records + 1);
            if (most - least >= Vertices)
            {
                return null;
            }
        }

        return (least, records);
    }

    public IEnumerable<Update<string>> Declare(Reading input, long first) =>
        Vertices <= InputLimits.Vertices ? input.Declare(first, Vertices, Line) : throw input.Error(Line, $"the header declares more vertices than the limit of {Text.Of(InputLimits.Vertices)}");
}
