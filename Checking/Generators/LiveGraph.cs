using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Checking.Generators;

/// <summary>A graph over small numbers in which an update, and drawing an edge or a neighbour, take constant time.</summary>
internal sealed class LiveGraph
{
    private readonly Dictionary<Edge, Slot> _slots = [];
    private readonly List<Edge> _edges = [];
    private readonly List<List<int>> _neighbours = [];

    /// <summary>Every vertex that has had an edge lies below this.</summary>
    public int Vertices => _neighbours.Count;

    public IReadOnlyList<Edge> Edges => _edges;

    public GraphView View => new(Vertices, _slots.ToDictionary(pair => pair.Key, pair => pair.Value.Weight));

    public bool Has(Edge edge) => _slots.ContainsKey(edge);

    public double WeightOf(Edge edge) => _slots[edge].Weight;

    /// <summary>Valid until the next update.</summary>
    public ReadOnlySpan<int> Neighbours(int vertex) => vertex < Vertices ? CollectionsMarshal.AsSpan(_neighbours[vertex]) : [];

    public void Add(Edge edge, double weight)
    {
        while (Vertices <= edge.V)
        {
            _neighbours.Add([]);
        }

        _slots.Add(edge, new Slot { Weight = weight, Place = _edges.Count, AtU = _neighbours[edge.U].Count, AtV = _neighbours[edge.V].Count });
        _edges.Add(edge);
        _neighbours[edge.U].Add(edge.V);
        _neighbours[edge.V].Add(edge.U);
    }

    public void Remove(Edge edge)
    {
        var slot = _slots[edge];
        SlotOf(_edges[slot.Place] = _edges[^1]).Place = slot.Place;
        _edges.RemoveAt(_edges.Count - 1);
        Unlist(edge.U, slot.AtU);
        Unlist(edge.V, slot.AtV);
        _slots.Remove(edge);
    }

    private ref Slot SlotOf(Edge edge) => ref CollectionsMarshal.GetValueRefOrNullRef(_slots, edge);

    private void Unlist(int vertex, int place)
    {
        var list = _neighbours[vertex];
        var moved = new Edge(vertex, list[place] = list[^1]);
        list.RemoveAt(list.Count - 1);
        ref var slot = ref SlotOf(moved);
        (moved.U == vertex ? ref slot.AtU : ref slot.AtV) = place;
    }

    /// <summary>An edge's weight, and its places in the list of edges and in the lists of its two ends.</summary>
    private struct Slot
    {
        public double Weight;
        public int Place;
        public int AtU;
        public int AtV;
    }
}
