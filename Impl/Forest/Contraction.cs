using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>
/// Section 5's preprocessing, by random contraction in O(log n) phases of constant rounds. In a phase a coin makes each
/// component a centre or a satellite, and satellites pick an edge to a centre; <see cref="BatchLink"/> then merges the tours.
/// For a minimum forest a satellite takes only its lightest edge, as in Borůvka's algorithm (docs/errata.md, A17).
/// Until the end, only roots know their tour's length, and non-tree edges know nothing.
/// </summary>
internal sealed class Contraction(Machine self, TourStore store, ForestLayout layout)
{
    /// <summary>In the place of coins, which are never negative: the lookups after the last phase.</summary>
    private const long Finishing = -1;

    /// <summary>The edges of later buckets, heaviest first.</summary>
    private readonly List<WeightedEdge> _waiting = [];

    /// <summary>The edges of this pass that may still join two components.</summary>
    private readonly List<WeightedEdge> _open = [];
    private readonly BatchLink _batch = new(self, store);
    private bool _running;

    public int Words => 1 + (_running ? Archive.WordsOf(_waiting) + Archive.WordsOf(_open) + _batch.Words : 0);

    public void Lead()
    {
        for (var bucket = Open(double.NegativeInfinity); ; bucket = Open(bucket))
        {
            for (var phase = 0L; StartPhase(phase); phase++)
            {
                BatchLink.Lead(self);
            }

            if (double.IsPositiveInfinity(bucket))
            {
                break;
            }
        }

        self.Broadcast(new Finish());
    }

    public void Receive(Inbox inbox)
    {
        var first = inbox[0];
        if (first.Is<StartingEdges>())
        {
            _running = true;
            (layout.PassesPerBucket ? _waiting : _open).AddRange(inbox.Gather<StartingEdges, WeightedEdge>());
            _waiting.Sort((one, other) => other.CompareTo(one));
        }
        else if (first.Is(out OpenBucket bucket))
        {
            _running = true;
            Admit(bucket.Rank);
        }
        else if (first.Is(out Contract contract))
        {
            _batch.Clear();
            LocateAll(contract.Coins, EndsOf(CollectionsMarshal.AsSpan(_open)));
        }
        else if (first.Is<Finish>())
        {
            Stop();
            LocateAll(Finishing, [.. EndsOf(store.Others.Edges), .. store.Vertices.ToArray().Select(vertex => vertex.Component)]);
        }
        else if (first.Is<LocateAll>())
        {
            AnswerLookups(inbox);
        }
        else if (first.Is(out AllLocated located))
        {
            Use(located.Coins, inbox.Gather<AllLocated, Located>().ToDictionary(record => record.Vertex, record => record.Place));
        }
        else if (first.Is(out Offers offers))
        {
            _batch.Accept(Lightest(inbox.Gather<Offers, Offer>()).Where(offer => IsCentre(offer.Target, offers.Coins)));
        }
        else
        {
            _batch.Receive(inbox);
        }
    }

    public void Transfer(Archive archive)
    {
        archive.Value(ref _running);
        if (_running)
        {
            archive.List(_waiting);
            archive.List(_open);
            _batch.Transfer(archive);
        }
    }

    private static bool IsCentre(int component, long coins) => (SeededRandom.Mix(SeededRandom.Mix((ulong)coins) + (ulong)component) & 1) == 0;

    private static HashSet<int> EndsOf(ReadOnlySpan<WeightedEdge> edges)
    {
        var ends = new HashSet<int>(2 * edges.Length);
        foreach (var (edge, _) in edges)
        {
            ends.Add(edge.U);
            ends.Add(edge.V);
        }

        return ends;
    }

    private Offer[] Lightest(List<Offer> offers) => offers.Combine(offer => offer.Satellite, (one, other) => Ranked(one.Edge).CompareTo(Ranked(other.Edge)) <= 0 ? one : other);

    /// <summary>In a single pass under ε, the edges of one bucket weigh the same.</summary>
    private WeightedEdge Ranked(WeightedEdge edge) => layout.PassesPerBucket ? edge : edge with { Weight = layout.Buckets.Rank(edge.Weight) };

    /// <summary>Opens a bucket and returns the next one in use, or infinity.</summary>
    private double Open(double bucket)
    {
        self.Broadcast(new OpenBucket(bucket));
        var next = double.PositiveInfinity;
        foreach (var reply in self.Exchange())
        {
            next = Math.Min(next, reply.As<NextBucket>().Rank);
        }

        return next;
    }

    /// <summary>Lets the satellites pick their edges, and tells whether any edge still joins two components.</summary>
    private bool StartPhase(long phase)
    {
        self.Broadcast(new Contract((phase << 32) | (uint)self.Draw(int.MaxValue)));
        return self.Exchange().Count > 0;
    }

    private void Admit(double rank)
    {
        for (; _waiting.Count > 0; _waiting.RemoveAt(_waiting.Count - 1))
        {
            var next = layout.Buckets.Rank(_waiting[^1].Weight);
            if (next > rank)
            {
                self.Reply(new NextBucket(next));
                return;
            }

            _open.Add(_waiting[^1]);
        }
    }

    private void Stop()
    {
        _running = false;
        _batch.Clear();
        _waiting.TrimExcess();
        _open.TrimExcess();
    }

    private void LocateAll(long coins, HashSet<int> vertices) => self.Scatter<LocateAll, int>(new(coins), [.. vertices], store.Placement.HomeOf);

    private void AnswerLookups(Inbox inbox)
    {
        List<Located> records = [];
        foreach (var message in inbox)
        {
            records.Clear();
            foreach (var vertex in message.Items<LocateAll, int>())
            {
                records.Add(Located.Of(vertex, store[vertex]));
            }

            self.Send<AllLocated, Located>(message.Sender, new(message.As<LocateAll>().Coins), CollectionsMarshal.AsSpan(records));
        }
    }

    private void Use(long coins, Dictionary<int, TourVertex> places)
    {
        if (coins != Finishing)
        {
            MakeOffers(coins, places);
            return;
        }

        for (var slot = 0; slot < store.Vertices.Count; slot++)
        {
            store.Vertices[slot] = store.Vertices[slot] with { Length = places[store.Vertices[slot].Component].Length };
        }

        for (var row = 0; row < store.Others.Count; row++)
        {
            var edge = store.Others[row];
            var (u, v) = (places[edge.Edge.U], places[edge.Edge.V]);
            store.Others[row] = edge with { Component = u.Component, AtU = u.Anchor, AtV = v.Anchor };
        }
    }

    private void MakeOffers(long coins, Dictionary<int, TourVertex> places)
    {
        // Where any edge will do, offering only edges to centres doubles a satellite's chance to merge.
        var anyEdgeWillDo = !layout.Minimum || layout.PassesPerBucket;
        List<Offer> offers = [];
        void Consider(WeightedEdge edge, TourVertex from, TourVertex to, bool fromU)
        {
            if (!IsCentre(from.Component, coins) && (!anyEdgeWillDo || IsCentre(to.Component, coins)))
            {
                offers.Add(new Offer(edge, from.Component, to.Component, from.Anchor, to.Anchor, fromU));
            }
        }

        var edges = _open.ToArray();
        _open.Clear();
        foreach (var edge in edges)
        {
            var (u, v) = (places[edge.Edge.U], places[edge.Edge.V]);
            if (u.Component != v.Component)
            {
                _open.Add(edge);
                Consider(edge, u, v, fromU: true);
                Consider(edge, v, u, fromU: false);
            }
            else if (store.Tree.RowOf(edge.Edge) == EdgeTable.None)
            {
                store.Others.Add(new TourEdge(edge.Edge, edge.Weight, u.Component, u.Anchor, v.Anchor));
            }
        }

        self.Scatter<Offers, Offer>(new(coins), Lightest(offers), offer => store.Placement.HomeOf(offer.Satellite));
        if (_open.Count > 0)
        {
            self.Reply(new Unfinished());
        }
    }
}
