using Dmpc.Forest.Positions;
using Dmpc.Model;

namespace Dmpc.Forest.Batches;

/// <summary>
/// Works out the new tours. The old ones are broken inside both arcs of every cut edge, and between two arcs at both ends of every link.
/// Each stretch leads to the next, round its tour. A cut swaps the successors at its two breaks. A link does too, and puts its arcs between.
/// The cycles that result are the new tours.
/// </summary>
internal sealed class Rewiring
{
    private const int Unvisited = -1;

    private readonly Machine _leader;
    private readonly List<TreeCut> _cuts;
    private readonly List<Candidate> _links;
    private readonly List<Stretch> _stretches = [];
    private readonly List<int> _next = [];

    /// <summary>The stretch that ends at each break. Cuts have the first breaks, two each, and then links.</summary>
    private readonly int[] _before;

    /// <param name="tours">Among them each that a cut or a link touches, as its last position.</param>
    public Rewiring(Machine leader, List<Place> tours, List<TreeCut> cuts, List<Candidate> links)
    {
        (_leader, _cuts, _links) = (leader, cuts, links);
        long[] keys =
        [
            .. cuts.SelectMany(cut => new[] { Keys.Of(cut.Subtree.Root, cut.Subtree.First), Keys.Of(cut.Subtree.Root, cut.Subtree.Last - 1) }),
            .. links.SelectMany(link => new[] { link.U.Key & ~1, link.V.Key & ~1 }),
        ];
        int[] breaks = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, breaks);
        _before = new int[keys.Length];
        var lengths = tours.ToDictionary(tour => tour.Root, tour => tour.At);
        for (var index = 0; index < keys.Length;)
        {
            var (root, first, start) = (Keys.Component(keys[index]), _stretches.Count, 0);
            for (; index < keys.Length && Place.Of(keys[index]) is var place && place.Root == root; index++)
            {
                if (start > place.At)
                {
                    leader.Observe(ForestBatchCases.SharedSplice);
                }

                _before[breaks[index]] = _stretches.Count;
                _stretches.Add(new(root, start, place.At, breaks[index]));
                _next.Add(_stretches.Count);
                start = place.At + 1;
            }

            _stretches.Add(new(root, start, lengths[root], Break: -1));
            _next.Add(first);
        }

        for (var pair = 0; pair < _before.Length; pair += 2)
        {
            (_next[_before[pair]], _next[_before[pair + 1]]) = (_next[_before[pair + 1]], _next[_before[pair]]);
        }
    }

    /// <summary>The map, and the records of the links.</summary>
    public (Segment[] Map, List<Arrival> Links) Walk()
    {
        var segments = new Segment[_stretches.Count];
        Array.Fill(segments, new(Unvisited, 0, 0, 0, 0));
        var arcs = new Place[_before.Length];

        // A new tour keeps an old root if it has one, and otherwise takes the child of a cut.
        for (var stretch = 0; stretch < segments.Length; stretch++)
        {
            if (_stretches[stretch].Start == 0)
            {
                WalkFrom(stretch, _stretches[stretch].Root, segments, arcs);
            }
        }

        foreach (var (index, cut) in _cuts.Index())
        {
            WalkFrom(_before[2 * index] + 1, cut.Child, segments, arcs);
        }

        return (
            [.. segments.Where((_, index) => _stretches[index].Start <= _stretches[index].Last)],
            [.. _links.Select((link, index) => (link.Edge, U: arcs[2 * (_cuts.Count + index)], V: arcs[(2 * (_cuts.Count + index)) + 1]))
                .Select(link => new Arrival(link.Edge, link.U.Root, link.U.At, link.V.At, Table.Tree))]);
    }

    private void WalkFrom(int first, int root, Segment[] segments, Place[] arcs)
    {
        if (segments[first].Root != Unvisited)
        {
            return;
        }

        var (length, index) = (0, first);
        do
        {
            // The whole arcs of a stretch lie between these even positions.
            var stretch = _stretches[index];
            var (from, to) = (stretch.Start & ~1, stretch.Last & ~1);
            segments[index] = new(stretch.Root, stretch.Start, root, length - from, Length: 0);
            length += to - from;
            if (stretch.Break >= 2 * _cuts.Count)
            {
                arcs[stretch.Break] = new(root, length + 1);
                length += 2;
            }
        }
        while ((index = _next[index]) != first);

        do
        {
            segments[index] = segments[index] with { Length = length };
        }
        while ((index = _next[index]) != first);

        if (length == 0)
        {
            _leader.Observe(ForestBatchCases.LeftAlone);
        }
    }

    /// <summary>The positions of an old tour up to a break, or up to its end.</summary>
    private readonly record struct Stretch(int Root, int Start, int Last, int Break);
}
