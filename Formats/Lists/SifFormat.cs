using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>Cytoscape's SIF: a vertex, a relation and any number of neighbours, or a vertex alone.</summary>
internal sealed class SifFormat : IGraphFormat
{
    public string Name => "sif";

    public Evidence? Weigh(Reading input)
    {
        if (input.Options.ColumnOption is not null || input.Lines.Sample().Find(row => !row.IsBlankOrMarked && row.Count > 2) is not { } first
            || (!input.HasExtension(".sif") && (first.IsWhole(1) || first.Line.ContainsAny(",;"))))
        {
            return null;
        }

        var tabs = HasTabs(input);
        var rows = input.Lines.Sample().Where(row => !row.IsBlankOrMarked).Select(row => Names(row.Copy(), tabs)).ToList();
        var full = rows.FindAll(cells => cells.Length > 2);
        if (input.HasExtension(".sif") && full.Count > 0)
        {
            return new(Sureness.Certain, "it is named .sif");
        }

        var (heads, relations, tails) = (rows.Select(cells => cells[0]).ToHashSet(), full.Select(cells => cells[1]).ToHashSet(), full.SelectMany(cells => cells[2..]).ToHashSet());
        var headed = rows[0].Length == 3 && rows[0].All(word => rows.Count(cells => cells.Contains(word)) == 1);
        var usual = relations.IsSubsetOf(["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"]);
        return full.Count > 0 && !rows.Exists(cells => cells.Length == 2) && !relations.Overlaps(heads) && !relations.Overlaps(tails) && relations.All(word => word.Any(char.IsLetter))
            && (usual || ((!headed || ColumnPairs.In(rows[0]) is []) && 2 * relations.Count <= full.Count && heads.Overlaps(tails) && !tails.Any(name => TableHeader.IsValue(name))))
            ? new(Sureness.Likely, "column 2 holds a few relations, and the names around it are vertices")
            {
                Doubt = headed && !usual ? "the first row is taken as an edge; if it is a header, give --header yes --source 1 --target 3" : null,
            }
            : null;
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var tabs = HasTabs(input);
        input.ReadAs(tabs ? "SIF, parted by tabs" : "SIF");
        while (input.Lines.Next() is { } row)
        {
            if (!row.IsBlankOrMarked)
            {
                var cells = Names(row, tabs);
                yield return cells.Length == 2 ? throw row.Error("expected a vertex, a relation and its neighbours, or a vertex alone") : Reading.Declared(cells[0], row.Number);
                foreach (var neighbour in cells.Skip(2))
                {
                    yield return new Update<string>(UpdateKind.InsertEdge, cells[0], neighbour, Line: row.Number);
                }
            }
        }
    }

    private static bool HasTabs(Reading input) => input.Lines.Sample().Exists(row => !row.IsMarked && row.Line.Trim().Contains('\t'));

    private static string[] Names(Row row, bool tabs) =>
        tabs ? row.Line.ToString().Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : row.SplitAtBlanks().CutComment(3).Cells;
}
