using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <summary>Why a scenario failed: an invariant's id, or <see cref="Crash"/>, and the witness in the scenario's names.</summary>
internal sealed record Failure(Scenario Scenario, string Invariant, string Witness, long Step)
{
    public const string Crash = "crash";

    /// <summary>Of more than twice this many updates, a report that has a file shows the first and the last.</summary>
    private const int Shown = 25;

    /// <summary>What else the reader should know, a line each.</summary>
    public string Notes { get; init; } = "";

    /// <summary>An algorithm that fills the memory which it has laid out for itself has a bug. The process's own lack of memory is no verdict, and neither is a bad parameter.</summary>
    public static bool IsCrash(Exception error) => error is InsufficientMemoryException or not (OutOfMemoryException or ParameterException);

    public Failure Noting(string note) => this with { Notes = $"{Notes}note: {note}\n" };

    /// <summary>Writes the scenario to files that start with <paramref name="path"/>, and tells the whole story.</summary>
    public string Report(string path) => Tell(Scenario.Algorithm.Name, ["dmpc", .. Scenario.Save(path)]);

    /// <param name="culprit">What failed.</param>
    /// <param name="replay">The command that shows the failure again, if there is one.</param>
    public string Tell(string culprit, IReadOnlyList<string>? replay)
    {
        IEnumerable<string> Listed(string heading, IEnumerable<object> items) =>
            (items.ToList() is var all && replay is not null && all.Count > 2 * Shown ? [.. all[..Shown], $"... {Text.Of(all.Count - (2 * Shown))} more ...", .. all[^Shown..]] : all)
                .Select(item => $"  {item}").Prepend(heading);

        // An invariant's id has a dot in it. The other causes, such as a crash, are plain words.
        var what = Invariant.Contains('.') ? $"broke {Invariant}" : $"failed ({Invariant})";
        string[] lines =
        [
            $"{culprit} {what} at step {Text.Of(Step)}: {Witness}",
            .. Scenario.Start.Count == 0 ? [] : Listed("starting graph:", Scenario.Start.Cast<object>()),
            .. Listed(Scenario.Batch is null ? "updates:" : $"updates, under --batch {Scenario.Batch}:", [.. Scenario.Updates.Cast<object>(), .. Scenario.Drain ? ["drain"] : Array.Empty<object>()]),
            .. Notes.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            .. replay is null ? [] : Listed("replay with:", [string.Join(' ', replay.Select(ForShell))]),
        ];
        return string.Join('\n', lines);
    }

    /// <summary>A word as a POSIX shell needs it.</summary>
    public static string ForShell(string word) =>
        word != "" && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./,:=+@".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
}
