using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox.Judging;

/// <summary>A set of the graph's edges is a minimum spanning forest if it has no cycle, and the same weights as another one.</summary>
internal sealed class ForestJudge : Judge
{
    /// <summary>A sum that is kept by adding and subtracting may be off by this part of the largest that it has been.</summary>
    private const double Rounding = 1e-11;

    private readonly TrueForest _truth;
    private readonly LinkCutForest _shown = new();

    /// <summary>How many more edges of each weight the shown forest has than the true one, where that is not 0.</summary>
    private readonly Dictionary<double, int> _surplus = [];
    private double _weight;
    private double _magnitude;
    private double _peak;

    public ForestJudge(Promise promise)
        : base(promise) => _truth = new TrueForest(promise.Weighted, (weight, sign) =>
        {
            Count(weight, -sign);
            (_weight, _magnitude) = (_weight + (sign * weight), _magnitude + (sign * Math.Abs(weight)));
            _peak = Math.Max(_peak, _magnitude);
        });

    private double Epsilon => Promise.Settled.Buckets.Epsilon;

    public override bool Suspects(Edge edge) => SolutionSize > 0 ? Shows(edge) : _truth.Has(edge);

    public override bool Answer(Edge pair) => _truth.Joins(pair);

    public override void Insert(Edge edge, double weight)
    {
        base.Insert(edge, weight);
        _truth.Insert(new WeightedEdge(edge, weight));
    }

    public override void Delete(Edge edge)
    {
        base.Delete(edge);
        _truth.Delete(edge);
    }

    protected override bool Accepts(List<WeightedEdge> left, List<Edge> entered, bool settled)
    {
        foreach (var (edge, weight) in left)
        {
            _shown.Cut(edge);
            Count(weight, -1);
        }

        foreach (var edge in entered)
        {
            if (_shown.Joins(edge))
            {
                return false;
            }

            _shown.Link(new WeightedEdge(edge, 0));
            Count(Graph.WeightOf(edge), 1);
        }

        // Up to ε = 1 the allowed weight grows with the optimum's, so pairing the weights that differ is enough.
        IEnumerable<double> Sorted(int sign) => _surplus.Where(pair => pair.Value * sign > 0).SelectMany(pair => Enumerable.Repeat(pair.Key, pair.Value * sign)).Order();
        return _surplus.Count == 0 || (Epsilon is > 0 and <= 1 && _shown.Count == _truth.Count
            && Sorted(1).Zip(Sorted(-1)).All(pair => pair.First - pair.Second <= Epsilon * Math.Abs(pair.Second)));
    }

    protected override void LookAtTotal(double total, bool settled)
    {
        if (Promise.Reporting == Reporting.Size && total != _truth.Count)
        {
            throw Broken(ForestOracle.SameComponents.Id, $"the size is reported as {total}, but a spanning forest has {Text.Count(_truth.Count, "edge")}");
        }

        var slack = Rounding * _peak;
        if (Promise.Reporting == Reporting.Weight && !(total >= _weight - slack && total <= _weight + (Epsilon * _magnitude) + slack))
        {
            throw Broken(ForestOracle.SameWeights().Id, $"the weight is reported as {total}, but a minimum spanning forest weighs {_weight:G15}");
        }
    }

    private void Count(double weight, int change)
    {
        if ((_surplus[weight] = _surplus.GetValueOrDefault(weight) + change) == 0)
        {
            _surplus.Remove(weight);
        }
    }
}
