using System.Buffers;
using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>nauty's graph6: the number of vertices and the upper triangle of the matrix, six bits to a character.</summary>
internal sealed class Graph6Format : IGraphFormat
{
    private const string Banner = ">>graph6<<";

    /// <summary>They tell it from one edge between names parted by a bar.</summary>
    private static readonly SearchValues<char> Odd = SearchValues.Create("?@[\\]^`{}~");

    public string Name => "graph6";

    public Evidence? Weigh(Reading input) => input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked) switch
    {
        [var first, ..] when first.Line.StartsWith(Banner) => new(Sureness.Certain, $"it opens with {Banner}"),
        [_, ..] rows when rows.TrueForAll(row => SizeOf(Code(row)) is not null && (!row.Line.Contains('|') || rows.Count == 1 || input.HasExtension(".g6")))
            && (input.HasExtension(".g6") || rows[0].Line.ContainsAny(Odd) || !rows[0].Line.Contains('|')) => new(Sureness.Likely, "each line is as long as its first character asks for"),
        _ => null,
    };

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("graph6, with vertices from 0");
        var graphs = 0;
        while (input.Lines.Next() is { } row)
        {
            if (row.IsBlankOrMarked || Code(row).IsEmpty)
            {
                continue;
            }

            var code = ++graphs == 1 ? Code(row).ToString() : throw row.Error("this is a second graph; save each in a file of its own");
            var (count, start) = SizeOf(code) ?? throw row.Error("this is no graph6: its length or its characters do not fit its number of vertices");
            foreach (var vertex in input.Declare(0, count, row.Number))
            {
                yield return vertex;
            }

            for (int v = 1, bit = 0; v < count; v++)
            {
                for (var u = 0; u < v; u++, bit++)
                {
                    if (((code[start + (bit / 6)] - '?') & (32 >> (bit % 6))) != 0)
                    {
                        yield return new Update<string>(UpdateKind.InsertEdge, input.Names.Of("", u), input.Names.Of("", v), Line: row.Number);
                    }
                }
            }
        }
    }

    private static ReadOnlySpan<char> Code(Row row) => (row.Line.StartsWith(Banner) ? row.Line[Banner.Length..] : row.Line).Trim();

    /// <summary>Null unless the bits are as many as the vertices need. The longest form of the count is past the limit on a line.</summary>
    private static (long Vertices, int Start)? SizeOf(ReadOnlySpan<char> code)
    {
        if (code.IsEmpty || code.ContainsAnyExceptInRange('?', '~'))
        {
            return null;
        }

        (long count, var start) = code is ['~', var high, var middle, var low, ..] ? (((high - '?') << 12) | ((middle - '?') << 6) | (low - '?'), 4) : (code[0] - '?', 1);
        return code.Length - start == ((count * (count - 1) / 2) + 5) / 6 ? (count, start) : null;
    }
}
