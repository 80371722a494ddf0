using System.Globalization;
using System.Text.Json;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Tests.Formats;

/// <summary>A random weighted graph on the vertices 1..n, written in every format.</summary>
internal sealed class Spellings
{
    private readonly int _vertices;
    private readonly List<(int U, int V, double W)> _edges;
    private readonly string[] _names;

    public Spellings(Random random)
    {
        const string Letters = "ab01 ,;|\t\"'#%+-\\<&é中\e";
        _vertices = random.Next(4, 14);
        double Weight() => random.Next(3) switch { 0 => random.Next(-9, 10), 1 => random.Next(100_000) / 100.0, _ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-80, 80)) };
        var pairs = Enumerable.Range(1, _vertices).SelectMany(u => Enumerable.Range(u + 1, _vertices - u).Select(v => (U: u, V: v)));
        _edges = [.. pairs.Where(pair => pair == (1, 2) || random.Next(3) == 0).Select(pair => (pair.U, pair.V, Weight()))];
        _names = [.. Enumerable.Range(0, _vertices + 1).Select(v => $"{new string(random.GetItems<char>(Letters, random.Next(30)))}_{v}".Trim())];
    }

    public static string[] Formats { get; } =
    [
        "updates", "edges", "csv", "semicolons", "tsv", "konect", "seq", "gr", "col", "mtx", "metis",
        "verbs", "actions", "intervals", "dicts", "counted", "pace", "colons", "sif", "matrix", "graphml", "gexf", "json", "gml", "dot", "pajek", "steinlib", "tntp", "graph6",
    ];

    /// <returns>The file's text, and the insertions that it stands for.</returns>
    public (string Text, List<Update<string>> Edges) In(string format)
    {
        var (n, m) = (_vertices, _edges.Count);
        string Name(int vertex) => format switch { "updates" or "csv" or "semicolons" or "tsv" or "json" or "actions" => _names[vertex], "sif" or "matrix" => $"v{vertex}", "seq" or "graph6" => Text.Of(vertex - 1), _ => Text.Of(vertex) };
        var edges = _edges.ConvertAll(edge => Update.Insert(Name(edge.U), Name(edge.V), format is "seq" or "col" or "pace" or "colons" or "sif" or "graph6" ? 1 : edge.W));
        edges.RemoveAll(edge => format == "matrix" && edge.Weight == 0);
        edges = format == "graph6" ? [.. edges.OrderBy(edge => int.Parse(edge.Second, CultureInfo.InvariantCulture))] : edges;
        string Each(Func<string, string> vertex) => string.Concat(Enumerable.Range(1, n).Select(Name).Select(vertex));
        Update<string>? Between(string u, string v) => edges.Where(edge => (edge.First, edge.Second) == (u, v) || (edge.First, edge.Second) == (v, u)).Cast<Update<string>?>().FirstOrDefault();
        string Lines(string header, Func<string, string, string, string> line) => header + string.Concat(edges.Select(edge => line(edge.First, edge.Second, Text.Of(edge.Weight)) + "\n"));
        return (format switch
        {
            "updates" => AsUpdates(edges),
            "edges" => Lines("# a graph\n", (u, v, w) => $"{u} {v}\t{w}"),
            "csv" => Lines("Weight,Source,Target\n", (u, v, w) => $"{w},{Quoted(u)},{Quoted(v)}"),
            "semicolons" => Lines("from;to;weight\n", (u, v, w) => $"{Quoted(u)};{Quoted(v)};{w.Replace('.', ',')}"),
            "tsv" => Lines("source\ttarget\tweight\n", (u, v, w) => $"{Quoted(u)}\t{Quoted(v)}\t{w}"),
            "konect" => Lines($"% sym weighted\n% {m} {n} {n}\n", (u, v, w) => $"{u} {v} {w}"),
            "seq" => Lines($"# {n} {m}\n", (u, v, _) => $"1 {u} {v}"),
            "gr" => Lines($"c a graph\np sp {n} {m}\n", (u, v, w) => $"a {u} {v} {w}"),
            "col" => Lines($"p edge {n} {m}\n", (u, v, _) => $"e {u} {v}"),
            "mtx" => Lines($"%%MatrixMarket matrix coordinate real general\n{n} {n} {m}\n", (u, v, w) => $"{u} {v} {w}"),
            "verbs" => Lines("", (u, v, w) => $"insert {u} {v} {w}"),
            "actions" => Lines("from,to,event,weight\n", (u, v, w) => $"{Quoted(u)},{Quoted(v)},add,{w}"),
            "intervals" => Lines("source,target,weight,start,end\n", (u, v, w) => $"{u},{v},{w},5,"),
            "dicts" => Lines("", (u, v, w) => $"{u} {v} {{'kind': 'a, b: }}', 'weight': {w}}}"),
            "counted" => Lines($"{n}\n{m}\n", (u, v, w) => $"{u} {v} {w}"),
            "pace" => Lines($"p tw {n} {m}\n", (u, v, _) => $"{u} {v}"),
            "colons" => Each(u => $"{u}:{Each(v => Between(u, v) is null ? "" : " " + v)}\n"),
            "sif" => Lines("", (u, v, _) => $"{u} pp {v}"),
            "matrix" => Each(v => "," + v) + "\n" + Each(u => u + Each(v => "," + Text.Of(Between(u, v)?.Weight ?? 0)) + "\n"),
            "graphml" => Lines($"<graphml><key id='w' attr.name='weight'/><graph>{Each(v => $"<node id='{v}'/>")}", (u, v, w) => $"<edge source='{u}' target='{v}'><data key='w'>{w}</data></edge>") + "</graph></graphml>",
            "gexf" => Lines("<?xml version='1.0' encoding='UTF-8'?>\n<gexf><graph><edges>", (u, v, w) => $"<edge source='{u}' target='{v}' weight='{w}'/>") + "</edges></graph></gexf>",
            "json" => Lines("{\"links\": [", (u, v, w) => $"{{\"source\": {JsonSerializer.Serialize(u)}, \"target\": {JsonSerializer.Serialize(v)}, \"weight\": {w}}},").TrimEnd('\n', ',') + "]}",
            "gml" => Lines($"graph [\n{Each(v => $"node [ id {v} ]\n")}", (u, v, w) => $"edge [ source {u} target {v} weight {w} ]") + "]",
            "dot" => Lines("graph g {\n", (u, v, w) => $"{u} -- {{ {v} }} [weight={w}];") + "}",
            "pajek" => Lines($"*Vertices {n}\n*Edges\n", (u, v, w) => $"{u} {v} {w}"),
            "steinlib" => Lines($"SECTION Graph\nNodes {n}\nEdges {m}\n", (u, v, w) => $"E {u} {v} {w}") + "END\nEOF\n",
            "tntp" => Lines($"<NUMBER OF NODES> {n}\n<END OF METADATA>\n", (u, v, w) => $"\t{u}\t{v}\t900\t{w}\t1\t;"),
            "graph6" => ">>graph6<<" + (char)('?' + n) + string.Concat(Enumerable.Range(1, n).SelectMany(v => Enumerable.Range(1, v - 1).Select(u => Between(Name(u), Name(v)) is null ? 0 : 1))
                .Chunk(6).Select(bits => (char)('?' + bits.Select((bit, place) => bit << (5 - place)).Sum()))),
            _ => $"{n} {m} 001\n" + string.Concat(Enumerable.Range(1, n).Select(Neighbours)),
        }, edges);
    }

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    private static string AsUpdates(List<Update<string>> edges)
    {
        using var text = new StringWriter();
        UpdateFormat.Write(text, edges);
        return text.ToString();
    }

    private string Neighbours(int vertex) =>
        string.Join(' ', _edges.Where(edge => edge.U == vertex || edge.V == vertex).Select(edge => $"{edge.U + edge.V - vertex} {Text.Of(edge.W)}")) + "\n";
}
