using System.Numerics;
using Dmpc.Forest.Batches;
using Dmpc.Forest.Positions;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>
/// The tree edges of a minimum forest, lightest first, a column per field. The edges of a path can lie anywhere in the tour,
/// so the index cannot find them. The search scans from the heavy end and soon stops, and in return the maps visit every row.
/// </summary>
internal sealed class EdgesByWeight : EdgeTable
{
    private readonly Dictionary<Edge, double> _weights = [];
    private WeightedEdge[] _edges = [];
    private int[] _components = [];
    private int[] _atU = [];
    private int[] _atV = [];

    /// <summary>For each vector of rows, the weight of its last.</summary>
    private double[] _tops = [];

    public override ReadOnlySpan<WeightedEdge> Edges => _edges.AsSpan(0, Count);

    public override TourEdge this[int row]
    {
        get => new(_edges[row].Edge, _edges[row].Weight, _components[row], _atU[row], _atV[row]);
        set => (_components[row], _atU[row], _atV[row]) = (value.Component, value.AtU, value.AtV);
    }

    public override int RowOf(Edge edge) => _weights.TryGetValue(edge, out var weight) ? Edges.BinarySearch(new WeightedEdge(edge, weight)) : None;

    public override void Add(TourEdge edge)
    {
        if (Count == _edges.Length)
        {
            Reserve(Count + (Count / 4) + 1);
        }

        _weights.Add(edge.Edge, edge.Weight);
        var weighted = new WeightedEdge(edge.Edge, edge.Weight);
        var row = ~Edges.BinarySearch(weighted);
        Slide(row, row + 1);
        (_edges[row], this[row]) = (weighted, edge);
        MendTops(row);
    }

    public override TourEdge RemoveAt(int row)
    {
        var removed = this[row];
        _weights.Remove(removed.Edge);
        Slide(row + 1, row);
        _components[Count] = Columns.NoComponent;
        MendTops(row);
        return removed;
    }

    public override TourEdge[] ToArray() => [.. Enumerable.Range(0, Count).Select(row => this[row])];

    public override void Move(in SegmentMap map)
    {
        for (var row = 0; row < Count; row++)
        {
            var (u, v) = (map.Apply(Keys.Of(_components[row], _atU[row])), map.Apply(Keys.Of(_components[row], _atV[row])));
            (_components[row], _atU[row], _atV[row]) = (Keys.Component(u), Keys.Position(u), Keys.Position(v));
        }
    }

    public void Apply<TMap>(in TMap map)
        where TMap : struct, IVectorMap
    {
        var local = map;
        var components = Columns.Lanes(_components, Count);
        var atU = Columns.Lanes(_atU, Count);
        var atV = Columns.Lanes(_atV, Count);
        for (var index = 0; index < components.Length; index++)
        {
            var component = components[index];
            if (local.Touches(component))
            {
                var u = atU[index];
                atU[index] = local.Positions(component, u);
                atV[index] = local.Positions(component, atV[index]);
                if (TMap.ChangesComponents)
                {
                    components[index] = local.Components(component, u);
                }
            }
        }
    }

    /// <summary>
    /// The row of the heaviest edge on the path between the vertices at two positions, if it is heavy enough.
    /// The edges of the path are those that enclose exactly one of the positions (docs/errata.md, A11).
    /// </summary>
    public int Heaviest(in FindHeaviest path)
    {
        var (root, x, y) = (new Vector<int>(path.Root), new Vector<int>(path.From), new Vector<int>(path.To));
        var atU = Columns.Lanes(_atU, Count);
        var atV = Columns.Lanes(_atV, Count);
        for (var index = atU.Length - 1; index >= 0 && _tops[index] > path.Above; index--)
        {
            var (first, last) = (Vector.Min(atU[index], atV[index]), Vector.Max(atU[index], atV[index]) + Vector<int>.One);
            var onPath = Between(first, x, last) ^ Between(first, y, last);
            if (onPath != Vector<int>.Zero
                && Vector.LastIndexOfWhereAllBitsSet(onPath & Vector.Equals(Columns.Lanes(_components, Count)[index], root)) is var lane and >= 0)
            {
                var row = (index * Vector<int>.Count) + lane;
                return _edges[row].Weight > path.Above ? row : None;
            }
        }

        return None;
    }

    private static Vector<int> Between(Vector<int> first, Vector<int> position, Vector<int> last) =>
        Vector.GreaterThan(position, first) & Vector.LessThan(position, last);

    /// <summary>Moves a row and all heavier ones.</summary>
    private void Slide(int from, int to)
    {
        Array.Copy(_edges, from, _edges, to, Count - from);
        Array.Copy(_components, from, _components, to, Count - from);
        Array.Copy(_atU, from, _atU, to, Count - from);
        Array.Copy(_atV, from, _atV, to, Count - from);
        Count += to - from;
    }

    private void MendTops(int row)
    {
        for (var index = row / Vector<int>.Count; index * Vector<int>.Count < Count; index++)
        {
            _tops[index] = _edges[Math.Min((index + 1) * Vector<int>.Count, Count) - 1].Weight;
        }
    }

    private void Reserve(int rows)
    {
        rows = Columns.Padded(rows);
        Array.Resize(ref _edges, rows);
        Array.Resize(ref _components, rows);
        Array.Resize(ref _atU, rows);
        Array.Resize(ref _atV, rows);
        Array.Resize(ref _tops, rows / Vector<int>.Count);
        _components.AsSpan(Count).Fill(Columns.NoComponent);
    }
}
