using System.Numerics;
using Dmpc.Forest;
using Dmpc.Forest.Positions;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Proved = IndexMaps.__default;

namespace Dmpc.Conformance;

/// <summary>The scalar, vector and range maps against IndexMaps.dfy: on every input for short tours, and on samples up to the longest.</summary>
internal sealed class TourConformance(Comparison comparison)
{
    private const int MostEdgesOfShortTours = 8;
    private const int Samples = 2000;
    private const int RootX = 3;
    private const int RootY = 5;
    private const int OtherRoot = 7;

    private SeededRandom _random = SeededRandom.For(seed: 1, purpose: 0);

    public static void Run(Comparison comparison)
    {
        var conformance = new TourConformance(comparison);
        conformance.OnShortTours();
        conformance.OnLongTours();
    }

    private static int[] Anchors(int length) => length == 0 ? [0] : [.. Enumerable.Range(1, length)];

    private void OnShortTours()
    {
        int[] lengths = [.. Enumerable.Range(0, MostEdgesOfShortTours + 1).Select(edges => 4 * edges)];
        var anchored = lengths.SelectMany(length => Anchors(length).Select(anchor => new TourVertex(RootX, anchor, length))).ToList();
        foreach (var x in anchored)
        {
            anchored.ForEach(y => Link(x, y with { Component = RootY }, Anchors(x.Length), Anchors(y.Length)));
        }

        foreach (var length in lengths)
        {
            for (var down = 1; down < length; down += 2)
            {
                for (var up = down + 2; up < length; up += 4)
                {
                    Cut(down, up, length, Anchors(length));
                }
            }
        }
    }

    private void OnLongTours()
    {
        for (var sample = 0; sample < Samples; sample++)
        {
            var length = 4 * (Capacity.MostVertices - 1 - _random.Next(sample + 1));
            var lengthY = 4 * (1 + _random.Next((length / 4) - 2));
            var lengthX = length - lengthY - 4;
            var (x, y) = (new TourVertex(RootX, 1 + _random.Next(lengthX), lengthX), new TourVertex(RootY, 1 + _random.Next(lengthY), lengthY));
            Link(x, y, Around(lengthX, x.Anchor), Around(lengthY, y.Anchor));
            var down = x.Anchor | 1;
            Cut(down, down + lengthY + 2, length, Around(length, down, down + lengthY + 2));
        }
    }

    /// <summary>Both ends of a tour, a random position, and the positions on either side of those where a map changes its rule.</summary>
    private int[] Around(int length, params int[] borders) =>
        [1, length, 1 + _random.Next(length), .. borders.SelectMany(border => Enumerable.Range(border - 1, 4)).Where(position => position >= 1 && position <= length)];

    private void Link(TourVertex x, TourVertex y, int[] ofX, int[] ofY)
    {
        var (link, proved) = (TourLink.Between(x, y), Proved.LinkBetween(x.Anchor, x.Length, y.Anchor, y.Length));
        var walked = link.Walk(default, xIsU: true);
        comparison.Same(link, proved.Length(), link.Length);
        comparison.Same(link, proved.Down(), walked.AtU);
        comparison.Same(link, proved.Up(), walked.AtV);
        foreach (var position in ofX)
        {
            comparison.Same((link, position), proved.MapX(position), link.MapX(position));
        }

        foreach (var position in ofY)
        {
            comparison.Same((link, position), Proved.Reroot(position, Proved.Start(y.Anchor), y.Length), link.Reroot(position));
            comparison.Same((link, position), proved.MapY(position), link.MapY(position));
        }

        Stored(
            link,
            new VectorLink(link),
            keys => keys.Apply(in link),
            [.. ofX.Select(position => x with { Anchor = position }), .. ofY.Select(position => y with { Anchor = position })],
            at => (RootX, at.Component == RootX ? proved.MapX(at.Anchor) : proved.MapY(at.Anchor)));
    }

    private void Cut(int down, int up, int length, int[] positions)
    {
        var cut = TourCut.At(new TourEdge(new Edge(RootY, OtherRoot + 1), 1, RootX, AtU: up, AtV: down), length);
        var proved = Proved.CutAt(down, up, length);
        (int Component, BigInteger Anchor) After(int position) => (proved.Inside(position) ? RootY : RootX, proved.Map(position));

        foreach (var position in positions)
        {
            comparison.Same((cut, position), proved.Inside(position) ? 1 : 0, cut.Subtree.Contains(position) ? 1 : 0);
            Same((cut, position), After(position), cut.Map(position).Component, cut.Map(position).Anchor);
            comparison.Same((cut, position), proved.Inside(position) ? proved.LengthY() : proved.LengthX(), cut.Map(position).Length);
        }

        TourVertex[] stored = [.. positions.Select(position => new TourVertex(RootX, position, length))];
        Stored(cut, new VectorCut(cut), keys => keys.Apply(in cut), stored, at => After(at.Anchor));

        // The code cuts and links in one map, which must equal the proved link after the proved cut.
        foreach (var outside in positions.Where(position => !proved.Inside(position)))
        {
            foreach (var inside in positions.Where(position => proved.Inside(position)))
            {
                var link = Proved.LinkBetween(proved.Map(outside), proved.LengthX(), proved.Map(inside), proved.LengthY());
                comparison.Same((cut, outside, inside), link.Length(), length);
                Stored(
                    (cut, outside, inside),
                    new VectorRelink(cut.Relink(outside, inside)),
                    keys => keys.Apply(cut.Relink(outside, inside)),
                    stored,
                    at => (RootX, proved.Inside(at.Anchor) ? link.MapY(proved.Map(at.Anchor)) : link.MapX(proved.Map(at.Anchor))));
            }
        }
    }

    /// <summary>Applies both forms of a map to the records and to those of another tree, which it must leave alone.</summary>
    private void Stored<TInput, TMap>(TInput input, TMap vectors, Action<SortedKeys> ranges, TourVertex[] records, Func<TourVertex, (int, BigInteger)> proved)
        where TMap : IVectorMap
    {
        (int, BigInteger) Expected(TourVertex at) => at.Component == OtherRoot ? (at.Component, at.Anchor) : proved(at);

        TourVertex[] all = [.. records, records[0] with { Component = OtherRoot }];
        var keys = new SortedKeys([0, .. all.Select(at => Keys.Of(at.Component, at.Anchor))], blockSize: 4);
        ranges(keys);
        foreach (var (index, at) in all.Index())
        {
            Same((input, at), Expected(at), Keys.Component(keys[index + 1]), Keys.Position(keys[index + 1]));
        }

        foreach (var chunk in records.Chunk(Vector<int>.Count - 1))
        {
            var lanes = chunk.ToList();
            while (lanes.Count < Vector<int>.Count)
            {
                lanes.Insert(_random.Next(lanes.Count + 1), chunk[0] with { Component = OtherRoot });
            }

            var (components, positions) = (new Vector<int>([.. lanes.Select(at => at.Component)]), new Vector<int>([.. lanes.Select(at => at.Anchor)]));
            comparison.Same(input, 1, vectors.Touches(components) ? 1 : 0);
            (components, positions) = (vectors.Components(components, positions), vectors.Positions(components, positions));
            foreach (var (lane, at) in lanes.Index())
            {
                Same((input, at), Expected(at), components[lane], positions[lane]);
            }
        }
    }

    private void Same<TInput>(TInput input, (int Component, BigInteger Anchor) proved, int component, int anchor)
    {
        comparison.Same(input, proved.Component, component);
        comparison.Same(input, proved.Anchor, anchor);
    }
}
