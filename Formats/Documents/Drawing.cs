using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Documents;

/// <summary>Collects a document's nodes and edges, which may come in any order, and names the vertices once all are known.</summary>
internal sealed class Drawing(Reading input)
{
    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<(string Id, string? Label, long Line, bool IsDeclared)> _nodes = [];
    private readonly List<(int U, int V, double Weight, long Line)> _edges = [];

    public EdgeAttributes Attributes { get; } = new(input);

    public void Node(string? id, long line, string? label = null)
    {
        var number = NumberOf(id, line, "a node has no id");
        _nodes[number] = (id!, label ?? _nodes[number].Label, _nodes[number].Line, true);
    }

    public void Edge(string? source, string? target, double? weight, long line) =>
        _edges.Add((NumberOf(source, line, "an edge has no source"), NumberOf(target, line, "an edge has no target"), weight ?? 1, line));

    /// <summary>Labels are the names if that leaves every vertex a name of its own.</summary>
    public IEnumerable<Update<string>> Updates(string format)
    {
        var names = _nodes.ConvertAll(node => string.IsNullOrEmpty(node.Label) ? node.Id : node.Label);
        if (names.Distinct().Count() < names.Count)
        {
            input.Warn("some nodes share a label, so the vertices are named by their ids");
            names = _nodes.ConvertAll(node => node.Id);
        }

        input.ReadAs($"{format}: {Attributes.Finish()}");
        if (_nodes.Exists(node => node.IsDeclared) && _nodes.Find(node => !node.IsDeclared) is { Id: not null } stray)
        {
            input.Warn(stray.Line, $"an edge ends at '{InputException.Excerpt(stray.Id)}', which is not among the nodes; it is added");
        }

        return _nodes.Select((node, number) => Reading.Declared(names[number], node.Line))
            .Concat(_edges.Select(edge => new Update<string>(UpdateKind.InsertEdge, names[edge.U], names[edge.V], edge.Weight, edge.Line)));
    }

    private int NumberOf(string? id, long line, string missing)
    {
        if (!_numbers.TryGetValue(string.IsNullOrEmpty(id) ? throw input.Error(line, missing) : id, out var number))
        {
            _numbers[id] = number = _nodes.Count;
            _nodes.Add((id, null, line, false));
        }

        return number;
    }
}
