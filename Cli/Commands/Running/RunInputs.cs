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

    /// <param name="past">A saved graph to go on from, and how many of the input's records it has taken.</param>
    public RunInputs(RunRequest request, Terminal terminal, (NamedGraph<string> Graph, long Taken)? past = null)
    {
        (_terminal, _strict) = (terminal, request.Strict);
        if (request.Input is null ? request.Start is null && past is null : request is { Input: StandardInput, Start: StandardInput })
        {
            throw new InputException("give an INPUT, a --start file, or both; at most one of them can be - for standard input");
        }

        _input = Open(request.Input, request.Reading);
        try
        {
            GivenStart = request.Start is null ? null : ReadStart(request);
            Start = past?.Graph ?? GivenStart ?? new NamedGraph<string>();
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
    public NamedGraph<string>? GivenStart { get; }

    public bool IsPipe => _input is { Rereadable: false };

    public Capacity Capacity { get; }

    public string Name => _input?.Name ?? "";

    /// <summary>How many records the input has, if it was scanned.</summary>
    public long? Records { get; private set; }

    /// <summary>The records and starting edges that are known of.</summary>
    public long Size => (Records ?? 0) + Start.Weights.Count;

    public bool MayHaveQueries { get; private set; } = true;

    public IEnumerable<Update<string>> Read() => (Records is null ? _input?.Read(_terminal.Warn, _terminal.Note) : _input?.Read(_ => { })) ?? [];

    public void Dispose() => _input?.Dispose();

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
        foreach (var update in source.Read(_terminal.Warn, _terminal.Note))
        {
            if ((update.Kind == UpdateKind.Query ? "a query" : IgnoredUpdates.Describe(graph.Apply(update))) is { } kind)
            {
                ignored[kind] = _strict ? throw IgnoredUpdates.Forbid(kind, update, source.Name) : ignored.GetValueOrDefault(kind) + 1;
            }
        }

        IgnoredUpdates.Warn(ignored, _terminal, $" in the starting graph {source.Name}");
        return graph.Copy();
    }

    private Capacity Scan(long taken)
    {
        var (graph, records, queries) = (Start.Copy(), 0L, false);
        foreach (var update in Read().Where(_ => --taken < 0))
        {
            if (IgnoredUpdates.Describe(graph.Apply(update)) is { } kind && _strict)
            {
                throw IgnoredUpdates.Forbid(kind, update, Name);
            }

            if (graph.Peak is { Vertices: > InputLimits.Vertices } or { Edges: > InputLimits.Edges })
            {
                throw InputException.At(Name, update.Line, $"the graph outgrows the limits of {InputLimits.Vertices} vertices and {InputLimits.Edges} edges");
            }

            (records, queries) = (records + 1, queries || update.Kind == UpdateKind.Query);
        }

        (Records, MayHaveQueries) = (records, queries);
        return graph.Peak;
    }
}
