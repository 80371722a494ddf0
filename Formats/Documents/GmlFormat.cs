using System.Net;
using System.Text.RegularExpressions;
using Dmpc.Spec;

namespace Dmpc.Formats.Documents;

/// <summary>GML: nested lists of keys and values. Vertices are named by their labels.</summary>
internal sealed partial class GmlFormat : IGraphFormat
{
    public string Name => "gml";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) => Evidence.Certain(Opening().IsMatch(Words.Opening(input)), "it opens with 'graph ['");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        var (words, drawing, path, graphs) = (new Words(input, isDot: false), new Drawing(input), new List<string>(), 0);
        (string? Id, string? Label, string? Source, string? Target, double? Weight, long Line) item = default;
        for (words.Next(); words.Kind != Words.End || path.Count > 0;)
        {
            var line = words.Line;
            if (path.Count > 0 && words.Skip(']'))
            {
                if (path is ["graph", "node"])
                {
                    drawing.Node(item.Id, item.Line, item.Label);
                }
                else if (path is ["graph", "edge"])
                {
                    drawing.Edge(item.Source, item.Target, item.Weight, item.Line);
                }

                path.RemoveAt(path.Count - 1);
                continue;
            }

            var key = words.Take("a key or ']'").ToLowerInvariant();
            if (words.Skip('['))
            {
                path.Add(path.Count < InputLimits.Nesting ? key : throw words.Error(InputLimits.TooDeep));
                item = path.Count == 2 ? default((string?, string?, string?, string?, double?, long)) with { Item6 = line } : item;
                _ = path is ["graph"] && ++graphs > 1 ? throw words.Error("this is a second graph; save each in a file of its own") : 0;
                continue;
            }

            var value = WebUtility.HtmlDecode(words.Take($"a value of '{InputException.Excerpt(key)}'"));
            item = (path, key) switch
            {
                (["graph", "node"], "id") => item with { Id = value },
                (["graph", "node"], "label") => item with { Label = value },
                (["graph", "node"], "name") => item with { Label = item.Label ?? value },
                (["graph", "edge"], "source") => item with { Source = value },
                (["graph", "edge"], "target") => item with { Target = value },
                (["graph", "edge"], _) => item with { Weight = drawing.Attributes.Weight(key, value, line) ?? item.Weight },
                _ => item,
            };
        }

        return graphs == 0 ? throw words.Expected("'graph ['") : drawing.Updates("GML");
    }

    [GeneratedRegex("""^\s*((?>\w+)\s+("[^"]*"|[0-9.]+)\s+){0,8}graph\s*\[""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Opening();
}
