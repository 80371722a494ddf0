using Dmpc.Cli.Hosting;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>Reads a run's starting graph, and scans its input for n and m. A file's bad line is thus found before any update runs.</summary>
internal sealed class RunInputs : IDisposable
{
    private const string StandardInput = "-";

    private readonly GraphSource? _input;
    private readonly Terminal _terminal;
    private readonly bool _strict;
    private readonly bool _batched;
    private readonly MemoryNeed _memory;
    private IReadOnlyList<WeightedEdge>? _streamed;

    /// <param name="past">A saved graph to go on from, and how many of the input's records it has taken.</param>
    public RunInputs(RunRequest request, Terminal terminal, (NamedGraph<string> Graph, long Taken)? past = null)
    {
        (_terminal, _strict, _batched, _memory) = (terminal, request.Strict, request.Batch is not null, new(request, terminal.Memory));
        if (request.Input is null ? request.Start is null && past is null : request is { Input: StandardInput, Start: StandardInput })
        {
            throw new InputException("give an INPUT, a --start file, or both; at most one of them can be - for standard input");
        }

        _input = Open(request.Input, request.Reading);
        try
        {
            _memory.Require(request.Capacity?.Vertices ?? 0, "--capacity");
            var given = request.Start is null ? null : ReadStart(request);
            GivenStart = given is null ? null : (given.Names, _streamed ?? given.Weights.Select(pair => new WeightedEdge(pair.Key, pair.Value)));
            (Start, StreamedEdges) = past is null ? (given ?? new NamedGraph<string>(), _streamed) : (past.Value.Graph, null);
            Capacity = request.Capacity ?? (IsPipe ? request.Plan.Capacity : Scan(past?.Taken ?? 0));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public NamedGraph<string> Start { get; }

    /// <summary>The graph of --start.</summary>
    public (NameTable<string> Names, IEnumerable<WeightedEdge> Edges)? GivenStart { get; }

    /// <summary>The edges of <see cref="Start"/>, if they are on the disk and not in it.</summary>
    public IReadOnlyList<WeightedEdge>? StreamedEdges { get; }

    public int StartingEdges => StreamedEdges?.Count ?? Start.Weights.Count;

    public bool IsPipe => _input is { Rereadable: false };

    public Capacity Capacity { get; }

    public string Name => _input?.Name ?? "";

    /// <summary>How many records the input has, if it was scanned.</summary>
    public long? Records { get; private set; }

    /// <summary>The records and starting edges that are known of.</summary>
    public long Size => (Records ?? 0) + StartingEdges;

    public bool MayHaveQueries { get; private set; } = true;

    public IEnumerable<Update<string>> Read() => _input is null ? [] : Records is null ? Pass(_input, _terminal.Warn, _terminal.Note) : Pass(_input, _ => { });

    /// <summary>Under --batch, told when the writer of a pipe has paused for long.</summary>
    public Action? Paused { get; set; }

    /// <summary>Like <see cref="Read"/>, for the run itself.</summary>
    /// <param name="beforeWaiting">Told of every pause in a pipe, and again after <see cref="Paused"/>.</param>
    public IEnumerable<Update<string>> Follow(Action? beforeWaiting = null) =>
        IsPipe && (_batched || beforeWaiting is not null) ? ReadAhead.Of(Read(), beforeWaiting, _batched ? () => Paused?.Invoke() : null) : Read();

    public void Dispose()
    {
        _input?.Dispose();
        (_streamed as IDisposable)?.Dispose();
    }

    private IEnumerable<Update<string>> Pass(GraphSource source, Action<string> warn, Action<string>? note = null) => _memory.Guard(source).Read(warn, note);

    private GraphSource? Open(string? path, ReadOptions options) => path switch
    {
        null => null,
        StandardInput => new GraphSource("standard input", _terminal.Input, options),
        _ => GraphSource.Open(path, options),
    };

    /// <summary>The options describe INPUT. They go to the starting graph when it stands alone, and those about columns also when INPUT has none.</summary>
    private NamedGraph<string> ReadStart(RunRequest request)
    {
        var given = request.Reading;
        var options = _input is null ? given with { Format = request.StartFormat ?? given.Format }
            : (_input.GiveUpColumns() ? given : new ReadOptions { Encoding = given.Encoding }) with { Format = request.StartFormat, Skip = 0, Window = null, Member = null };
        using var source = Open(request.Start, options)!;
        var (graph, ignored) = (new NamedGraph<string>(), new Dictionary<string, long>());
        void Count(string? kind, in Update<string> update)
        {
            if (kind is not null)
            {
                ignored[kind] = _strict ? throw IgnoredUpdates.Forbid(kind, update, source.Name) : ignored.GetValueOrDefault(kind) + 1;
            }
        }

        bool IsUpdate(Update<string> record)
        {
            Count(record.Kind == UpdateKind.Query ? "a query" : null, record);
            return record.Kind != UpdateKind.Query;
        }

        // The checks need the edges in memory anyway, and --strict has to know of a repeated edge at its line.
        var updates = Pass(source, _terminal.Warn, _terminal.Note).Where(IsUpdate);
        if (request is { Hosting.Spread: true, Check: null, Strict: false })
        {
            _streamed = Workers.Stream(updates, graph, effect => Count(IgnoredUpdates.Describe(effect), default));
        }
        else
        {
            foreach (var update in updates)
            {
                Count(IgnoredUpdates.Describe(graph.Apply(update)), update);
            }
        }

        IgnoredUpdates.Warn(ignored, _terminal, $" in the starting graph {source.Name}");
        return graph.Copy();
    }

    private Capacity Scan(long taken)
    {
        var (graph, records, queries) = (StreamedEdges is null ? Start.Copy() : TouchedPart(StreamedEdges), 0L, false);
        var untouched = StartingEdges - graph.Weights.Count;
        foreach (var update in Read().Where(_ => --taken < 0))
        {
            if (IgnoredUpdates.Describe(graph.Apply(update)) is { } kind && _strict)
            {
                throw IgnoredUpdates.Forbid(kind, update, Name);
            }

            if (graph.Peak is var peak && (peak.Vertices > InputLimits.Vertices || peak.Edges + untouched > InputLimits.Edges))
            {
                throw InputException.At(Name, update.Line, $"the graph outgrows the limits of {InputLimits.Vertices} vertices and {InputLimits.Edges} edges");
            }

            (records, queries) = (records + 1, queries || update.Kind == UpdateKind.Query);
        }

        (Records, MayHaveQueries) = (records, queries);
        return graph.Peak with { Edges = graph.Peak.Edges + untouched };
    }

    /// <summary>The starting graph with only those edges that the input names, or whose ends it removes. The others stay throughout.</summary>
    private NamedGraph<string> TouchedPart(IReadOnlyList<WeightedEdge> edges)
    {
        var (named, removed) = (new HashSet<Edge>(), new HashSet<int>());
        foreach (var update in _input is null ? [] : Pass(_input, _ => { }))
        {
            if (update.Kind != UpdateKind.Query && Start.Names.TryFind(update.First, out var u))
            {
                _ = update.IsOfVertex ? update.Kind == UpdateKind.RemoveVertex && removed.Add(u) : Start.Names.TryFind(update.Second, out var v) && named.Add(new Edge(u, v));
            }
        }

        return new(Start.Names.Copy(), edges.Where(edge => named.Contains(edge.Edge) || removed.Contains(edge.Edge.U) || removed.Contains(edge.Edge.V)));
    }
}
