using Dmpc.Spec;

namespace Dmpc.Formats.Documents;

/// <summary>Gephi's GEXF. Vertices are named by their ids.</summary>
internal sealed class GexfFormat : IGraphFormat
{
    public string Name => "gexf";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) => XmlTags.Weigh(input, Name);

    public IEnumerable<Update<string>> Read(Reading input)
    {
        using var tag = new XmlTags(input, Name);
        var drawing = new Drawing(input);
        Dictionary<string, string> titles = [];
        (string? Source, string? Target, double? Weight, long Line)? edge = null;
        var (ofEdges, timed, title, usual) = (false, false, (string?)null, (double?)null);
        while (tag.Next())
        {
            if (!timed && tag.Opens && tag.Name is "edge" or "node" or "spell" && (tag["end"] ?? tag["endopen"]) is not null)
            {
                timed = true;
                input.Warn(tag.Line, "the graph is dynamic, and its times are not read: every edge stays; a table with start and end columns is read as updates");
            }

            switch (tag.Opens ? tag.Name : null)
            {
                case "attributes":
                    ofEdges = tag["class"] == "edge";
                    break;
                case "attribute":
                    title = ofEdges && tag["id"] is { } id ? titles[id] = tag["title"] ?? id : null;
                    break;
                case "node":
                    drawing.Node(tag["id"], tag.Line);
                    break;
                case "edge":
                    edge = (tag["source"], tag["target"], tag["weight"] is { } weight ? drawing.Attributes.Weight("weight", weight, tag.Line) : null, tag.Line);
                    break;
                case "attvalue" when edge is { } open && (tag["for"] ?? tag["id"]) is { } key:
                    edge = open with { Weight = drawing.Attributes.Weight(titles.GetValueOrDefault(key, key), tag["value"], tag.Line) ?? open.Weight };
                    break;
            }

            if (tag.Closes && tag.Name == "default" && title is not null && tag.Content != "")
            {
                usual = drawing.Attributes.Weight(title, tag.Content, tag.Line) ?? usual;
            }
            else if (tag.Closes && tag.Name == "edge" && edge is { } whole)
            {
                drawing.Edge(whole.Source, whole.Target, whole.Weight ?? usual, whole.Line);
                edge = null;
            }
        }

        return drawing.Updates("GEXF");
    }
}
