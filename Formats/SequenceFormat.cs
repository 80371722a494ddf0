using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>DynGraphLab's .seq: "# n updates", then "1 u v" to insert and "0 u v" to delete, with ids from 0.</summary>
internal sealed class SequenceFormat : IGraphFormat
{
    public string Name => "seq";

    public Evidence? Weigh(Reading input)
    {
        // The header passes for a comment and the rest for a weighted edge list, so the first column has to tell.
        var sample = input.Lines.Sample();
        var rows = sample.FindAll(row => !row.IsBlankOrMarked);
        var updates = rows.Count(row => row[0] is "0" or "1" && row.Count >= 3);
        return sample.TakeWhile(row => row.IsBlankOrMarked).Any(IsHeader) ? Evidence.Certain(2 * updates >= rows.Count, "'# N UPDATES' stands above rows that start with 1 or 0")
            : Evidence.Certain(input.HasExtension(".seq") && 2 * updates > rows.Count, "it is named .seq, and its rows start with 1 or 0");
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("a DynGraphLab sequence");
        (long Vertices, long Updates)? header = null;
        var updates = 0L;
        while (input.Lines.Next()?.SplitAtBlanks() is { } row)
        {
            if (header is null && IsHeader(row))
            {
                header = (row.Declared(row.CommentWords[0], "vertices", InputLimits.Vertices), row.Declared(row.CommentWords[1], "updates"));
                foreach (var vertex in input.Declare(0, header.Value.Vertices, row.Number))
                {
                    yield return vertex;
                }
            }
            else if (!row.IsBlankOrMarked)
            {
                updates++;
                yield return Parse(row.CutComment(3), header?.Vertices ?? throw row.Error("expected the header '# VERTICES UPDATES'; for an edge list give --format edges"), input.Names);
            }
        }

        input.CompareCount("updates", header?.Updates ?? 0, updates);
    }

    private static bool IsHeader(Row row) => row.Lead == '#' && row.CommentWords is [var vertices, var updates] && NumberReader.IsDigits(vertices) && NumberReader.IsDigits(updates);

    private static Update<string> Parse(Row row, long vertices, NamePool names)
    {
        if (row.Count != 3 || row[0] is not ("0" or "1"))
        {
            throw row.Error("expected '1 U V' or '0 U V'; for an edge list give --format edges");
        }

        var (u, v) = (row.Whole(1, "vertex", 0, vertices - 1), row.Whole(2, "vertex", 0, vertices - 1));
        return new Update<string>(row[0] is "1" ? UpdateKind.InsertEdge : UpdateKind.DeleteEdge, names.Of("", u), names.Of("", v), Line: row.Number);
    }
}
