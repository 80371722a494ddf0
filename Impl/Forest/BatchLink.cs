using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>
/// Links any number of satellites to their centres at once, in a constant number of rounds. Sorting a centre's positions
/// together with the splice points of its satellites makes the paper's φ and ψ one prefix sum of the satellites' sizes.
/// A size is the tour's length plus 4, and each arc is shifted on its own (docs/errata.md, A13 and A16).
/// </summary>
internal sealed class BatchLink(Machine self, TourStore store)
{
    private const int Kinds = 4;

    /// <summary>The merges of the satellites whose roots live here.</summary>
    private readonly List<Merge> _merges = [];

    /// <summary>The roots here whose tours grow.</summary>
    private readonly List<int> _growing = [];
    private readonly PrefixSums _sums = new();

    /// <summary>What a term of the prefix sums stands for.</summary>
    private enum Kind
    {
        Anchor,
        ArcFromU,
        ArcFromV,
        Merge,
    }

    public int Words => Archive.WordsOf(_merges) + Archive.WordsOf(_growing) + _sums.Words;

    /// <summary>The leader's part, once every satellite's home has accepted its offer.</summary>
    public static void Lead(Machine leader)
    {
        leader.Broadcast(new EnterPositions());
        leader.Exchange();
        PrefixSums.Lead(leader);
        leader.Broadcast(new MoveSatellites());
        leader.Exchange();
    }

    public void Accept(IEnumerable<Offer> offers)
    {
        List<Growth> growths = [];
        foreach (var offer in offers)
        {
            var satellite = store[offer.Satellite] with { Anchor = offer.AtSatellite };
            var link = TourLink.Between(new TourVertex(offer.Target, offer.AtTarget, Length: 0), satellite);

            // Positions are entered doubled, so that a splice point sorts between its two arcs.
            Enter(Kind.Merge, _merges.Count, link.RootX, (2 * link.Splice) + 1, link.LengthY + 4);
            growths.Add(new Growth(link.RootX, link.LengthY + 4));
            _merges.Add(new Merge(offer.Edge, link, CentreHasU: !offer.SatelliteHasU));
        }

        self.Scatter<Grow, Growth>(default, Total(growths), growth => store.Placement.HomeOf(growth.Centre));
    }

    public void Receive(Inbox inbox)
    {
        var first = inbox[0];
        if (first.Is<Grow>())
        {
            foreach (var (centre, positions) in Total(inbox.Gather<Grow, Growth>()))
            {
                store[centre] = store[centre] with { Length = store[centre].Length + positions };
                _growing.Add(centre);
            }
        }
        else if (first.Is<EnterPositions>())
        {
            AskRoots<WhichGrow>();
        }
        else if (first.Is<WhichGrow>())
        {
            Answer<WhichGrow, TheseGrow, int>(inbox, _growing.ToDictionary(root => root));
        }
        else if (first.Is<TheseGrow>())
        {
            EnterPositions([.. inbox.Gather<TheseGrow, int>()]);
        }
        else if (first.Is<Attach>())
        {
            AddTreeEdges(inbox);
        }
        else if (first.Is<MoveSatellites>())
        {
            AskRoots<WhichMove>();
        }
        else if (first.Is<WhichMove>())
        {
            Answer<WhichMove, TheseMove, TourLink>(inbox, _merges.ToDictionary(merge => merge.Link.RootY, merge => merge.Link));
        }
        else if (first.Is<TheseMove>())
        {
            Move(inbox.Gather<TheseMove, TourLink>().ToDictionary(link => link.RootY));
        }
        else if (!_sums.Receive(self, inbox, Shift))
        {
            throw first.Unexpected();
        }
    }

    public void Clear()
    {
        _merges.Clear();
        _growing.Clear();
    }

    public void Transfer(Archive archive)
    {
        archive.List(_merges);
        archive.List(_growing);
        _sums.Transfer(archive);
    }

    private static Growth[] Total(List<Growth> growths) =>
        growths.Combine(growth => growth.Centre, (one, other) => one with { Positions = one.Positions + other.Positions });

    private void Enter(Kind kind, int index, int centre, int order, int amount = 0) => _sums.Add(self, (index * Kinds) + (int)kind, centre, order, amount);

    /// <summary>Puts a question to the root of each component that has a position here.</summary>
    private void AskRoots<TQuestion>()
        where TQuestion : unmanaged, IMessage<int>
    {
        var roots = store.Vertices.ToArray().Select(vertex => vertex.Component).Concat(store.Tree.ToArray().Select(edge => edge.Component));
        self.Scatter<TQuestion, int>(default, [.. roots.Distinct()], store.Placement.HomeOf);
    }

    private void Answer<TQuestion, TAnswer, TItem>(Inbox questions, Dictionary<int, TItem> byRoot)
        where TQuestion : unmanaged, IMessage<int>
        where TAnswer : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        List<TItem> items = [];
        foreach (var question in questions)
        {
            items.Clear();
            foreach (var root in question.Items<TQuestion, int>())
            {
                if (byRoot.TryGetValue(root, out var item))
                {
                    items.Add(item);
                }
            }

            if (items.Count > 0)
            {
                self.Send<TAnswer, TItem>(question.Sender, default, CollectionsMarshal.AsSpan(items));
            }
        }
    }

    private void EnterPositions(HashSet<int> growing)
    {
        for (var slot = 0; slot < store.Vertices.Count; slot++)
        {
            if (store.Vertices[slot] is var vertex && growing.Contains(vertex.Component))
            {
                Enter(Kind.Anchor, slot, vertex.Component, 2 * vertex.Anchor);
            }
        }

        for (var row = 0; row < store.Tree.Count; row++)
        {
            if (store.Tree[row] is var edge && growing.Contains(edge.Component))
            {
                Enter(Kind.ArcFromU, row, edge.Component, 2 * edge.AtU);
                Enter(Kind.ArcFromV, row, edge.Component, 2 * edge.AtV);
            }
        }
    }

    /// <summary>Moves a position, or a splice point, past the satellites that are spliced in before it.</summary>
    private void Shift(int label, int sum)
    {
        var index = label / Kinds;
        switch ((Kind)(label % Kinds))
        {
            case Kind.Anchor:
                store.Vertices[index] = store.Vertices[index] with { Anchor = Math.Max(1, store.Vertices[index].Anchor + sum) };
                break;
            case Kind.ArcFromU:
                store.Tree[index] = store.Tree[index] with { AtU = store.Tree[index].AtU + sum };
                break;
            case Kind.ArcFromV:
                store.Tree[index] = store.Tree[index] with { AtV = store.Tree[index].AtV + sum };
                break;
            default:
                Splice(index, sum);
                break;
        }
    }

    private void Splice(int index, int sum)
    {
        var (edge, link, centreHasU) = _merges[index];
        link = link with { Splice = link.Splice + sum };
        _merges[index] = _merges[index] with { Link = link };
        var walked = link.Walk(default, xIsU: centreHasU);
        self.Send(store.Placement.HomeOf(edge.Edge), new Attach(edge, link.RootX, walked.AtU, walked.AtV));
        if (sum > 0)
        {
            self.Observe(ForestCases.BatchedMerge);
        }
    }

    private void AddTreeEdges(Inbox inbox)
    {
        foreach (var message in inbox)
        {
            var ((edge, weight), root, atU, atV) = message.As<Attach>();
            store.Tree.Add(new TourEdge(edge, weight, root, atU, atV));
            self.Output(new Entered(edge, weight));
        }
    }

    private void Move(Dictionary<int, TourLink> links)
    {
        for (var slot = 0; slot < store.Vertices.Count; slot++)
        {
            if (store.Vertices[slot] is var vertex && links.TryGetValue(vertex.Component, out var link))
            {
                store.Vertices[slot] = vertex with { Component = link.RootX, Anchor = link.MapY(vertex.Anchor) };
            }
        }

        for (var row = 0; row < store.Tree.Count; row++)
        {
            if (store.Tree[row] is var edge && links.TryGetValue(edge.Component, out var link))
            {
                store.Tree[row] = edge with { Component = link.RootX, AtU = link.MapY(edge.AtU), AtV = link.MapY(edge.AtV) };
            }
        }
    }

    private readonly record struct Merge(WeightedEdge Edge, TourLink Link, bool CentreHasU)
    {
        /// <summary>It is saved, so zeros fill what would be padding.</summary>
        public byte Gap { get; }

        /// <inheritdoc cref="Gap"/>
        public short SecondGap { get; }

        /// <inheritdoc cref="Gap"/>
        public int ThirdGap { get; }
    }
}
