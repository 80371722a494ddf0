using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>One pass over an input: its lines, the user's choices, and where remarks about it go.</summary>
internal sealed class Reading(string name, LineReader lines, ReadOptions options, NamePool names, Action<string> warn, Action<string> note)
{
    public LineReader Lines => lines;

    public ReadOptions Options => options;

    public NamePool Names => names;

    /// <summary>Only settles what the content leaves open.</summary>
    public bool HasExtension(params string[] extensions) =>
        extensions.Contains(Path.GetExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Tells the user how the input was understood.</summary>
    public void ReadAs(string description) => note($"reading {name} as {description}");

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
        for (var vertex = first; vertex < first + count; vertex++)
        {
            yield return Update.AddVertex(side + Text.Of(vertex)) with { Kind = UpdateKind.DeclareVertex, Line = line };
        }
    }
}
