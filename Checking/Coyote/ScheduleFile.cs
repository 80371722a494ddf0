using System.Globalization;
using System.Text;
using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote;

/// <summary>
/// A bug as text: the algorithm and its parameters, the updates, and the choices. All but the updates are comments of the update format,
/// so <c>dmpc run</c> reads the same file.
/// </summary>
internal static class ScheduleFile
{
    private const string FirstLine = VersionPrefix + "2";

    /// <summary>Version 1 is version 2 without stalls and batches, and without escapes in the values of settings.</summary>
    private const string LockStepFirstLine = VersionPrefix + "1";

    /// <summary>Stands for the algorithm and the updates where a user's test supplies both.</summary>
    private const string OwnMachines = "# own-machines";

    /// <summary>How release 0.1.0 began the choices of such a test. They were no comments, and had no last line.</summary>
    private const string BareChoices = "dmpc-choices 1";
    private const string VersionPrefix = "# dmpc-schedule ";
    private const string LastLine = "# end";
    private const int LargestCapacity = 1_000_000;
    private const int MostCharacters = 64 << 20;

    public static void Write(TextWriter output, Bug bug)
    {
        var (scenario, parameters) = (bug.Scenario, bug.Scenario.Parameters);
        using var updates = new StringWriter();
        UpdateFormat.Write(updates, scenario.Updates);
        IEnumerable<string?> lines =
        [
            FirstLine,
            $"# algorithm {scenario.Algorithm.Name}",
            $"# broke {bug.Invariant}",
            $"# seed {Text.Of(parameters.Seed)}",
            $"# capacity {Text.Of(scenario.Capacity.Vertices)} {Text.Of(scenario.Capacity.Edges)}",
            parameters.Epsilon is { } epsilon ? $"# epsilon {Text.Of(epsilon)}" : null,
            parameters.MachineWords is { } words ? $"# machine-words {Text.Of(words)}" : null,
            scenario.Batch is { } batch ? $"# batch {batch}" : null,
            .. parameters.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal).Select(setting => $"# set {setting.Key} {Escaped(setting.Value)}".TrimEnd()),
            .. updates.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1),
            scenario.Drain ? "# drain" : null,
            .. bug.Schedule.Select(choice => $"# {choice}"),
            LastLine,
        ];
        output.Write(string.Concat(lines.OfType<string>().Select(line => line + "\n")));
    }

    /// <summary>The schedule of a test of a user's own machines.</summary>
    public static string OfChoices(IEnumerable<Choice> schedule) =>
        string.Concat(((string[])[FirstLine, OwnMachines, .. schedule.Select(choice => $"# {choice}"), LastLine]).Select(line => line + "\n"));

    /// <exception cref="FormatException">The text is not what <see cref="OfChoices"/> writes, or wrote in an earlier release.</exception>
    public static List<Choice> ChoicesOf(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) switch
        {
            [BareChoices, .. var bare] => bare,
            [FirstLine, OwnMachines, .. var comments, LastLine] => comments,
            [FirstLine, OwnMachines, ..] => throw new FormatException($"The schedule is cut short: its last line is not '{LastLine}'."),
            _ => throw new FormatException($"A schedule of your own machines starts with '{FirstLine}' and '{OwnMachines}'."),
        };
        return [.. lines.Select(line => Choice.Parse(line.TrimStart('#')) ?? throw new FormatException($"'{line}' is no line of a schedule."))];
    }

    /// <summary>All of a file that may be a schedule.</summary>
    /// <exception cref="InputException">It cannot be read, or is endless.</exception>
    public static string TextOf(string name, Func<TextReader> open)
    {
        try
        {
            using var reader = open();
            var (text, block) = (new StringBuilder(), new char[1 << 14]);
            while (reader.Read(block) is > 0 and var length)
            {
                if (text.Append(block, 0, length).Length > MostCharacters)
                {
                    throw new InputException($"{name} is far too long to explore or replay");
                }
            }

            return text.ToString();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(name, error);
        }
    }

    public static bool Recognises(string text) => text.StartsWith(VersionPrefix, StringComparison.Ordinal);

    /// <exception cref="InputException">The text is no whole schedule of a known version.</exception>
    /// <exception cref="ParameterException">Its algorithm or a parameter is unknown.</exception>
    public static Bug Read(string name, string text, Catalogue catalogue)
    {
        var lines = text.TrimEnd().Split(["\r\n", "\r", "\n"], StringSplitOptions.TrimEntries);
        if (lines[0] is not (FirstLine or LockStepFirstLine))
        {
            throw InputException.At(name, 1, Recognises(text) ? "this release reads versions 1 and 2 of the schedule format" : $"a schedule starts with '{FirstLine}'; 'dmpc explore' writes one");
        }

        if (lines[^1] != LastLine)
        {
            throw InputException.At(name, lines.Length, $"the schedule is cut short: its last line is not '{LastLine}'");
        }

        if (lines.Contains(OwnMachines))
        {
            throw new InputException($"{name} is a schedule of a test's own machines, which only that test can repeat, with {nameof(ClusterExplorer)}.{nameof(ClusterExplorer.Replay)}");
        }

        var (algorithm, invariant, capacity, drain, parameters) = (default(string), default(string), default(Capacity?), false, new Parameters());
        BatchSize? batch = null;
        Dictionary<string, string> settings = [];
        List<Choice> schedule = [];
        HashSet<string> stated = [];
        foreach (var (index, line) in lines[..^1].Index().Skip(1).Where(line => line.Item.StartsWith('#')))
        {
            InputException Bad() => InputException.At(name, index + 1, $"'{InputException.Excerpt(line)}' is no line of a schedule");
            long Whole(string word, long least, long most) =>
                long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number : throw Bad();

            var words = line[1..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var subject = string.Join(' ', words.Take(words is ["set", ..] ? 2 : 1));
            if (subject is not ("inbox" or "draw" or "stall") && !stated.Add(subject))
            {
                throw InputException.At(name, index + 1, $"a schedule has only one line '# {subject}'");
            }

            switch (words)
            {
                case ["algorithm", var word]:
                    algorithm = word;
                    break;
                case ["broke", var word]:
                    invariant = word;
                    break;
                case ["seed", var word]:
                    parameters = parameters with { Seed = Whole(word, long.MinValue, long.MaxValue) };
                    break;
                case ["capacity", var vertices, var edges]:
                    capacity = new Capacity((int)Whole(vertices, 0, LargestCapacity), (int)Whole(edges, 0, LargestCapacity));
                    break;
                case ["epsilon", var word]:
                    parameters = parameters with { Epsilon = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var epsilon) ? epsilon : throw Bad() };
                    break;
                case ["machine-words", var word]:
                    parameters = parameters with { MachineWords = (int)Whole(word, 1, int.MaxValue) };
                    break;
                case ["set", var setting, var value]:
                    settings[setting] = lines[0] == FirstLine ? Uri.UnescapeDataString(value) : value;
                    break;
                case ["set", var setting] when lines[0] == FirstLine:
                    settings[setting] = "";
                    break;
                case ["batch", var word] when lines[0] == FirstLine:
                    batch = BatchSize.Parse(word) ?? throw Bad();
                    break;
                case ["drain"]:
                    drain = true;
                    break;
                case ["stall", ..] when lines[0] == LockStepFirstLine:
                    throw InputException.At(name, index + 1, "a schedule of version 1 has no stalls");
                default:
                    schedule.Add(Choice.Parse(line[1..]) ?? throw Bad());
                    break;
            }
        }

        InputException Missing(string directive) => new($"{name}: the schedule has no line '# {directive}'");
        var scenario = new Scenario(catalogue.Named(algorithm ?? throw Missing("algorithm")), [], UpdatesOf(name, lines))
        {
            Parameters = parameters with { Settings = settings },
            Capacity = capacity ?? throw Missing("capacity"),
            Drain = drain,
            Batch = batch,
        };
        scenario.Algorithm.Validate(scenario.Parameters);
        return scenario.Updates.Count == 0 ? throw new InputException($"{name}: the schedule has no update")
            : new Bug(scenario, schedule, invariant ?? throw Missing("broke"));
    }

    /// <summary>A value as one word, since a replay must get the very setting that the search had.</summary>
    private static string Escaped(string value) =>
        string.Concat(value.Select(letter => letter == '%' || char.IsWhiteSpace(letter) || char.IsControl(letter) ? Uri.EscapeDataString($"{letter}") : $"{letter}"));

    private static List<Update<string>> UpdatesOf(string name, string[] lines)
    {
        using var source = new GraphSource(name, new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines))), new ReadOptions { Format = "updates" });
        return [.. source.Read(warn: _ => { })];
    }
}
