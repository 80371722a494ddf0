using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>METIS: a header, and then line i lists the neighbours of vertex i.</summary>
internal sealed class MetisFormat : IGraphFormat
{
    /// <summary>An edge list does not list this many edges from both ends by chance.</summary>
    private const int ConvincingEdges = 4;

    public string Name => "metis";

    /// <summary>Nothing marks the format, and a graph whose degrees are all 2 looks just like an edge list.</summary>
    public Evidence? Weigh(Reading input)
    {
        var sample = input.Lines.Sample();
        var rows = sample.Where(row => !row.IsMarked).SkipWhile(row => row.IsBlank).ToList();
        var named = input.HasExtension(".graph", ".metis");
        if ((input.Options.ColumnOption is not null && !named) || rows is not [var header, .. var body] || !MetisLines.IsHeader(header))
        {
            return null;
        }

        var whole = input.Lines.Ended && sample.Count == input.Lines.Opening().Count();
        var widths = rows.Where(row => !row.IsBlank).Select(row => row.Count).Distinct().Count();
        var (lines, fits) = Try(header, body, whole);
        const string Why = "'N M' stands above METIS's lists of neighbours";
        if (widths > 1)
        {
            // It is no edge list either way, so this only decides whose error the user gets.
            return named || (fits && lines!.Confirmed > 0) || lines?.Confirmed >= ConvincingEdges ? new(Sureness.Certain, Why) : fits && !whole ? new(Sureness.Possible, Why) : null;
        }

        if (named)
        {
            return Evidence.Certain(fits || lines?.Confirmed > 0 || body.Count == lines?.Vertices || body.TrueForAll(row => row.IsBlank), $"it is named so, and {Why}");
        }

        var counted = fits && (whole ? lines!.Confirmed == lines.DeclaredEdges && (lines.Confirmed > 0 || (body.Count >= lines.Vertices && lines.Vertices > 1))
            : 2 * lines!.DeclaredEdges == lines.Vertices * header.Count || 2 * body.Count(row => row.IsBlank) > body.Count + 1);
        return counted || (fits && lines!.Confirmed >= ConvincingEdges) ? new(Sureness.Plausible, Why) : null;
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        MetisLines? lines = null;
        var (edges, last) = (0L, 0L);
        while (input.Lines.Next()?.SplitAtBlanks() is { } row)
        {
            last = row.Number;
            if (lines is not null && !row.IsMarked)
            {
                lines.Take(row);
                var vertex = input.Names.Of("", lines.Vertex);
                foreach (var (neighbour, weight) in lines.NewEdges)
                {
                    edges++;
                    yield return new Update<string>(UpdateKind.InsertEdge, vertex, input.Names.Of("", neighbour), weight, row.Number);
                }
            }
            else if (!row.IsBlankOrMarked)
            {
                lines = new MetisLines(row);
                input.ReadAs(lines.HasWeights ? "METIS, with edge weights" : "METIS, without edge weights");
                foreach (var vertex in input.Declare(1, lines.Vertices, row.Number))
                {
                    yield return vertex;
                }
            }
        }

        if (lines?.Awaited is { } awaited)
        {
            throw input.Error(last, $"the input ends before the line of vertex {Text.Of(awaited)}, which has edges");
        }

        if (lines?.Vertex < lines?.Vertices)
        {
            input.Warn($"the header declares {Text.Of(lines!.Vertices)} vertices and {Text.Of(lines.Vertex)} have a line; the rest have no edges");
        }

        input.CompareCount("edges", lines?.DeclaredEdges ?? 0, edges);
    }

    private static (MetisLines? Lines, bool Fits) Try(Row header, List<Row> body, bool whole)
    {
        MetisLines? lines = null;
        try
        {
            lines = new MetisLines(header);
            body.ForEach(lines.Take);
            return (lines, !whole || lines.Awaited is null);
        }
        catch (InputException)
        {
            return (lines, false);
        }
    }
}
