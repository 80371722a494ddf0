using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Checks;

/// <summary>The records of a file for <c>--replay</c>, over the numbers that a program is sent.</summary>
internal sealed class ReplayFile
{
    /// <summary>Null if the names are the numbers.</summary>
    private readonly NameTable<string>? _names;

    /// <param name="maxVertices">Null if the user set no limit.</param>
    public ReplayFile(string path, int? maxVertices, Terminal terminal)
    {
        using var source = path == "-" ? new GraphSource("standard input", terminal.Input, new()) : GraphSource.Open(path, new());
        Records = [.. source.Read(terminal.Warn)];
        if (!ValidUpdates.HaveNumbersBelow(maxVertices ?? CaseSize.ForImplementations.Vertices, Records))
        {
            Records = ValidUpdates.Renumbered(Records, _names = new());
        }

        if (_names?.Count > maxVertices)
        {
            throw new InputException($"'{path}' has {_names.Count} vertices, which is more than --max-vertices {maxVertices}");
        }
    }

    public IReadOnlyList<Update<string>> Records { get; }

    public bool Renumbered => _names is not null;

    /// <summary>How the names were numbered, with some of them.</summary>
    public string Numbering(IEnumerable<Update<string>> shown, int most)
    {
        var numbers = shown.SelectMany(update => (string[])[update.First, update.Second]).Distinct().Select(ValidUpdates.Number).Order().ToList();
        return _names is null ? "the file's own numbers"
            : $"numbered from 0 as they first appear in the file: {string.Join(", ", numbers.Take(most).Select(number => $"{number} = {Text.Escape(_names[number])}"))}{(numbers.Count > most ? ", ..." : "")}";
    }
}
