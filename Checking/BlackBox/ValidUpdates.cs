using System.Globalization;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>
/// Turns any records into what the protocol allows, with the same effect on the graph: insertions of absent edges,
/// deletions of present ones, and queries about two different vertices that insertions have mentioned. Names are numbers.
/// </summary>
internal sealed class ValidUpdates(bool weighted)
{
    /// <summary>The predicates take time and memory for every number up to the largest in use.</summary>
    private const int SmallNumbers = 1000;

    private readonly Dictionary<Edge, double> _weights = [];
    private readonly SortedSet<int> _known = [];

    public IEnumerable<Edge> Present => _weights.Keys;

    public IReadOnlyCollection<int> Known => _known;

    public static List<Update<string>> Of(IEnumerable<Update<string>> records, bool weighted) => [.. records.SelectMany(new ValidUpdates(weighted).Admit)];

    public static int Number(string name) => int.Parse(name, CultureInfo.InvariantCulture);

    public static bool HaveSmallNumbers(IEnumerable<Update<string>> records) => records.SelectMany(record => (string[])[record.First, record.Second]).All(name =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number < SmallNumbers && Text.Of(number) == name);

    /// <summary>Numbers the vertices from 0, in the order in which they appear.</summary>
    public static List<Update<string>> Renumbered(IEnumerable<Update<string>> records)
    {
        var table = new NameTable<string>();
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

        var (edge, weight) = (new Edge(Number(record.First), Number(record.Second)), weighted ? record.Weight : 1);
        var (insertion, deletion) = (Update.Insert(record.First, record.Second, weight), Update.Delete(record.First, record.Second));
        switch (record.Kind)
        {
            case UpdateKind.Query:
                return _known.Contains(edge.U) && _known.Contains(edge.V) ? [record] : [];
            case UpdateKind.InsertEdge when _weights.TryAdd(edge, weight):
                _known.UnionWith([edge.U, edge.V]);
                return [insertion];
            case UpdateKind.InsertEdge when weight < _weights[edge]:
                _weights[edge] = weight;
                return [deletion, insertion];
            case UpdateKind.InsertEdge:
                return [];
            default:
                return _weights.Remove(edge) ? [deletion] : [];
        }
    }
}
