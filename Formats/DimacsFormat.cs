using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>The DIMACS challenges' formats: shortest paths (.gr, with 'a' lines) and colouring (.col, with 'e' lines).</summary>
internal sealed class DimacsFormat : IGraphFormat
{
    public string Name => "dimacs";

    public Evidence? Weigh(Reading input)
    {
        var rows = input.Lines.Sample().FindAll(row => !IsComment(row));
        var fits = rows.Exists(row => row[0] is "p" && row[1] is "sp" or "edge" or "edges" or "col" or "clq" or "max" && row.Count > 2)
            || (rows is [var first, ..] && IsProblem(first) && first.IsWhole(2) && first.IsWhole(3) && rows.Exists(IsEdge))
            || (rows.Exists(IsEdge) && rows.TrueForAll(row => row[0] is "p" or "n" || (row[0] is "a" or "e" && row.IsWhole(1) && row.Count > 2)));
        return Evidence.Certain(fits, "its lines start with DIMACS's letters 'p', 'a' or 'e'");
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("DIMACS");
        (long Vertices, long Edges)? header = null;
        var edges = 0L;
        while (input.Lines.Next()?.SplitAtBlanks().CutComment(3) is { } row)
        {
            if ((row[0] is "a" or "e" && row.Count == 4) || (row[0] is "e" && row.Count == 3))
            {
                edges++;
                var (least, most) = header is { } declared ? (1, declared.Vertices) : (0, long.MaxValue);
                var (u, v) = (row.Whole(1, "vertex", least, most), row.Whole(2, "vertex", least, most));
                yield return new Update<string>(UpdateKind.InsertEdge, input.Names.Of("", u), input.Names.Of("", v), row.Count == 4 ? row.Weight(3) : 1, row.Number);
            }
            else if (row[0] is "p")
            {
                header = !IsProblem(row) ? throw row.Error("expected 'p sp N M' or 'p edge N M'")
                    : header is not null || edges > 0 ? throw row.Error("the 'p' line comes once, before the edges")
                    : (row.Declared(row[2], "vertices", InputLimits.Vertices), row.Declared(row[3], "edges", InputLimits.Edges));
                foreach (var vertex in input.Declare(1, header.Value.Vertices, row.Number))
                {
                    yield return vertex;
                }
            }
            else if (row[0] is "d" && header is null && edges > 0)
            {
                throw row.Error("this looks like a deletion; give --format stream");
            }
            else if (!IsComment(row) && row[0] is not ("n" or "d" or "v" or "x"))
            {
                // Those four describe vertices, or how the graph was made.
                throw row.Error("expected 'a U V WEIGHT' or 'e U V'");
            }
        }

        if (header is { } counts)
        {
            input.CompareCount("edges", counts.Edges, edges);
        }
        else if (edges > 0)
        {
            input.Warn("there is no 'p' line, so only vertices with edges exist; --format edges reads the first column as vertices");
        }
    }

    private static bool IsComment(Row row) => row.IsBlankOrMarked || row[0] is "c" || (row[0] is ['c', var next, ..] && !char.IsLetterOrDigit(next) && next is not (',' or ';'));

    private static bool IsProblem(Row row) => row[0] is "p" && row.Count == 4;

    private static bool IsEdge(Row row) => ((row[0] is "a" && row.Count == 4) || (row[0] is "e" && row.Count is 3 or 4)) && row.IsWhole(1) && row.IsWhole(2);
}
