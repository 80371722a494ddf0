using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Forest;

/// <summary>Long answers, page by page: the machines count their matches, and the leader asks for the slices that fill a page.</summary>
internal sealed class Listings(Machine self, TourStore store, int pageItems)
{
    internal enum Listing
    {
        EdgesAt,
        MembersOf,
    }

    public void Lead(Message request)
    {
        if (request.Is(out ListEdges edges))
        {
            Page<EdgePage, WeightedEdge>(Listing.EdgesAt, edges.Vertex, edges.Cursor, next => new EdgePage(next));
            return;
        }

        var (vertex, cursor) = request.As<ListMembers>();
        self.Send(store.Placement.HomeOf(vertex), new Locate(vertex));
        Page<MemberPage, int>(Listing.MembersOf, self.Exchange().The<Located>().Root, cursor, next => new MemberPage(next));
    }

    public bool Handle(Message message)
    {
        if (message.Is(out CountMatches count))
        {
            if ((count.Listing == Listing.EdgesAt ? EdgesAt(count.Subject).Length : MembersOf(count.Subject).Length) is var matches and > 0)
            {
                self.Reply(new Matches(matches));
            }
        }
        else if (message.Is(out SendSlice slice))
        {
            if (slice.Listing == Listing.EdgesAt)
            {
                self.Reply<EdgePage, WeightedEdge>(default, EdgesAt(slice.Subject).AsSpan(slice.Skip, slice.Take));
            }
            else
            {
                self.Reply<MemberPage, int>(default, MembersOf(slice.Subject).AsSpan(slice.Skip, slice.Take));
            }
        }
        else if (message.Is<ListTreeEdges>())
        {
            self.Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), [.. store.Tree.Edges]);
        }
        else if (message.Is<ExportEdges>())
        {
            self.Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), [.. store.Tree.Edges, .. store.Others.Edges]);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Page<TPage, TItem>(Listing listing, int subject, long cursor, Func<long, TPage> pageBefore)
        where TPage : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        self.Broadcast(new CountMatches(listing, subject));
        var counts = new int[self.Machines];
        foreach (var reply in self.Exchange())
        {
            counts[reply.Sender] = reply.As<Matches>().Count;
        }

        var total = 0L;
        for (var machine = 0; machine < counts.Length; total += counts[machine++])
        {
            var (from, to) = (Math.Max(total, cursor), Math.Min(total + counts[machine], cursor + pageItems));
            if (from < to)
            {
                self.Send(machine, new SendSlice(listing, subject, (int)(from - total), (int)(to - from)));
            }
        }

        var slices = new SortedList<int, TItem[]>();
        foreach (var reply in self.Exchange())
        {
            slices.Add(reply.Sender, reply.Items<TPage, TItem>().ToArray());
        }

        self.Output<TPage, TItem>(pageBefore(cursor + pageItems < total ? cursor + pageItems : EdgePage.Last), [.. slices.Values.SelectMany(items => items)]);
    }

    private WeightedEdge[] EdgesAt(int vertex)
    {
        List<WeightedEdge> found = [];
        foreach (var table in (ReadOnlySpan<EdgeTable>)[store.Tree, store.Others])
        {
            foreach (var edge in table.Edges)
            {
                if (edge.Edge.Touches(vertex))
                {
                    found.Add(edge);
                }
            }
        }

        return [.. found];
    }

    private int[] MembersOf(int root) =>
        [.. store.Vertices.SlotsOf(root).Select(slot => store.Placement.VertexAt(self.Id, slot))];

    private readonly record struct CountMatches(Listing Listing, [Vertex] int Subject) : IMessage;

    private readonly record struct Matches(int Count) : IMessage;

    private readonly record struct SendSlice(Listing Listing, [Vertex] int Subject, int Skip, int Take) : IMessage;
}
