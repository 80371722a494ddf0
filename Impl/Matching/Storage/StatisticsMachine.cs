using Dmpc.Matching.Loading;
using Dmpc.Model;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Storage;

/// <summary>Keeps the degree, the mate, the machine and the free-neighbour counter of each vertex in one range of ids.</summary>
internal sealed class StatisticsMachine : Machine
{
    private readonly int _first;
    private readonly VertexStatistics[] _vertices;

    public StatisticsMachine(int id, StorageSizes sizes)
    {
        _first = (id - 1) * sizes.VerticesPerMachine;
        _vertices = new VertexStatistics[Math.Min(sizes.VerticesPerMachine, sizes.Vertices - _first)];
        Array.Fill(_vertices, new VertexStatistics(Degree: 0, MatchingInvariants.Free, StorageSizes.None, FreeNeighbours: 0));
    }

    public IReadOnlyList<VertexStatistics> Vertices => _vertices;

    protected override int StateWords => WordCount.Of<VertexStatistics>(_vertices.Length);

    private ref VertexStatistics this[int vertex] => ref _vertices[vertex - _first];

    /// <summary>Merges come first and questions last, in whatever order the inbox is.</summary>
    public override void Receive(Inbox inbox)
    {
        foreach (var message in inbox)
        {
            if (message.Is(out UnseenMerges _, out ReadOnlySpan<Merge> merges))
            {
                Follow(merges);
            }
        }

        foreach (var message in inbox)
        {
            Write(message);
        }

        foreach (var message in inbox)
        {
            Answer(message);
        }
    }

    protected override void Transfer(Archive archive) => archive.Values<VertexStatistics>(_vertices);

    private void Follow(ReadOnlySpan<Merge> merges)
    {
        foreach (var merge in merges)
        {
            foreach (ref var vertex in _vertices.AsSpan())
            {
                if (vertex.Machine == merge.From)
                {
                    vertex = vertex with { Machine = merge.To };
                }
            }
        }
    }

    private void Write(Message message)
    {
        if (message.Is(out SetPlace place))
        {
            this[place.Vertex] = this[place.Vertex] with { Degree = place.Degree, Machine = place.Machine };
        }
        else if (message.Is(out SetMate match))
        {
            this[match.Vertex] = this[match.Vertex] with { Mate = match.Mate };
        }
        else if (message.Is(out AdjustCounters adjustment, out ReadOnlySpan<int> vertices))
        {
            foreach (var vertex in vertices)
            {
                this[vertex] = this[vertex] with { FreeNeighbours = this[vertex].FreeNeighbours + adjustment.Change };
            }
        }
        else if (message.Is(out StartingVertices _, out ReadOnlySpan<VertexRecord> records))
        {
            foreach (var (vertex, degree, mate, machine) in records)
            {
                this[vertex] = this[vertex] with { Degree = degree, Mate = mate, Machine = machine };
            }
        }
        else if (message.Is(out StartingCounters _, out ReadOnlySpan<DegreeShare> counters))
        {
            foreach (var (vertex, count) in counters)
            {
                this[vertex] = this[vertex] with { FreeNeighbours = count };
            }
        }
        else if (!message.Is<ReadVertex>() && !message.Is<FindPending>() && !message.Is<ProbeMates>() && !message.Is<UnseenMerges>())
        {
            throw message.Unexpected();
        }
    }

    private void ReplyWithRecord(int vertex)
    {
        var (degree, mate, machine, _) = this[vertex];
        Reply(new VertexRecord(vertex, degree, mate, machine));
    }

    private void Answer(Message message)
    {
        if (message.Is(out ReadVertex read))
        {
            ReplyWithRecord(read.Vertex);
        }
        else if (message.Is<FindPending>() && Array.FindIndex(_vertices, vertex => vertex.Mate == HistoryEvent.Pending) is >= 0 and var index)
        {
            ReplyWithRecord(_first + index);
        }
        else if (message.Is(out ProbeMates _, out ReadOnlySpan<Partner> partners))
        {
            foreach (var partner in partners)
            {
                if (this[partner.Mate].FreeNeighbours > 0)
                {
                    Reply(partner);
                    return;
                }
            }
        }
    }
}
