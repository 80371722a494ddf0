using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>SteinLib's .stp. Only its section Graph is read.</summary>
internal sealed class SteinLibFormat : IGraphFormat
{
    public string Name => "steinlib";

    public Evidence? Weigh(Reading input) => Evidence.Certain(
        input.Lines.Sample().Find(row => !row.IsBlankOrMarked) is { } first && (Is(first, 0, "33D32945") || (Is(first, 0, "section") && (Is(first, 1, "graph") || Is(first, 1, "comment")))),
        "it opens with SteinLib's number or a SECTION");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("SteinLib");
        var (inGraph, vertices, declared, edges) = (false, -1L, 0L, 0L);
        while (input.Lines.Next()?.SplitAtBlanks() is { } row)
        {
            if (Is(row, 0, "section") || Is(row, 0, "end"))
            {
                inGraph = Is(row, 1, "graph");
            }
            else if (!inGraph || row.IsBlankOrMarked)
            {
                continue;
            }
            else if ((Is(row, 0, "e") || Is(row, 0, "a")) && vertices >= 0)
            {
                edges++;
                yield return input.Edge(row, 1, 1, vertices, row.Count > 3 ? row.Weight(3) : 1);
            }
            else if (Is(row, 0, "nodes") && vertices < 0)
            {
                foreach (var vertex in input.Declare(1, vertices = row.Declared(row[1], "vertices", InputLimits.Vertices), row.Number))
                {
                    yield return vertex;
                }
            }
            else
            {
                declared += Is(row, 0, "edges") || Is(row, 0, "arcs") ? row.Declared(row[1], "edges", InputLimits.Edges) : throw row.Error("expected 'Nodes N' once, 'Edges M', and then 'E U V WEIGHT'");
            }
        }

        input.CompareCount("edges", declared, vertices < 0 ? throw input.Error("there is no SECTION Graph with a line 'Nodes N'") : edges);
    }

    private static bool Is(Row row, int field, string word) => row[field].Equals(word, StringComparison.OrdinalIgnoreCase);
}
