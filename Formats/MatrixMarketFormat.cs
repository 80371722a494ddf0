using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>Matrix Market's coordinate form. A square matrix is an adjacency matrix, and any other joins its rows to its columns.</summary>
internal sealed class MatrixMarketFormat : IGraphFormat
{
    public string Name => "mtx";

    public Evidence? Weigh(Reading input) => Evidence.Certain(input.Lines.Sample().Exists(IsBanner), "it has the banner %%MatrixMarket");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        int? width = null;
        Row? row;
        while ((row = input.Lines.Next()?.SplitAtBlanks()) is { IsBlankOrMarked: true })
        {
            width = IsBanner(row) ? FieldsPerEntry(row) : width;
        }

        if (row?.Count != 3)
        {
            const string Expected = "expected the size line 'ROWS COLUMNS ENTRIES'";
            throw row?.Error(Expected) ?? input.Error($"{Expected}, and the input ends");
        }

        var (rows, columns) = (row.Declared(row[0], "vertices", InputLimits.Vertices), row.Declared(row[1], "vertices", InputLimits.Vertices));
        var declared = row.Declared(row[2], "entries", InputLimits.Edges);
        var (left, right) = rows == columns ? ("", "") : ("L", "R");
        row.Declared(Text.Of(rows == columns ? rows : rows + columns), "vertices", InputLimits.Vertices);
        input.ReadAs(rows == columns ? "Matrix Market" : "Matrix Market, bipartite: rows are L1, L2, ... and columns R1, R2, ...");
        foreach (var vertex in input.Declare(1, rows, row.Number, left).Concat(input.Declare(1, rows == columns ? 0 : columns, row.Number, right)))
        {
            yield return vertex;
        }

        var entries = 0L;
        while ((row = input.Lines.Next()?.SplitAtBlanks()) is not null)
        {
            if (row.IsBlankOrMarked)
            {
                continue;
            }

            if (row.Count != (width ??= Math.Clamp(row.Count, 2, 3)))
            {
                throw row.Error(width == 2 ? "expected 'ROW COLUMN', as the matrix is a pattern" : "expected 'ROW COLUMN VALUE'");
            }

            entries++;
            var (u, v) = (row.Whole(0, "row", 1, rows), row.Whole(1, "column", 1, columns));
            yield return new Update<string>(UpdateKind.InsertEdge, input.Names.Of(left, u), input.Names.Of(right, v), width == 3 ? row.Weight(2) : 1, row.Number);
        }

        input.CompareCount("entries", declared, entries);
    }

    private static bool IsBanner(Row row) => row.Lead == '%' && row.CommentWords is [var first, ..] && first.Equals("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    private static int FieldsPerEntry(Row banner) => Array.ConvertAll(banner.CommentWords, word => word.ToLowerInvariant()) switch
    {
        [_, "matrix", "coordinate", "pattern", ..] => 2,
        [_, "matrix", "coordinate", "real" or "double" or "integer", ..] => 3,
        [_, "matrix", "coordinate", "complex", ..] => throw banner.Error("complex values have no order, so they cannot be weights"),
        [_, "matrix", "array", ..] => throw banner.Error("a dense array lists no edges; save the matrix in coordinate form"),
        _ => throw banner.Error("expected '%%MatrixMarket matrix coordinate' and then real, integer or pattern"),
    };
}
