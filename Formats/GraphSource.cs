using Dmpc.Formats.Lines;
using Dmpc.Formats.Packing;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>A file or a pipe of updates, in any format. It is read lazily, so that a pipe's queries are answered as they come.</summary>
internal sealed class GraphSource : IDisposable
{
    private readonly Stream _stream;
    private readonly Tape _tape;
    private readonly Unpacker _unpacker;
    private readonly NamePool _names = new();
    private ReadOptions _options;

    public GraphSource(string name, Stream stream, ReadOptions options)
    {
        (Name, _stream, _options, _tape) = (name, stream, options, new Tape(stream));
        _unpacker = new Unpacker(_tape, options.Member);
    }

    public static IEnumerable<string> FormatNames => FormatChoice.Names;

    public string Name { get; }

    /// <summary>
    /// Told how many vertices a header declares, before the first is given, so that it can refuse them. A bipartite graph declares twice.
    /// Without it, the reader refuses a number whose names alone would not fit in memory.
    /// </summary>
    public Action<long>? Declaring { get; set; }

    /// <summary>Whether <see cref="Read"/> may be called more than once.</summary>
    public bool Rereadable => _stream.CanSeek;

    /// <summary>Null until reading has begun.</summary>
    public FormatChoice? Choice { get; private set; }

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
    public bool GiveUpColumns()
    {
        var bare = new ReadOptions { Format = _options.Format, Encoding = _options.Encoding, Skip = _options.Skip, Window = _options.Window, Member = _options.Member };
        if (bare == _options)
        {
            return false;
        }

        using var input = Begin(bare, _ => { }, _ => { });
        var choices = bare.Format is { } name ? [FormatChoice.Named(name)] : FormatChoice.Contenders(input);
        _options = choices.Exists(choice => choice.Format.HasColumns || choice.Format.TakesWeight) ? _options : bare;
        return _options == bare;
    }

    /// <param name="note">Told which format and columns were taken.</param>
    /// <exception cref="InputException">Thrown as the bad line is reached.</exception>
    public IEnumerable<Update<string>> Read(Action<string> warn, Action<string>? note = null)
    {
        Choice ??= _options.Format is { } name ? FormatChoice.Named(name) : null;
        using var input = Begin(_options, warn, note ?? (_ => { }));
        input.Declaring = Declaring;
        var format = (Choice ??= FormatChoice.Of(input)).Format;
        if ((_options.StreamOption is { } special && format is not Streams.StreamFormat ? special
            : format.HasColumns ? null : (format.TakesWeight ? _options with { Weight = null } : _options).ColumnOption) is { } option)
        {
            throw input.Error($"{option} does not apply to the {format.Name} format{(format.HasColumns ? "" : ", which has no columns to choose and no times")}");
        }

        if (Choice.Evidence.Doubt is { } doubt)
        {
            input.Warn(doubt);
        }

        foreach (var update in format.Read(input))
        {
            // A format looks ahead before its first record, and never later.
            _tape.StopRecording();
            yield return update;
        }
    }

    public void Dispose() => _stream.Dispose();

    private Reading Begin(ReadOptions options, Action<string> warn, Action<string> note) => new(Name, _unpacker, options, _names, warn, note) { IsPipe = !Rereadable };
}
