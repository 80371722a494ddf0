using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>The road networks of transport research: metadata in angle brackets, and then a link per line. The weight is the length.</summary>
internal sealed class TntpFormat : IGraphFormat
{
    private static readonly string[] Columns = ["init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"];

    public string Name => "tntp";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) =>
        Evidence.Certain(input.Lines.Sample().Take(50).Any(row => row.Line.TrimStart().StartsWith("<NUMBER OF ", StringComparison.OrdinalIgnoreCase)), "it has metadata such as <NUMBER OF NODES>");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var choice = input.Options.Weight ?? "length";
        var columns = Headed(input, choice) ?? Columns;
        var weight = NumberReader.TryWhole(choice, out var number) && number <= Columns.Length ? (int)number - 1 : Array.IndexOf(columns, choice.ToLowerInvariant());
        input.ReadAs(weight >= 0 ? $"TNTP: weight = column {weight + 1} '{columns[weight]}'" : choice == ReadOptions.NoColumn ? "TNTP: no weights"
            : throw input.Error($"in a TNTP file --weight is one of {string.Join(", ", Columns[2..])}"));
        var (vertices, declared, edges) = (-1L, (long?)null, 0L);
        while (input.Lines.Next() is { } row)
        {
            if (row.Lead == '<')
            {
                declared = Count(row, "<NUMBER OF LINKS>", "edges", InputLimits.Edges) ?? declared;
                foreach (var vertex in vertices < 0 && Count(row, "<NUMBER OF NODES>", "vertices", InputLimits.Vertices) is { } count ? input.Declare(1, vertices = count, row.Number) : [])
                {
                    yield return vertex;
                }
            }
            else if (!row.IsBlankOrMarked && row.Lead is not ('~' or ';'))
            {
                row.Shorten(row.Line.TrimEnd().TrimEnd(';').Length);
                edges++;
                yield return vertices < 0 ? throw row.Error("expected <NUMBER OF NODES> first; of the TNTP files, only the network (_net) is a graph")
                    : input.Edge(row.SplitAtBlanks(), 0, 1, vertices, weight < 0 ? 1 : row.Weight(weight));
            }
        }

        input.CompareCount("edges", declared ?? edges, edges);
    }

    /// <summary>The names in a comment between tabs, which go before the usual order if the weight is among them.</summary>
    private static string[]? Headed(Reading input, string weight) => input.Lines.Sample().Where(row => row.Lead == '~')
        .Select(row => row.Line.TrimStart().TrimStart('~').ToString().ToLowerInvariant().Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        .FirstOrDefault(names => !NumberReader.IsDigits(weight) && Array.IndexOf(names, weight.ToLowerInvariant()) >= 2);

    private static long? Count(Row row, string tag, string things, long limit) =>
        row.Line.TrimStart().StartsWith(tag, StringComparison.OrdinalIgnoreCase) ? row.Declared(row.Line.TrimStart()[tag.Length..].Trim(), things, limit) : null;
}
