using System.Globalization;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>
/// Turns any records into what the protocol allows, with the same effect on the graph: insertions of absent edges,
/// deletions of present ones, and queries about two different vertices that insertions have mentioned. Names are numbers.
/// </summary>
/// <param name="kinds">A weight that is not of these kinds is changed to one that is.</param>
internal sealed class ValidUpdates(bool weighted, WeightKinds kinds = WeightKinds.Any)
{
    private readonly Dictionary<Edge, double> _weights = [];
    private readonly HashSet<int> _isKnown = [];
    private readonly List<int> _known = [];

    /// <summary>The weights of the present edges, if they have to be distinct.</summary>
    private readonly HashSet<double> _taken = [];

    /// <summary>For a weight that was taken, the last one that was given in its place.</summary>
    private readonly Dictionary<double, double> _substitutes = [];

    public IEnumerable<Edge> Present => _weights.Keys;

    /// <summary>In the order of their first insertions.</summary>
    public IReadOnlyList<int> Known => _known;

    public static List<Update<string>> Of(IEnumerable<Update<string>> records, bool weighted) => [.. records.SelectMany(new ValidUpdates(weighted).Admit)];

    public static int Number(string name) => int.Parse(name, CultureInfo.InvariantCulture);

    /// <summary>Whether every name is a number below the limit, plainly written.</summary>
    public static bool HaveNumbersBelow(int limit, IEnumerable<Update<string>> records) => records.SelectMany(record => (string[])[record.First, record.Second]).All(name =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number < limit && Text.Of(number) == name);

    /// <summary>Numbers the vertices from 0, in the order in which they appear.</summary>
    public static List<Update<string>> Renumbered(IEnumerable<Update<string>> records, NameTable<string>? table = null)
    {
        table ??= new();
        return [.. records.Select(record => record.Rename(name => Text.Of(table.Add(name))))];
    }

    public IReadOnlyList<Update<string>> Admit(Update<string> record)
    {
        if (record.Kind != UpdateKind.RemoveVertex && record.First == record.Second)
        {
            return [];
        }

        if (record.Kind == UpdateKind.RemoveVertex)
        {
            return [.. _weights.Keys.Where(edge => edge.Touches(Number(record.First))).Order().ToList().SelectMany(edge => Admit(Update.Delete(Text.Of(edge.U), Text.Of(edge.V))))];
        }

        var (edge, weight) = (new Edge(Number(record.First), Number(record.Second)), weighted ? OfItsKind(record.Weight) : 1);
        switch (record.Kind)
        {
            case UpdateKind.Query:
                return _isKnown.Contains(edge.U) && _isKnown.Contains(edge.V) ? [record] : [];
            case UpdateKind.InsertEdge when !_weights.TryGetValue(edge, out var present) || weight < present:
                var deletion = Admit(Update.Delete(record.First, record.Second));
                _known.AddRange(((int[])[edge.U, edge.V]).Where(_isKnown.Add));
                return [.. deletion, Update.Insert(record.First, record.Second, _weights[edge] = Unused(weight))];
            case not UpdateKind.InsertEdge when _weights.Remove(edge, out var freed):
                _taken.Remove(freed);
                return [Update.Delete(record.First, record.Second)];
            default:
                return [];
        }
    }

    private double OfItsKind(double weight)
    {
        weight = kinds.HasFlag(WeightKinds.Whole) ? Math.Round(weight) + 0.0 : weight;
        return kinds.HasFlag(WeightKinds.Positive) && weight <= 0 ? 1 - weight : weight;
    }

    private double Unused(double weight)
    {
        if (!weighted || !kinds.HasFlag(WeightKinds.Distinct) || _taken.Add(weight))
        {
            return weight;
        }

        var substitute = _substitutes.GetValueOrDefault(weight, weight);
        while (!_taken.Add(substitute = Math.Max(substitute + 1, Math.BitIncrement(substitute))))
        {
        }

        return _substitutes[weight] = substitute;
    }
}
