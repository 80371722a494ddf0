using Dmpc.Spec;

namespace Dmpc.Model.Primitives;

internal enum Listing
{
    EdgesAt,
    MembersOf,
}

/// <summary>Long answers, page by page: the machines count their matches, and the leader asks for the slices that fill a page.</summary>
/// <param name="edgesAt">This machine's edges of a vertex.</param>
/// <param name="membersOf">This machine's vertices of a component.</param>
internal sealed class Paging(Machine self, int pageItems, Func<int, WeightedEdge[]> edgesAt, Func<int, int[]> membersOf)
{
    public void Lead(ListEdges request) => Page<EdgePage, WeightedEdge>(Listing.EdgesAt, request.Vertex, request.Cursor, next => new EdgePage(next));

    public void LeadMembers(int component, long cursor) => Page<MemberPage, int>(Listing.MembersOf, component, cursor, next => new MemberPage(next));

    public bool Handle(Message message)
    {
        if (message.Is(out CountMatches count))
        {
            if ((count.Listing == Listing.EdgesAt ? edgesAt(count.Subject).Length : membersOf(count.Subject).Length) is var matches and > 0)
            {
                self.Reply(new Matches(matches));
            }
        }
        else if (message.Is(out SendSlice slice))
        {
            if (slice.Listing == Listing.EdgesAt)
            {
                self.Reply<EdgePage, WeightedEdge>(default, edgesAt(slice.Subject).AsSpan(slice.Skip, slice.Take));
            }
            else
            {
                self.Reply<MemberPage, int>(default, membersOf(slice.Subject).AsSpan(slice.Skip, slice.Take));
            }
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
        var replies = self.Exchange();
        var counts = new int[self.Machines];
        foreach (var reply in replies)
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

        var pages = self.Exchange();
        var slices = new SortedList<int, TItem[]>();
        foreach (var reply in pages)
        {
            slices.Add(reply.Sender, reply.Items<TPage, TItem>().ToArray());
        }

        self.Output<TPage, TItem>(pageBefore(cursor + pageItems < total ? cursor + pageItems : EdgePage.Last), [.. slices.Values.SelectMany(items => items)]);
    }

    /// <summary>Asks every machine to hand its edges to the caller.</summary>
    public readonly record struct ExportEdges : IMessage;

    private readonly record struct CountMatches(Listing Listing, [Vertex] int Subject) : IMessage;

    private readonly record struct Matches(int Count) : IMessage;

    private readonly record struct SendSlice(Listing Listing, [Vertex] int Subject, int Skip, int Take) : IMessage;
}
