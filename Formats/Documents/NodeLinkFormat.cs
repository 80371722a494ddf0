using System.Text.RegularExpressions;
using Dmpc.Formats.Values;
using Dmpc.Spec;
using static System.Text.Json.JsonTokenType;

namespace Dmpc.Formats.Documents;

/// <summary>JSON with a list of nodes and a list of links, as NetworkX, D3, Cytoscape and graphology write it.</summary>
internal sealed partial class NodeLinkFormat : IGraphFormat
{
    public string Name => "json";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) => Evidence.Certain(Opening().IsMatch(input.Lines.Head), "it opens as JSON does");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        using var json = new JsonTokens(input);
        var walk = new Walk(input, json);
        json.Next();
        walk.Container("elements");
        json.Next();
        return walk.Updates();
    }

    [GeneratedRegex("""^(\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$)|\[\s*[\[{]|[\[{]\s*$)""")]
    private static partial Regex Opening();

    private sealed record Item(long Line)
    {
        public string? Id { get; set; }

        public string? Name { get; set; }

        public string? Source { get; set; }

        public string? Target { get; set; }

        public double? Weight { get; set; }

        public bool HasTextEnds { get; set; }
    }

    private sealed class Walk(Reading input, JsonTokens json)
    {
        private readonly Drawing _drawing = new(input);
        private readonly List<Item> _nodes = [];
        private readonly List<Item> _edges = [];
        private int _edgeLists;

        public void Container(string key)
        {
            if (key is "links" or "edges" or "elements" && json.Type == StartArray && ++_edgeLists > 1)
            {
                throw input.Error(json.Line, "this is a second list of edges; save each graph in a file of its own");
            }

            if (key is "nodes" or "vertices" or "links" or "edges" or "elements" && json.Type == StartArray)
            {
                while (json.Next() != EndArray)
                {
                    var item = ItemOf(mayBeEdge: key is not ("nodes" or "vertices"));
                    (key is "links" or "edges" || (item.Source ?? item.Target) is not null ? _edges : _nodes).Add(item);
                }
            }
            else if (key is "nodes" && json.Type == StartObject)
            {
                Members(id => _nodes.Add(ItemOf(mayBeEdge: false) with { Id = id }));
            }
            else if (key is "elements" or "graph" or "graphs" or "data" && json.Type == StartObject)
            {
                Members(name => Container(name.ToLowerInvariant()));
            }
            else if (key is "graphs" && json.Type == StartArray)
            {
                while (json.Next() != EndArray)
                {
                    Container("graph");
                }
            }
            else
            {
                Flat();
            }
        }

        public IEnumerable<Update<string>> Updates()
        {
            if (_edgeLists == 0 || (_edges.Count == 0 && _nodes.Exists(node => (node.Id ?? node.Name) is null)))
            {
                throw input.Error(1, "this JSON has no list 'links' or 'edges' of objects with a source and a target; save it as NetworkX's node_link_data does");
            }

            // D3's links count the nodes from 0, unless the nodes have ids that the links use.
            var ids = _nodes.Select((node, index) => node.Id ?? node.Name ?? Text.Of(index)).ToList();
            var known = _nodes.Select(node => node.Id).ToHashSet();
            bool IsPosition(string? end) => NumberReader.TryWhole(end, out var index) && index < ids.Count && !known.Contains(end);
            var counted = _edges.TrueForAll(edge => !edge.HasTextEnds && IsPosition(edge.Source) && IsPosition(edge.Target)) && (_edges.Count > 0 || known.Contains(null));
            foreach (var (index, node) in _nodes.Index())
            {
                _drawing.Node(counted ? Text.Of(index) : ids[index], node.Line, ids[index]);
            }

            _edges.ForEach(edge => _drawing.Edge(edge.Source, edge.Target, edge.Weight, edge.Line));
            return _drawing.Updates("node-link JSON");
        }

        private void Members(Action<string> take)
        {
            while (json.Next() == PropertyName)
            {
                var name = json.Value!;
                json.Next();
                take(name);
            }
        }

        private Item ItemOf(bool mayBeEdge)
        {
            var item = new Item(json.Line);
            if (json.Type == StartObject)
            {
                Members(name => Take(item, name.ToLowerInvariant(), mayBeEdge));
            }
            else if (json.Type == StartArray && mayBeEdge)
            {
                for (var place = 0; json.Next() != EndArray; place++)
                {
                    Take(item, place switch { 0 => "source", 1 => "target", 2 => json.Type == StartObject ? "data" : "weight", _ => throw input.Error(json.Line, "an edge is two vertices and perhaps a weight") }, mayBeEdge);
                }

                item.HasTextEnds = true;
            }
            else
            {
                item.Id = Flat();
            }

            return item;
        }

        private void Take(Item item, string name, bool mayBeEdge)
        {
            if (json.Type == StartObject && name is "data" or "attributes" or "metadata" or "properties")
            {
                Members(inner => Take(item, inner.ToLowerInvariant(), mayBeEdge));
                return;
            }

            item.HasTextEnds |= name is "source" or "target" or "from" or "to" && json.Type != Number;
            var value = json.Type == StartObject && name is "source" or "target" ? ItemOf(mayBeEdge: false).Id : Flat();
            item.Id = name == "id" ? value : item.Id ?? (name == "key" ? value : null);
            item.Name ??= name is "name" ? value : null;
            if (mayBeEdge && value is not null)
            {
                item.Source = name == "source" ? value : item.Source ?? (name == "from" ? value : null);
                item.Target = name == "target" ? value : item.Target ?? (name == "to" ? value : null);
                item.Weight = _drawing.Attributes.Weight(name, value, json.Line) ?? item.Weight;
            }
        }

        /// <summary>Passes over a value. An array, which is how NetworkX writes a tuple, is spelled as Python does.</summary>
        private string? Flat()
        {
            if (json.Type == StartObject)
            {
                Members(_ => Flat());
                return null;
            }

            if (json.Type != StartArray)
            {
                return json.Value;
            }

            List<string?> parts = [];
            while (json.Next() != EndArray)
            {
                parts.Add(Flat());
            }

            return $"({string.Join(", ", parts)})";
        }
    }
}
