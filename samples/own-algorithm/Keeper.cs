using Dmpc.Model;
using Dmpc.Spec;

namespace OwnAlgorithm;

internal readonly record struct MateIs([Vertex] int Vertex, [Vertex] int Mate) : IMessage;
internal readonly record struct Matched(Edge Edge) : IMessage;
internal readonly record struct Unmatched(Edge Edge) : IMessage;
internal readonly record struct Search([Vertex] int Vertex) : IMessage;
internal readonly record struct Offer([Vertex] int Vertex) : IMessage;

/// <summary>Holds a share of the edges. It follows the mates of their ends, and of the vertices whose home it is.</summary>
internal sealed class Keeper : Machine
{
    public const int Free = -1;

    private readonly Dictionary<Edge, double> _weights = [];
    private readonly Dictionary<int, int> _mates = [];
    private readonly Dictionary<int, List<Edge>> _incident = []; // An index, which is rebuilt and not saved.

    public IEnumerable<WeightedEdge> Edges => _weights.Select(pair => new WeightedEdge(pair.Key, pair.Value));

    protected override int StateWords => 2 + (2 * _weights.Count) + _mates.Count;

    public int MateOf(int vertex) => _mates.GetValueOrDefault(vertex, Free);

    public IEnumerable<int> Followed(int vertices) => _incident.Keys.Union(Enumerable.Sequence(Id, vertices + Machines, Machines).Where(vertex => vertex < vertices));

    public override void Lead(Message request)
    {
        if (request.Is(out InsertEdge insertion))
        {
            Output(new Done(Insert(insertion.Edge, insertion.Weight)));
        }
        else if (request.Is(out DeleteEdge deletion))
        {
            Output(new Done(Delete(deletion.Edge)));
        }
        else if (request.Is(out ListEdges listing))
        {
            Broadcast(listing);
        }
        else if (request.Is(out AskMate question))
        {
            Output(new MateAnswer(MateOf(question.Vertex)));
        }
        else
        {
            Output(new Answer(request.Is(out AskPair asked) ? MateOf(asked.Pair.U) == asked.Pair.V : _weights.ContainsKey(request.As<AskEdge>().Edge)));
        }
    }

    public override void Receive(Inbox inbox)
    {
        foreach (var message in inbox)
        {
            if (message.Is(out AskMate question))
            {
                Reply(new MateIs(question.Vertex, MateOf(question.Vertex)));
            }
            else if (message.Is(out Search search))
            {
                var free = EdgesOf(search.Vertex).Select(edge => edge.Other(search.Vertex)).Where(other => MateOf(other) == Free);
                free.Order().Take(1).ToList().ForEach(other => Reply(new Offer(other)));
            }
            else if (message.Is(out ListEdges listing))
            {
                Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), [.. EdgesOf(listing.Vertex).Order().Select(edge => new WeightedEdge(edge, _weights[edge]))]);
            }
            else
            {
                var (edge, mated) = message.Is(out Matched matched) ? (matched.Edge, true) : (message.As<Unmatched>().Edge, false);
                Note(edge.U, mated ? edge.V : Free);
                Note(edge.V, mated ? edge.U : Free);
            }
        }
    }

    // Sorted, so that equal states save to equal words, and the exhaustive search visits each once.
    protected override void Transfer(Archive archive)
    {
        var (edges, mates) = (Edges.Order().ToList(), _mates.Select(pair => new MateIs(pair.Key, pair.Value)).OrderBy(known => known.Vertex).ToList());
        archive.List(edges);
        archive.List(mates);
        if (archive.Loading)
        {
            edges.ForEach(edge => Store(edge.Edge, edge.Weight));
            mates.ForEach(known => Note(known.Vertex, known.Mate));
        }
    }

    private Outcome Insert(Edge edge, double weight)
    {
        if (_weights.TryGetValue(edge, out var present))
        {
            _weights[edge] = Math.Min(weight, present);
            return weight < present ? Outcome.Lowered : Outcome.Ignored;
        }

        Store(edge, weight);
        Send(edge.U % Machines, new AskMate(edge.U));
        Send(edge.V % Machines, new AskMate(edge.V));
        foreach (var reply in Exchange())
        {
            Note(reply.As<MateIs>().Vertex, reply.As<MateIs>().Mate);
        }

        if (MateOf(edge.U) == Free && MateOf(edge.V) == Free)
        {
            Match(edge);
        }

        return Outcome.Inserted;
    }

    private Outcome Delete(Edge edge)
    {
        if (!_weights.Remove(edge))
        {
            return Outcome.Ignored;
        }

        var wasMatched = MateOf(edge.U) == edge.V;
        foreach (var end in new[] { edge.U, edge.V }.Where(end => _incident[end].Remove(edge) && _incident[end].Count == 0))
        {
            _incident.Remove(end);
            Note(end, MateOf(end));
        }

        if (wasMatched)
        {
            Output(new Left(edge));
            Broadcast(new Unmatched(edge));
            Rematch(edge.U);
            Rematch(edge.V);
        }

        return Outcome.Deleted;
    }

    private void Rematch(int vertex)
    {
        Exchange(); // An inbox has no promised order, so the last change has to arrive before the search is sent.
        Broadcast(new Search(vertex));
        var mate = Free;
        foreach (var offer in Exchange())
        {
            mate = Math.Max(mate, offer.As<Offer>().Vertex);
        }

        if (mate != Free)
        {
            Observe(BroadcastMatching.Rematched);
            Match(new Edge(vertex, mate));
        }
    }

    private void Match(Edge edge)
    {
        Broadcast(new Matched(edge));
        Output(new Entered(edge));
    }

    private void Store(Edge edge, double weight) =>
        (_weights[edge], _incident[edge.U], _incident[edge.V]) = (weight, [.. EdgesOf(edge.U), edge], [.. EdgesOf(edge.V), edge]);

    private List<Edge> EdgesOf(int vertex) => _incident.GetValueOrDefault(vertex) ?? [];

    /// <summary>Keeps a mate only for a vertex that this machine follows.</summary>
    private void Note(int vertex, int mate)
    {
        _mates.Remove(vertex);
        if (mate != Free && (vertex % Machines == Id || _incident.ContainsKey(vertex)))
        {
            _mates[vertex] = mate;
        }
    }
}
