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

    public static string[] Formats { get; } = ["updates", "edges", "csv", "semicolons", "tsv", "konect", "seq", "gr", "col", "mtx", "metis"];

    /// <returns>The file's text, and the insertions that it stands for.</returns>
    public (string Text, List<Update<string>> Edges) In(string format)
    {
        var (n, m) = (_vertices, _edges.Count);
        string Name(int vertex) => format switch { "updates" or "csv" or "semicolons" or "tsv" => _names[vertex], "seq" => Text.Of(vertex - 1), _ => Text.Of(vertex) };
        var edges = _edges.ConvertAll(edge => Update.Insert(Name(edge.U), Name(edge.V), format is "seq" or "col" ? 1 : edge.W));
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
