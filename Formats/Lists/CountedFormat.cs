using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>The edge lists of textbooks and contests: N and M above M edges, with ids from 0 or from 1.</summary>
internal sealed class CountedFormat : IGraphFormat
{
    /// <summary>An M that is off by this much is no header, but is worth a warning once there are too many edges for it to be chance.</summary>
    private const int NearMiss = 2, FewestForANearMiss = 10;

    public string Name => "counted";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input)
    {
        if (Grid.ForGuessing(input) is not { } grid || Counts.Of(grid.Rows) is not { } counts || grid.Rows.FindAll(row => row.Number > counts.Line) is not [{ Width: 2 or 3 } first, ..] body
            || body.Count > counts.Records + NearMiss || body.Exists(row => row.Width != first.Width) || counts.Fit(body, 0, 1) is null || counts.Fit(grid.Survey(), 0, 1) is not var (_, records))
        {
            return null;
        }

        return counts.Records is null ? new(Sureness.Likely, "a lone number stands above edges with ids in its range")
            : records == counts.Records ? new(Sureness.Likely, "N and M stand above exactly M edges with ids in range")
            : records < FewestForANearMiss || Math.Abs(records - counts.Records.Value) > NearMiss ? null
            : new(Sureness.Possible, "N and M stand above nearly M edges with ids in range")
            {
                Doubt = $"the first line is taken as an edge, but it may count the vertices and the edges, of which there are {Text.Of(records)}; if so, give --format counted",
            };
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var grid = input.Grid;
        var counts = Counts.Of(grid.Rows) ?? throw input.Error("expected the counts 'N M' on the first line, or on the first two");
        var body = grid.Rows.FindAll(row => row.Number > counts.Line);
        var (first, width, edges) = (counts.Fit(grid.Survey(), 0, 1)?.First ?? (body.Exists(row => row[0] is "0" || row[1] is "0") ? 0 : 1), body is [{ Width: > 2 }, ..] ? 3 : 2, 0L);
        var weights = input.Options.Weight is null or "3" or ReadOptions.NoColumn ? grid.Numbers("weight") : throw input.Error("under 'N M', --weight is 3 or none");
        var weighted = width == 3 && input.Options.Weight != ReadOptions.NoColumn;
        weights.Study(body, 2);
        input.ReadAs($"an edge list under its counts, with {Text.Of(counts.Vertices)} vertices from {Text.Of(first)}: {(weighted ? "weight = column 3" : "no weights")}");
        if (input.Options.Format is null && counts.Records <= 3 && grid.Rows[0].Width == width)
        {
            input.Warn(counts.Line, $"\"{InputException.Excerpt(grid.Rows[0].Line)}\" is taken as the counts of vertices and edges; if it is an edge, give --format edges");
        }

        foreach (var vertex in counts.Declare(input, first))
        {
            yield return vertex;
        }

        foreach (var row in grid.Records().Where(row => row.Number > counts.Line))
        {
            edges++;
            yield return row.Width == width ? input.Edge(row, 0, first, counts.Vertices, weighted ? weights.Read(row, 2) : 1) : throw row.Error(width == 2 ? "expected 'U V'" : "expected 'U V WEIGHT'");
        }

        input.CompareCount("edges", counts.Records ?? edges, edges);
    }
}
