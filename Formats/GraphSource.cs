using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>A file or a pipe of updates, in any format. It is read lazily, so that a pipe's queries are answered as they come.</summary>
internal sealed class GraphSource : IDisposable
{
    /// <summary>In the order of detection: formats that announce themselves come before those that have to be inferred.</summary>
    private static readonly IGraphFormat[] Formats =
    [
        new UpdateFormat(), new MatrixMarketFormat(), new KonectFormat(), new SequenceFormat(), new DimacsFormat(), new MetisFormat(),
        new TableFormat("edges"), new TableFormat("csv"), new TableFormat("tsv", '\t'),
    ];

    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["snap"] = "edges",
        ["edgelist"] = "edges",
        ["gr"] = "dimacs",
        ["col"] = "dimacs",
        ["matrix-market"] = "mtx",
        ["matrixmarket"] = "mtx",
    };

    private readonly Stream _stream;
    private readonly NamePool _names = new();
    private ReadOptions _options;
    private TextDecoder? _text;

    /// <summary>A pass that has looked at the opening lines and consumed none. A pipe has no other way back to them.</summary>
    private (LineReader Lines, IGraphFormat Format)? _begun;

    public GraphSource(string name, Stream stream, ReadOptions options) => (Name, _stream, _options) = (name, stream, options);

    public static IEnumerable<string> FormatNames => Formats.Select(format => format.Name);

    public string Name { get; }

    /// <summary>Told how many vertices a header declares, before the first is given. A bipartite graph declares twice.</summary>
    public Action<long>? Declaring { get; set; }

    /// <summary>Whether <see cref="Read"/> may be called more than once.</summary>
    public bool Rereadable => _stream.CanSeek;

    public static GraphSource Open(string path, ReadOptions options)
    {
        try
        {
            return new GraphSource(path, new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0), options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(path, error);
        }
    }

    /// <summary>Gives up the choices about columns if the format has none, so that they can describe another file.</summary>
    /// <returns>Whether it did.</returns>
    public bool GiveUpColumns(Action<string> warn)
    {
        var all = _options;
        _options = new ReadOptions { Format = all.Format, Encoding = all.Encoding, Skip = all.Skip, Window = all.Window };
        if (_options == all || (_begun = Begin(warn)).Value.Format.HasColumns)
        {
            _options = all;
        }

        return _options != all;
    }

    /// <param name="note">Told which format and columns were taken.</param>
    /// <exception cref="InputException">Thrown as the bad line is reached.</exception>
    public IEnumerable<Update<string>> Read(Action<string> warn, Action<string>? note = null)
    {
        var (lines, format) = _begun ?? Begin(warn);
        _begun = null;
        var input = new Reading(Name, lines, _options, _names, warn, note ?? (_ => { }));
        input.Declaring = Declaring;
        if (!format.HasColumns && _options.ColumnOption is { } option)
        {
            throw input.Error($"{option} does not apply to the {format.Name} format, which has no columns to choose and no times");
        }

        foreach (var update in format.Read(input))
        {
            yield return update;
        }
    }

    public void Dispose()
    {
        _text?.Dispose();
        _stream.Dispose();
    }

    private static IGraphFormat Named(string name) =>
        Array.Find(Formats, format => format.Name.Equals(Aliases.GetValueOrDefault(name, name), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"There is no format '{name}'.{Spelling.Suggest(name, FormatNames)} Choose from {string.Join(", ", FormatNames)}.");

    private (LineReader Lines, IGraphFormat Format) Begin(Action<string> warn)
    {
        var chosen = _options.Format is { } name ? Named(name) : null;
        if (Rereadable)
        {
            _stream.Position = 0;
        }

        _text?.Dispose();
        _text = new TextDecoder(_stream, _options.Encoding);
        var input = new Reading(Name, new LineReader(Name, _text, _options.Skip, warn), _options, _names, warn, note: _ => { });
        return (input.Lines, chosen ?? Formats.First(format => format.Recognises(input)));
    }
}
