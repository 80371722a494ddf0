using System.Text;
using BenchmarkDotNet.Attributes;
using Dmpc.Checking.Workloads;
using Dmpc.Formats;

namespace Dmpc.Benchmarks;

/// <summary>The time per edge to read a file that is in memory, beside merely splitting its lines into fields.</summary>
[MemoryDiagnoser]
public class Reading
{
    private const int Edges = 800_000;

    private byte[] _file = [];

    [Params("updates", "edges", "huge-ids", "csv", "dimacs", "konect", "seq", "mtx", "metis", "stream", "counted", "graphml", "json", "dot")]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void Write()
    {
        var n = WorkloadSize.Standard.Vertices;
        var edges = Workload.Named("uniform").Generate(new WorkloadSize(n, Edges, Updates: 0), seed: 1).Select(update => (U: update.Edge.U + 1, V: update.Edge.V + 1, W: (long)update.Weight)).ToList();
        var lines = Format switch
        {
            "updates" => edges.Select(edge => $"+ {edge.U} {edge.V} {edge.W}"),
            "edges" => edges.Select(edge => $"{edge.U}\t{edge.V}\t{edge.W}"),
            "huge-ids" => edges.Select(edge => $"{(1UL << 63) + (ulong)edge.U}\t{(1UL << 63) + (ulong)edge.V}\t{edge.W}"),
            "csv" => edges.Select(edge => $"node-{edge.U},node-{edge.V},{edge.W}.5").Prepend("Source,Target,Weight"),
            "dimacs" => edges.Select(edge => $"a {edge.U} {edge.V} {edge.W}").Prepend($"p sp {n} {Edges}"),
            "konect" => edges.Select(edge => $"{edge.U} {edge.V} {edge.W}").Prepend("% sym posweighted"),
            "seq" => edges.Select(edge => $"1 {edge.U - 1} {edge.V - 1}").Prepend($"# {n} {Edges}"),
            "mtx" => edges.Select(edge => $"{edge.V} {edge.U} {edge.W}").Prepend($"%%MatrixMarket matrix coordinate integer symmetric\n{n} {n} {Edges}"),
            "stream" => edges.Select(edge => $"insert {edge.U} {edge.V} {edge.W}"),
            "counted" => edges.Select(edge => $"{edge.U} {edge.V} {edge.W}").Prepend($"{n} {Edges}"),
            "graphml" => edges.Select(edge => $"<edge source='{edge.U}' target='{edge.V}'><data key='weight'>{edge.W}</data></edge>").Prepend("<graphml><graph>").Append("</graph></graphml>"),
            "json" => edges.Select((edge, index) => $"{(index == 0 ? '[' : ',')}{{\"source\": {edge.U}, \"target\": {edge.V}, \"weight\": {edge.W}}}").Append("]"),
            "dot" => edges.Select(edge => $"{edge.U} -- {edge.V} [weight={edge.W}];").Prepend("graph {").Append("}"),
            _ => Adjacency(n, edges.Concat(edges.Select(edge => (U: edge.V, V: edge.U, edge.W))).ToLookup(edge => edge.U, edge => $"{edge.V} {edge.W}")),
        };
        _file = Encoding.UTF8.GetBytes(string.Join('\n', lines));

        // The job has no warm-up of its own.
        _ = Split() + Read() + Split() + Read();
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Edges)]
    public long Split()
    {
        using var reader = new StreamReader(new MemoryStream(_file));
        var (fields, separator) = (0L, Format == "csv" ? ',' : Format is "edges" or "huge-ids" ? '\t' : ' ');
        while (reader.ReadLine() is { } line)
        {
            fields += line.Split(separator).Length;
        }

        return fields;
    }

    [Benchmark(OperationsPerInvoke = Edges)]
    public long Read()
    {
        using var source = new GraphSource(Format, new MemoryStream(_file), new ReadOptions());
        return source.Read(warning => throw new InvalidOperationException(warning)).LongCount();
    }

    private static IEnumerable<string> Adjacency(int vertices, ILookup<int, string> neighbours) =>
        Enumerable.Range(1, vertices).Select(vertex => string.Join(' ', neighbours[vertex])).Prepend($"{vertices} {Edges} 1");
}
