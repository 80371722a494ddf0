using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>The graph that the updates describe, kept the obvious way. It is the model that the machines are compared with.</summary>
internal sealed class TrueGraph
{
    private readonly Dictionary<Edge, double> _weights;

    /// <summary>The edges of each vertex, among some that it has lost. It is built when it is first needed.</summary>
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
        if (Incident().Remove(vertex, out var incident))
        {
            incident.ForEach(edge => _weights.Remove(edge));
        }
    }

    /// <summary>A vertex's edges, some of which may be gone or repeated. It is never much longer than the most that it has had at once.</summary>
    public ReadOnlySpan<Edge> CandidateEdgesOf(int vertex) => CollectionsMarshal.AsSpan(Incident().GetValueOrDefault(vertex));

    private Dictionary<int, List<Edge>> Incident()
    {
        if (_incident is null)
        {
            _incident = [];
            foreach (var edge in _weights.Keys)
            {
                Index(edge);
            }
        }

        return _incident;
    }

    private void Index(Edge edge)
    {
        foreach (var end in _incident is null ? [] : (ReadOnlySpan<int>)[edge.U, edge.V])
        {
            var incident = _incident!.TryGetValue(end, out var known) ? known : _incident[end] = [];
            if (incident.Count == incident.Capacity && incident.Count >= 16)
            {
                HashSet<Edge> kept = [];
                incident.RemoveAll(other => !_weights.ContainsKey(other) || !kept.Add(other));
                incident.EnsureCapacity(2 * incident.Count);
            }

            incident.Add(edge);
        }
    }
}
