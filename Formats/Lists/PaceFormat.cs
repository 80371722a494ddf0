using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>The PACE challenges' .gr: "p WORD N M" above bare pairs, with ids from 1.</summary>
internal sealed class PaceFormat : IGraphFormat
{
    public string Name => "pace";

    public Evidence? Weigh(Reading input) => Evidence.Certain(
        input.Lines.Sample().Where(row => !IsComment(row)).Take(2).ToList() is [var first, .. var rest] && IsProblem(first)
            && (rest is [var edge] ? edge.IsWhole(0) && edge.IsWhole(1) && edge.Count <= 3 : first[3] is "0" && first[1] is not ("sp" or "edge" or "col")),
        "'p WORD N M' stands above pairs of numbers");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("PACE");
        var (vertices, declared, edges, width) = (-1L, 0L, 0L, 0);
        while (input.Lines.Next()?.SplitAtBlanks().CutComment(2) is { } row)
        {
            if (IsComment(row))
            {
                continue;
            }

            if (vertices >= 0)
            {
                width = ++edges == 1 ? Math.Clamp(row.Count, 2, 3) : width;
                yield return row.Count == width ? input.Edge(row, 0, 1, vertices, width == 3 ? row.Weight(2) : 1) : throw row.Error(width == 2 ? "expected 'U V'" : "expected 'U V WEIGHT'");
                continue;
            }

            // A bipartite instance counts each side.
            vertices = IsProblem(row) ? row.Declared(row[2], "vertices", InputLimits.Vertices) : throw row.Error("expected 'p WORD N M'");
            vertices = row.Declared(Text.Of(vertices + (row.Count == 5 ? row.Declared(row[3], "vertices", InputLimits.Vertices) : 0)), "vertices", InputLimits.Vertices);
            declared = row.Declared(row[row.Count - 1], "edges", InputLimits.Edges);
            foreach (var vertex in input.Declare(1, vertices, row.Number))
            {
                yield return vertex;
            }
        }

        input.CompareCount("edges", declared, edges);
    }

    private static bool IsComment(Row row) => row.IsBlankOrMarked || row.Lead is 'c' or 'C';

    private static bool IsProblem(Row row) => row[0] is "p" or "P" && !row.IsWhole(1) && row.IsWhole(2) && row.IsWhole(3) && row.Count == (row[1] is "ocr" ? 5 : 4);
}
