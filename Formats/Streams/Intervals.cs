using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Streams;

/// <summary>Turns edges that last from a start to an end into updates. While intervals of one pair overlap, the lightest counts.</summary>
internal static class Intervals
{
    public static IEnumerable<Update<string>> Replay(List<(Update<string> Edge, decimal Start, decimal? End)> rows)
    {
        // At one time, what began earlier ends first, and what begins then ends last.
        var events = rows.Select((row, index) => (Time: row.Start, Rank: 1, Index: index))
            .Concat(rows.Index().Where(row => row.Item.End is not null).Select(row => (Time: row.Item.End!.Value, Rank: row.Item.End == row.Item.Start ? 2 : 0, row.Index))).Order();
        Dictionary<(string, string), SortedSet<(double Weight, int Index)>> open = [];
        foreach (var (_, rank, index) in events)
        {
            var edge = rows[index].Edge;
            var pair = Timeline.PairOf(edge.First, edge.Second);
            var alive = open.TryGetValue(pair, out var known) ? known : open[pair] = [];
            if (rank == 1)
            {
                alive.Add((edge.Weight, index));
                yield return edge;
                continue;
            }

            alive.Remove((edge.Weight, index));
            if (edge.First != edge.Second && (alive.Count == 0 || alive.Min.Weight > edge.Weight))
            {
                yield return edge with { Kind = UpdateKind.DeleteEdge, Weight = 1 };
                if (alive.Count > 0)
                {
                    yield return rows[alive.Min.Index].Edge;
                }
            }
        }
    }
}
