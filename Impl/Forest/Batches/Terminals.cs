using Dmpc.Forest.Positions;

namespace Dmpc.Forest.Batches;

/// <summary>
/// The positions at which a batch's new edges end. The subtree of a tree edge holds a range of them, and the edges with one range,
/// unless it is empty, form one path of the forest compressed to the terminals. Only the heaviest edge of a path can be displaced.
/// </summary>
internal readonly struct Terminals
{
    private readonly Ruler _ruler;

    /// <summary>How many terminals lie at or before no mark, and then each mark.</summary>
    private readonly int[] _ranks;

    /// <param name="places">Distinct, ascending, and not at position 0. There is at least one.</param>
    public Terminals(ReadOnlySpan<Place> places)
    {
        List<long> marks = new(places.Length + 2);
        List<int> ranks = new(places.Length + 2) { 0 };
        for (var index = 0; index < places.Length; index++)
        {
            if (index == 0 || places[index].Root != places[index - 1].Root)
            {
                marks.Add(Keys.Of(places[index].Root, 0));
                ranks.Add(index);
            }

            marks.Add(Keys.Of(places[index].Root, places[index].At));
            ranks.Add(index + 1);
        }

        (_ruler, _ranks) = (new([.. marks, 0]), [.. ranks]);
    }

    public (int First, int End) Within(Subtree subtree) =>
        (_ranks[_ruler.MarkOf(Keys.Of(subtree.Root, subtree.First)) + 1], _ranks[_ruler.MarkOf(Keys.Of(subtree.Root, subtree.Last - 1)) + 1]);

    /// <summary>Keeps the heaviest edge of each range, in the order of the ranges.</summary>
    public static Span<PathEdge> Heaviest(Span<PathEdge> edges)
    {
        var ranges = new long[edges.Length];
        for (var index = 0; index < edges.Length; index++)
        {
            ranges[index] = edges[index].Range;
        }

        ranges.AsSpan().Sort(edges);
        var count = 0;
        for (var index = 0; index < edges.Length; index++)
        {
            if (index == 0 || ranges[index] != ranges[index - 1])
            {
                edges[count++] = edges[index];
            }
            else if (edges[index].Edge.CompareTo(edges[count - 1].Edge) > 0)
            {
                edges[count - 1] = edges[index];
            }
        }

        return edges[..count];
    }
}
