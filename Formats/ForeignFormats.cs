using System.Text.RegularExpressions;

namespace Dmpc.Formats;

/// <summary>Almost any text splits into columns, so what is known to be something else must not pass for an edge list.</summary>
internal static partial class ForeignFormats
{
    private static readonly Dictionary<string, string> Advice = new()
    {
        ["HTML"] = "HTML, which cannot be read; download the raw file, not the page that shows it",
        ["XML"] = "XML other than GraphML and GEXF, which cannot be read; export the graph as one of those",
        ["LFS"] = "a Git LFS pointer, which cannot be read; fetch the file itself with 'git lfs pull'",
        ["TSPLIB"] = "TSPLIB, which cannot be read; load it with Python's tsplib95 and save get_graph() with NetworkX's write_weighted_edgelist",
        ["Ligra"] = "Ligra's adjacency format, which cannot be read; write a line 'U V' for each target between two offsets, or use the edge list that it was made from",
        ["DGS"] = "GraphStream's DGS, which cannot be read; write '+ U V' for each 'ae' event and '- U V' for each 'de', or save it with GraphStream's FileSinkGraphML",
        ["Other"] = "the format of UCINET, GUESS, LEDA, LEMON or Tulip, which cannot be read; export the graph as GraphML or as an edge list",
        ["Multiline"] = "NetworkX's multiline adjacency list, which cannot be read; load it with read_multiline_adjlist and save it with write_graphml",
        ["Sparse"] = "sparse6 or digraph6, which cannot be read; convert it to graph6 with nauty's copyg -g or underlyingg",
    };

    public static void Refuse(Reading input)
    {
        var opening = input.Lines.Sample().Where(row => !row.IsBlankOrMarked).Take(12).ToList();
        if (opening is [var first, ..] && input.HasExtension(".tgf", ".lgl"))
        {
            throw first.Error("by its name this is TGF or LGL, which cannot be read; export the graph as GraphML (--format edges reads it as an edge list)");
        }

        if (Signature().Match(string.Join('\n', opening.Select(row => row.Line[..Math.Min(200, row.Line.Length)].ToString()))) is { Success: true } match)
        {
            throw opening[0].Error($"this looks like {Advice[match.Groups.Values.Skip(1).First(group => group.Success).Name]} (--format edges reads it as an edge list)");
        }
    }

    [GeneratedRegex("""
        ^\s*( (?<HTML><(!doctype\s+html|html)[\s>]) | (?<XML><\?xml\s) | (?<LFS>version\s+https://git-lfs) | (?<Ligra>(Weighted)?Adjacency(Hyper)?Graph\s*(\n|$))
            | (?<DGS>DGS00[0-9]\s*(\n|$)) | (?<Other>dl[\s,]+n\s*=|nodedef>|LEDA\.GRAPH|@nodes\s*\n|\(tlp\s) | (?<Sparse>>>(sparse6|digraph6)<<|[:&][?-~]+(\n|$))
            | (?<Multiline>(\S+\ 0\n)*\S+\ [1-9][0-9]*\n\S+\ \{['}])
            | (?<TSPLIB>(?=(NAME|TYPE|COMMENT|DIMENSION)\s*:)(.*\n)*?\s*(DIMENSION|EDGE_WEIGHT_TYPE)\s*:) )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Signature();
}
