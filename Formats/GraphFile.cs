using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>A graph or a stream of updates, read whole from any file that <c>dmpc run</c> reads. The format is recognised by the content.</summary>
public sealed class GraphFile
{
    private readonly Lazy<Dictionary<string, Dictionary<string, double>>> _neighbours;
    private readonly List<string> _warnings = [];
    private IReadOnlyList<string>? _vertices;
    private IReadOnlyList<GraphEdge<string>>? _edges;

    private GraphFile(GraphSource source)
    {
        Updates = [.. source.Read(_warnings.Add).Select(Plain)];
        Format = source.Choice!.Format.Name;
        Values.Lookalikes.Report(Updates.SelectMany(update => (string[])[update.First, update.Second]).Distinct(), _warnings.Add);
        _neighbours = new(() => Fold(Updates, _warnings.Add));
    }

    /// <summary>The format that was read, as <see cref="ReadOptions.Format"/> names it.</summary>
    public string Format { get; }

    /// <summary>Every record in order, with its line. A vertex that a header announces is added, and an edge that leaves a time window is deleted.</summary>
    public IReadOnlyList<Update<string>> Updates { get; }

    /// <summary>The vertices after the last record, those without edges too.</summary>
    public IReadOnlyList<string> Vertices => _vertices ??= [.. _neighbours.Value.Keys];

    /// <summary>The edges after the last record, each once. Of parallel edges the lightest counts, and a self-loop adds its vertex only.</summary>
    public IReadOnlyList<GraphEdge<string>> Edges => _edges ??=
        [.. from vertex in _neighbours.Value from other in vertex.Value select new GraphEdge<string>(vertex.Key, other.Key, other.Value)];

    /// <summary>What the reader found doubtful, as the tool prints it. Look at them before you trust the graph.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            _ = _neighbours.Value;
            return _warnings;
        }
    }

    /// <summary>Reads a file, which may be compressed or in an archive.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Null leaves every choice to the reader.</param>
    /// <exception cref="InputException">The file cannot be read, has a bad line, or is ambiguous. The message names options as the tool spells them.</exception>
    public static GraphFile Read(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var source = GraphSource.Open(path, options ?? new());
        return new(source);
    }

    /// <summary>Reads a stream from where it stands to its end, and leaves it open.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages call it. An extension helps with the formats that do not announce themselves.</param>
    /// <param name="options">Null leaves every choice to the reader.</param>
    /// <inheritdoc cref="Read" path="/exception"/>
    public static GraphFile ReadStream(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        using var source = new GraphSource(name, new Lines.PrefixedStream([], stream), options ?? new());
        return new(source);
    }

    /// <summary>Writes updates in the update format, for <see cref="Read"/> and the tool.</summary>
    /// <exception cref="ArgumentException">A weight is not finite, or a vertex is null, or its text is empty or has a line end. Nothing is written.</exception>
    public static void Write<TVertex>(TextWriter output, IEnumerable<Update<TVertex>> updates)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(updates);
        using var text = new StringWriter();
        UpdateFormat.Write(text, updates.Select(update =>
            double.IsFinite(update.Weight) ? update.Rename(Text.Name) : throw new ArgumentException($"The weight in '{update}' is not finite.", nameof(updates))));
        output.Write(text.GetStringBuilder());
    }

    private static Update<string> Plain(Update<string> record) => record.Kind switch
    {
        UpdateKind.DeclareVertex => record with { Kind = UpdateKind.AddVertex },
        UpdateKind.ExpireEdge => record with { Kind = UpdateKind.DeleteEdge },
        _ => record,
    };

    /// <summary>An edge is kept under the end that its insertion named first.</summary>
    private static Dictionary<string, Dictionary<string, double>> Fold(IEnumerable<Update<string>> updates, Action<string> warn)
    {
        var (applied, repeats, loops, absent) = (0L, 0L, 0L, 0L);
        Dictionary<string, Dictionary<string, double>> graph = [];
        Dictionary<string, List<string>> keptUnder = [];
        Dictionary<string, double> Add(string vertex) => graph.TryGetValue(vertex, out var known) ? known : graph[vertex] = [];
        foreach (var (kind, u, v, weight, _) in updates)
        {
            loops += kind == UpdateKind.InsertEdge && u == v ? 1 : 0;
            if (kind is UpdateKind.InsertEdge or UpdateKind.AddVertex && (Add(u), Add(v)) is var (first, second) && u != v)
            {
                var (kept, end, other) = second.ContainsKey(u) ? (second, v, u) : (first, u, v);
                _ = kept.TryGetValue(other, out var present) && present <= weight ? repeats++ : applied++;
                kept[other] = Math.Min(weight, kept.GetValueOrDefault(other, weight));
                (keptUnder.TryGetValue(other, out var ends) ? ends : keptUnder[other] = []).Add(end);
            }
            else if (kind == UpdateKind.DeleteEdge)
            {
                _ = graph.GetValueOrDefault(u)?.Remove(v) == true || graph.GetValueOrDefault(v)?.Remove(u) == true ? applied++ : absent++;
            }
            else if (kind == UpdateKind.RemoveVertex && graph.Remove(u) && keptUnder.Remove(u, out var ends))
            {
                ends.ForEach(end => graph.GetValueOrDefault(end)?.Remove(u));
            }
        }

        Values.IdleRecords.Report(applied, repeats, loops, absent, warn);
        return graph;
    }
}
