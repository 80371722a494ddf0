using Dmpc.Matching.Loading;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Storage;

/// <summary>A machine of the pool. It runs one program whether the coordinator uses it as a packed machine or in a stack.</summary>
internal sealed class EdgeMachine(StorageSizes sizes, HashPlacement homes) : Machine
{
    private readonly EdgeLists _lists = new();
    private readonly InputShare _share = new(sizes, homes);
    private readonly VertexHome _home = new(sizes, homes);

    public IEnumerable<Arc> Arcs => _lists.Arcs;

    protected override int StateWords => _lists.Words + _share.Words + _home.Words;

    /// <summary>The history comes first. The rest of a round's mail commutes.</summary>
    public override void Receive(Inbox inbox)
    {
        foreach (var message in inbox)
        {
            if (message.Is(out UnseenHistory _, out ReadOnlySpan<HistoryEvent> history))
            {
                _lists.Apply(history);
            }
        }

        foreach (var message in inbox)
        {
            if (!message.Is<UnseenHistory>() && !Answer(message) && !Change(message))
            {
                Preprocess(inbox);
                return;
            }
        }
    }

    protected override void Transfer(Archive archive)
    {
        _lists.Transfer(archive);
        _share.Transfer(archive);
        _home.Transfer(archive);
    }

    private static EdgePage PageBefore(int machine) => new(machine == StorageSizes.None ? EdgePage.Last : machine);

    private bool Answer(Message message)
    {
        if (message.Is(out FindEdge edge))
        {
            if (_lists.IndexOf(edge.Vertex, edge.Neighbour) is >= 0 and var index)
            {
                Reply(new EdgeFound(edge.Vertex, _lists[edge.Vertex][index].Weight));
            }
        }
        else if (message.Is(out FindPartner search, out ReadOnlySpan<int> heavy))
        {
            FindPartner(search.Vertex, heavy);
        }
        else if (message.Is(out TellNeighbours news))
        {
            var neighbours = Array.ConvertAll(_lists[news.Vertex].ToArray(), entry => entry.Neighbour);
            SendByRange(new AdjustCounters(news.Change), [.. neighbours], neighbours);
        }
        else if (message.Is(out FindAugmentingPath path))
        {
            ProbeMates(path.Vertex);
        }
        else if (message.Is(out CountEdges count))
        {
            Reply(new EdgeCount(_lists[count.Vertex].Length));
        }
        else if (message.Is(out OutputPage page))
        {
            OutputEdges(PageBefore(page.Next), [page.Vertex]);
        }
        else if (message.Is<ExportAliveEdges>())
        {
            OutputEdges(new EdgePage(EdgePage.Last), _lists.Vertices);
        }
        else
        {
            return false;
        }

        return true;
    }

    private bool Change(Message message)
    {
        if (message.Is(out AddEdges _, out ReadOnlySpan<Arc> arcs))
        {
            Add(arcs);
        }
        else if (message.Is(out MoveEdges move, out ReadOnlySpan<int> staying))
        {
            var taken = _lists.Take(move.Vertex, move.Count, staying);
            Send<AddEdges, Arc>(move.To, default, taken);
            Reply(new EdgesMoved(taken.Length, _lists[move.Vertex].Length));
        }
        else if (message.Is(out MoveAllEdges merge))
        {
            Send<AddEdges, Arc>(merge.To, default, _lists.TakeAll());
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>A round of the preprocessing has mail of one type.</summary>
    private void Preprocess(Inbox inbox)
    {
        if (inbox[0].Is<StartingArcs>())
        {
            _lists.Start(inbox);
            Reply(new Loaded(_lists.Vertices.First(), _lists.Edges, _lists.Load));
        }
        else if (!_share.Receive(this, inbox) && !_home.Receive(this, inbox))
        {
            throw inbox[0].Unexpected();
        }
    }

    private void Add(ReadOnlySpan<Arc> arcs)
    {
        foreach (ref readonly var arc in arcs)
        {
            _lists.Add(arc);
        }
    }

    private void FindPartner(int vertex, ReadOnlySpan<int> heavy)
    {
        Partner? best = null;
        foreach (var entry in _lists[vertex])
        {
            var mate = _lists.MateOf(entry.Neighbour);
            if (mate == MatchingInvariants.Free)
            {
                best = new Partner(entry.Neighbour, mate);
                break;
            }

            if (best is null && !heavy.IsEmpty && mate >= 0 && heavy.BinarySearch(mate) < 0)
            {
                best = new Partner(entry.Neighbour, mate);
            }
        }

        if (best is { } partner)
        {
            Reply(partner);
        }
    }

    private void ProbeMates(int vertex)
    {
        var matched = Array.FindAll(
            Array.ConvertAll(_lists[vertex].ToArray(), entry => new Partner(entry.Neighbour, _lists.MateOf(entry.Neighbour))),
            partner => partner.Mate >= 0);
        SendByRange(default(ProbeMates), Array.ConvertAll(matched, partner => partner.Mate), matched);
    }

    /// <summary>Sends each item to the statistics machine of its vertex, in one message for each machine.</summary>
    private void SendByRange<T, TItem>(in T message, int[] vertices, TItem[] items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        Array.Sort(vertices, items);
        for (var (start, end) = (0, 0); start < items.Length; start = end)
        {
            var machine = sizes.StatisticsMachineOf(vertices[start]);
            while (end < items.Length && sizes.StatisticsMachineOf(vertices[end]) == machine)
            {
                end++;
            }

            Send<T, TItem>(machine, in message, items.AsSpan(start..end));
        }
    }

    private void OutputEdges(EdgePage page, IEnumerable<int> vertices) => Output<EdgePage, WeightedEdge>(
        page, [.. vertices.SelectMany(vertex => _lists[vertex].ToArray().Select(entry => new WeightedEdge(new Edge(vertex, entry.Neighbour), entry.Weight)))]);
}
