using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>A row per vertex: its name, perhaps a colon, and its neighbours. An edge that is listed from both ends is read once.</summary>
internal sealed class AdjacencyFormat : IGraphFormat
{
    /// <summary>If no two of this many rows of one length list each other, they are no lists that agree.</summary>
    private const int Patience = 20_000;

    public string Name => "adjacency";

    public Evidence? Weigh(Reading input)
    {
        if (input.Options.ColumnOption is not null || input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked) is not [_, ..] lines)
        {
            return null;
        }

        if (lines.TrueForAll(row => ColonOf(row) > 0))
        {
            return new(Sureness.Likely, "each row starts with a name and a colon");
        }

        if (Grid.ForGuessing(input) is not { } grid || grid.Rows.DistinctBy(row => row[0].ToString()).Count() < grid.Rows.Count)
        {
            return null;
        }

        var widths = grid.Rows.Select(row => row.Width).Distinct().ToList();
        return input.HasExtension(".adjlist") ? new(Sureness.Likely, "it is named .adjlist, and no vertex heads two rows")
            : widths is not [<= 2] && Agree(grid.Survey()) ? new(widths.Count == 1 ? Sureness.Likely : Sureness.Possible, "each vertex heads one row, and the lists agree")
            : widths.Count > 1 && (widths.Count > 3 || AllHaveRows(grid.Survey())) ? new(Sureness.Possible, "the rows differ in length, and no vertex heads two")
            : null;
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("adjacency lists");
        var colons = input.Lines.Sample().Find(row => !row.IsBlankOrMarked) is { } first && ColonOf(first) > 0;
        HashSet<(string, string)> listed = [];
        foreach (var (cells, line) in colons ? WithColons(input) : input.Grid.Records().Select(row => (Names(row), row.Number)))
        {
            yield return Reading.Declared(cells[0], line);
            foreach (var neighbour in cells.Skip(1).Where(neighbour => !listed.Remove((neighbour, cells[0]))))
            {
                listed.Add((cells[0], neighbour));
                yield return new Update<string>(UpdateKind.InsertEdge, cells[0], neighbour, Line: line);
            }
        }
    }

    private static string[] Names(Row row) => Array.FindAll(row.Cells, cell => cell != "");

    /// <summary>A colon that ends the row's first name, or -1. Names such as GO:0005 and 12:30 have theirs inside.</summary>
    private static int ColonOf(Row row) =>
        row.Line.IndexOf(':') is > 0 and var colon && !row.Line[..colon].Trim().IsEmpty && !row.Line[..colon].ContainsAny(",;\t") && (colon + 1 == row.Line.Length || char.IsWhiteSpace(row.Line[colon + 1])) ? colon : -1;

    private static IEnumerable<(string[], long)> WithColons(Reading input)
    {
        var commas = input.Lines.Sample().Exists(row => !row.IsMarked && row.Line.Contains(','));
        var rest = new Row(input.Lines.Source);
        static string Bare(string name) => name is ['"' or '\'', _, .., '"' or '\''] ? name[1..^1] : name;
        while (input.Lines.Next()?.SplitAtBlanks().CutComment(1) is { } row)
        {
            if (!row.IsBlankOrMarked)
            {
                var colon = ColonOf(row) is > 0 and var found ? found : throw row.Error("expected a vertex, a colon and its neighbours, as in the rows above");
                rest.Load(row.Number, row.Line[(colon + 1)..].Trim().TrimEnd(',').TrimStart("[{").TrimEnd("]}"));
                var neighbours = rest.Line.ContainsAny("(:") ? throw row.Error("a list holds names only; write weighted edges a row each")
                    : commas ? rest.Line.ToString().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : rest.SplitAtBlanks().Cells;
                yield return ([Bare(row.Line[..colon].Trim().ToString()), .. neighbours.Select(Bare)], row.Number);
            }
        }
    }

    private static bool Agree(IEnumerable<Row> rows)
    {
        HashSet<string> heads = [];
        Dictionary<string, HashSet<string>> owed = [];
        var confirmed = false;
        foreach (var cells in rows.Select(Names))
        {
            var earlier = owed.Remove(cells[0], out var listing) ? listing : [];
            confirmed |= earlier.Count > 0;
            if (!heads.Add(cells[0]) || !earlier.SetEquals(cells.Skip(1).Where(heads.Contains)) || (!confirmed && heads.Count > Patience))
            {
                return false;
            }

            foreach (var later in cells.Where(cell => !heads.Contains(cell)))
            {
                if (!(owed.TryGetValue(later, out var others) ? others : owed[later] = []).Add(cells[0]))
                {
                    return false;
                }
            }
        }

        return confirmed && owed.Count == 0;
    }

    /// <summary>NetworkX lists an edge once, and gives every vertex a row.</summary>
    private static bool AllHaveRows(IEnumerable<Row> rows)
    {
        HashSet<string> heads = [], named = [];
        foreach (var cells in rows.Select(Names))
        {
            named.UnionWith(cells);
            if (!heads.Add(cells[0]) || cells.Skip(1).Distinct().Count() < cells.Length - 1)
            {
                return false;
            }
        }

        return named.Count == heads.Count;
    }
}
