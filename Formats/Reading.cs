using Dmpc.Formats.Lines;
using Dmpc.Formats.Packing;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>One pass over an input: its lines, the user's choices, and where remarks about it go.</summary>
internal sealed class Reading(string name, Unpacker bytes, ReadOptions options, NamePool names, Action<string> warn, Action<string> note) : IDisposable
{
    private readonly List<IDisposable> _owned = [];
    private Grid? _grid;
    private bool _hasNoGrid;

    public LineReader Lines => field ??= new(name, OpenText(), options.Skip, warn);

    /// <summary>Whether looking ahead could keep a query waiting.</summary>
    public bool IsPipe { get; init; }

    public Grid Grid => _grid ??= new(this);

    /// <summary>Null if the lines cannot be cut into cells.</summary>
    public Grid? GridOrNull
    {
        get
        {
            try
            {
                return _hasNoGrid ? null : Grid;
            }
            catch (InputException) when (!Lines.Failed)
            {
                _hasNoGrid = true;
                return null;
            }
        }
    }

    public ReadOptions Options => options;

    public NamePool Names => names;

    public static Update<string> Declared(string vertex, long line) => new(UpdateKind.DeclareVertex, vertex, vertex, Line: line);

    /// <summary>Only settles what the content leaves open.</summary>
    public bool HasExtension(params string[] extensions)
    {
        var file = (bytes.Member ?? name).ToLowerInvariant();
        return extensions.Contains(Path.GetExtension(Path.GetExtension(file) is ".gz" or ".bz2" or ".xz" or ".zst" ? Path.GetFileNameWithoutExtension(file) : file));
    }

    /// <summary>The text from its start, apart from <see cref="Lines"/>. Only before the first record is given.</summary>
    /// <param name="encoding">The one that the text itself names.</param>
    public TextDecoder OpenText(string? encoding = null) => new(() => bytes.Open(_owned), options.Encoding ?? encoding);

    /// <summary>All lines, not yet split, for evidence that the opening ones cannot give. Only before the first record is given.</summary>
    public IEnumerable<Row> Survey() => new LineReader(name, OpenText(), options.Skip, _ => { }).Rest();

    /// <summary>For a trial whose warnings do not count.</summary>
    public Reading Quietly() => new(name, bytes, options, names, _ => { }, _ => { });

    /// <summary>Tells the user how the input was understood.</summary>
    public void ReadAs(string description) => note($"reading {(bytes.Member is { } member ? $"{InputException.Excerpt(member)} in " : "")}{name} as {description}");

    public void Warn(string message) => warn($"{name}: {message}");

    public void Warn(long line, string message) => warn($"{name}:{Text.Of(line)}: {message}");

    public InputException Error(string cause) => new($"{name}: {cause}");

    public InputException Error(long line, string cause) => InputException.At(name, line, cause);

    public void CompareCount(string things, long declared, long found)
    {
        if (declared != found)
        {
            Warn($"the header declares {Text.Of(declared)} {things} and the data has {Text.Of(found)}; going by the data");
        }
    }

    /// <inheritdoc cref="GraphSource.Declaring"/>
    public Action<long>? Declaring { get; set; }

    /// <summary>The vertices that a header announces, numbered from <paramref name="first"/>. Their names are not pooled: most may never come again.</summary>
    public IEnumerable<Update<string>> Declare(long first, long count, long line, string side = "")
    {
        Declaring?.Invoke(count);
        if (Declaring is null && count > 100_000 && count * InputLimits.BytesPerVertex > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw Error(line, $"the header declares {Text.Of(count)} vertices, which need more than the {Text.Of(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20)} MB of memory that there is");
        }

        for (var vertex = first; vertex < first + count; vertex++)
        {
            yield return Declared(side + Text.Of(vertex), line);
        }
    }

    /// <summary>The edge between the declared vertices in a field and the next.</summary>
    public Update<string> Edge(Row row, int field, long first, long count, double weight) =>
        new(UpdateKind.InsertEdge, names.Of("", row.Whole(field, "vertex", first, first + count - 1)), names.Of("", row.Whole(field + 1, "vertex", first, first + count - 1)), weight, row.Number);

    public void Dispose() => _owned.ForEach(stream => stream.Dispose());
}
