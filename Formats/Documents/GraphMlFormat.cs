using Dmpc.Spec;

namespace Dmpc.Formats.Documents;

/// <summary>GraphML. Vertices are named by their ids, and nested graphs are flattened.</summary>
internal sealed class GraphMlFormat : IGraphFormat
{
    public string Name => "graphml";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) => XmlTags.Weigh(input, Name);

    public IEnumerable<Update<string>> Read(Reading input)
    {
        using var tag = new XmlTags(input, Name);
        var drawing = new Drawing(input);
        Dictionary<string, string> edgeKeys = [];
        (string? Source, string? Target, double? Weight, long Line, int Depth)? edge = null;
        var (key, graphs, usual) = ((string?)null, 0, (double?)null);
        while (tag.Next())
        {
            switch (tag.Opens ? tag.Name : null)
            {
                case "key":
                    key = tag["for"] is null or "edge" or "all" && tag["id"] is { } id ? edgeKeys[id] = tag["attr.name"] ?? id : null;
                    break;
                case "data":
                    key = tag.Depth == edge?.Depth + 1 && tag["key"] is { } used ? edgeKeys.GetValueOrDefault(used, used) : null;
                    break;
                case "graph" when tag.Depth == 1 && ++graphs > 1:
                    throw tag.Error("this is a second graph; save each in a file of its own");
                case "hyperedge" or "locator":
                    throw tag.Error($"a {tag.Name} has no place in a simple graph that is all in one file");
                case "node":
                    drawing.Node(tag["id"], tag.Line);
                    break;
                case "edge":
                    edge = edge is null ? (tag["source"], tag["target"], tag["weight"] is { } weight ? drawing.Attributes.Weight("weight", weight, tag.Line) : null, tag.Line, tag.Depth)
                        : throw tag.Error("an edge inside an edge cannot be read");
                    break;
            }

            switch (tag.Closes ? tag.Name : null)
            {
                case "default" when key is not null && tag.Content != "":
                    usual = drawing.Attributes.Weight(key, tag.Content, tag.Line) ?? usual;
                    break;
                case "data" when key is not null && edge is { } open:
                    edge = open with { Weight = drawing.Attributes.Weight(key, tag.Content, tag.Line) ?? open.Weight };
                    break;
                case "edge" when edge is { } whole:
                    drawing.Edge(whole.Source, whole.Target, whole.Weight ?? usual, whole.Line);
                    edge = null;
                    break;
            }
        }

        return drawing.Updates("GraphML");
    }
}
