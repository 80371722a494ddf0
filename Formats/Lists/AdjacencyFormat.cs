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
        if (input.Options.ColumnOption is not null || input.Lines.Sample().FindAll(row => !row.IsBlankOrMarked) is [])
        {
            return null;
        }

        if (MarkedLists.MarkOf(input) is not null)
        {
            return new(Sureness.Likely, "a mark such as a colon parts each row's vertex from its neighbours");
        }

        if (Grid.ForGuessing(input) is not { } grid || grid.Rows.DistinctBy(row => row[0].ToString()).Count() < grid.Rows.Count)
        {
            return null;
        }

        var widths = grid.Rows.Select(row => row.Width).Distinct().ToList();
        return input.HasExtension(".adjlist") ? new(Sureness.Likely, "it is named .adjlist, and no vertex heads two rows")
            : widths is not [<= 2] && Agree(grid.Survey()) ? new(widths.Count == 1 ? Sureness.Likely : Sureness.Possible, "each vertex heads one row, and the lists agree")
            : widths.Count > 1 && AllHaveRows(grid.Survey()) ? new(Sureness.Possible, "the rows differ in length, and each vertex heads one")
            : widths.Count > 3 ? new(Sureness.Possible, "the rows differ in length, and no vertex heads two")
            {
                Doubt = "the rows differ in length, so each is taken as a vertex and its neighbours, though some neighbours have no row; --format adjacency says that this is meant",
            }
            : null;
    }

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("adjacency lists");
        HashSet<(string, string)> listed = [];
        foreach (var (cells, line) in MarkedLists.MarkOf(input) is { } mark ? MarkedLists.Read(input, mark) : input.Grid.Records().Select(row => (Names(row), row.Number)))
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
