using Dmpc.Formats.Lines;
using Dmpc.Spec;

namespace Dmpc.Formats.Documents;

/// <summary>Pajek's .net: numbered vertices with labels, and then sections of edges, lists or a matrix.</summary>
internal sealed class PajekFormat : IGraphFormat
{
    public string Name => "pajek";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) =>
        Evidence.Certain(input.Lines.Sample().Find(row => !row.IsBlankOrMarked) is { } first && SectionOf(first) is "*vertices" or "*network", "it opens with *Vertices or *Network");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var drawing = new Drawing(input);
        var (section, count, firstMode, cell) = ("", -1L, 0L, 0L);
        string Vertex(Row row, int field) => input.Names.Of("", row.Whole(field, "vertex", 1, count));
        while (input.Lines.Next()?.SplitAtBlanks() is { } row)
        {
            if (row.IsBlankOrMarked || (row.Lead != '*' && section is "*partition" or "*vector" or "*permutation" or "*cluster"))
            {
                continue;
            }

            if (row.Lead == '*')
            {
                // In a project file, a partition or a vector has a *Vertices line of its own.
                (section, cell) = (SectionOf(row) is "*vertices" && section is "*partition" or "*vector" or "*permutation" ? section : SectionOf(row), 0);
                if (section == "*vertices")
                {
                    count = count < 0 ? row.Declared(row[1], "vertices", InputLimits.Vertices) : throw row.Error("this is a second network; save each in a file of its own");
                    firstMode = row.IsWhole(2) ? row.Whole(2, "size of the first mode", 0, count) : 0;
                    foreach (var vertex in input.Declare(1, count, row.Number))
                    {
                        drawing.Node(vertex.First, row.Number);
                    }
                }

                continue;
            }

            switch (count < 0 ? "" : section)
            {
                case "*vertices":
                    drawing.Node(Vertex(row, 0), row.Number, row[1] is "\"\"" ? null : row[1].ToString());
                    break;
                case "*edges" or "*arcs":
                    var at = row[0] is [.., ':'] ? 1 : 0;
                    drawing.Edge(Vertex(row, at), Vertex(row, at + 1), row[at + 2] is [] or [>= 'a' and <= 'z'] or ['[', ..] ? null : drawing.Attributes.Weight("weight", row[at + 2], row.Number), row.Number);
                    break;
                case "*edgeslist" or "*arcslist":
                    for (var field = 1; field < row.Count; field++)
                    {
                        drawing.Edge(Vertex(row, 0), Vertex(row, field), null, row.Number);
                    }

                    break;
                case "*matrix":
                    var (rows, columns) = (firstMode > 0 ? firstMode : count, count - firstMode);
                    for (var field = 0; field < row.Count; field++, cell++)
                    {
                        if (cell < rows * columns ? row.Weight(field) != 0 : throw row.Error("the matrix has more cells than its vertices allow"))
                        {
                            drawing.Edge(Text.Of((cell / columns) + 1), Text.Of(firstMode + (cell % columns) + 1), drawing.Attributes.Weight("weight", row[field], row.Number), row.Number);
                        }
                    }

                    break;
                default:
                    throw row.Error("expected '*Vertices N', and then *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix");
            }
        }

        return drawing.Updates("Pajek");
    }

    private static string SectionOf(Row row) => row[0].ToString().ToLowerInvariant();
}
