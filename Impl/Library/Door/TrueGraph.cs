using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>The graph that the updates describe, kept the obvious way. It is the model that the machines are compared with.</summary>
internal sealed class TrueGraph
{
    private readonly Dictionary<Edge, double> _weights;

    /// <summary>Every edge that a vertex has had since it was last removed. Most inputs remove no vertex, and never build it.</summary>
    private Dictionary<int, List<Edge>>? _incident;

    public TrueGraph(IEnumerable<WeightedEdge> edges) => _weights = edges.ToDictionary(edge => edge.Edge, edge => edge.Weight);

    private TrueGraph(TrueGraph original) => _weights = new(original._weights);

    public IReadOnlyDictionary<Edge, double> Weights => _weights;

    public IEnumerable<WeightedEdge> Edges => _weights.Select(pair => new WeightedEdge(pair.Key, pair.Value));

    public TrueGraph Copy() => new(this);

    public Outcome Insert(Edge edge, double weight)
    {
        if (_weights.TryAdd(edge, weight))
        {
            Index(edge);
            return Outcome.Inserted;
        }

        if (weight >= _weights[edge])
        {
            return Outcome.Ignored;
        }

        _weights[edge] = weight;
        return Outcome.Lowered;
    }

    public Outcome Delete(Edge edge) => _weights.Remove(edge) ? Outcome.Deleted : Outcome.Ignored;

    public void Isolate(int vertex)
    {
        if (_incident is null)
        {
            _incident = [];
            foreach (var edge in _weights.Keys)
            {
                Index(edge);
            }
        }

        if (_incident.Remove(vertex, out var incident))
        {
            incident.ForEach(edge => _weights.Remove(edge));
        }
    }

    private void Index(Edge edge)
    {
        if (_incident is not null)
        {
            foreach (var end in (ReadOnlySpan<int>)[edge.U, edge.V])
            {
                (_incident.TryGetValue(end, out var incident) ? incident : _incident[end] = []).Add(edge);
            }
        }
    }
}
