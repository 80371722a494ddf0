using System.CommandLine;
using System.Globalization;
using Dmpc.Checking;
using Dmpc.Checking.Exhaustive;
using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Model;

namespace Dmpc.Cli.Checks;

/// <summary>What <c>dmpc check</c> was asked to do.</summary>
/// <param name="Scope">Null unless the search is exhaustive.</param>
internal sealed record CheckRequest(Algorithm Algorithm, Parameters Parameters, CheckOptions Options, SearchScope? Scope)
{
    public string? Exec { get; init; }

    public TimeSpan Timeout { get; init; }

    public bool Announce { get; init; }

    public bool Reuse { get; init; }

    public bool Growth { get; init; }

    public string? Replay { get; init; }

    public string? Out { get; init; }

    public string? JUnit { get; init; }
}

internal static class CheckCommand
{
    public const int UsualTimeoutSeconds = 10;

    /// <summary>A timer takes at most 24 days.</summary>
    private const int MostSeconds = 2_000_000;

    public static OrderedDictionary<string, WeightKinds> Weights { get; } =
        new() { ["positive"] = WeightKinds.Positive, ["integer"] = WeightKinds.Whole, ["distinct"] = WeightKinds.Distinct };

    public static OrderedDictionary<string, Reporting> Reports { get; } =
        new() { ["changes"] = Reporting.Changes, ["solution"] = Reporting.Solution, ["size"] = Reporting.Size, ["weight"] = Reporting.Weight };

    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Test an algorithm, or your own program, on random or on all small inputs.");
        Option<T> Add<T>(string name, string? value, string description)
        {
            command.Add(new Option<T>(name) { Description = description, HelpName = value });
            return (Option<T>)command.Options[^1];
        }

        var usual = new SearchScope();
        var options = new AlgorithmOptions(command, terminal.Catalogue);
        var cases = Add<int?>("--cases", "K", $"How many random cases to try. The default is {Trials.UsualCases} within a minute, or no limit with --seconds.");
        var seconds = Add<string>("--seconds", "T", "Size the cases to fit this time, and start none after it once an update has been checked.");
        var (own, theirs) = (CaseSize.ForAlgorithms, CaseSize.ForImplementations);
        var maxVertices = Add<int?>("--max-vertices", "n", $"Vertices lie below this. The default is {own.Vertices}, or {theirs.Vertices} with --exec.");
        var maxUpdates = Add<int?>("--max-updates", "K", $"The most updates in a case. The default is {own.Updates}, or {theirs.Updates} with --exec.");
        var exhaustive = Add<bool>("--exhaustive", null, "Try every short sequence of updates, and every small starting graph with every update.");
        var vertices = Add<int?>("--vertices", "n", $"With --exhaustive: the vertices of the sequences. The default is {usual.Vertices}.");
        var depth = Add<int?>("--depth", "D", $"With --exhaustive: the longest sequence. The default is {usual.Depth}.");
        var startVertices = Add<int?>("--start-vertices", "n", $"With --exhaustive: the vertices of the starting graphs. The default is {usual.StartVertices}.");
        var exec = Add<string>("--exec", "COMMAND", "Hold this shell command to the algorithm's guarantee, over the protocol of 'dmpc serve'.");
        var timeout = Add<string>("--timeout", "T", $"With --exec: the seconds allowed for one answer. The default is {UsualTimeoutSeconds}.");
        var announce = Add<bool>("--announce", null, "With --exec: begin each case with the request 'vertices n'.");
        var weights = Add<string>("--weights", "KINDS", "With --exec: keep the weights positive, integer or distinct. Join several with commas.");
        var prints = Add<string>("--prints", "WHAT", "With --exec: what answers an update: changes (the default), solution, size or weight.");
        var reuse = Add<bool>("--reuse", null, "With --exec: keep one process, and send 'reset' between cases.");
        var growth = Add<bool>("--growth", null, "With --exec: time updates at several sizes and fit an exponent, in place of judging them.");
        var replay = Add<string>("--replay", "FILE", "With --exec: play this file in place of random cases.");
        var output = Add<string>("--out", "FILE", "Where the updates of a failure go. The default is ALGORITHM-failure.txt.");
        var junit = Add<string>("--junit", "FILE", "Write the result as JUnit XML.");
        command.SetAction(parsed =>
        {
            var (algorithm, parameters) = options.Read(parsed);
            Needs(parsed, exhaustive, vertices, depth, startVertices);
            Needs(parsed, exec, timeout, replay, announce, weights, prints, reuse, growth);
            Excludes(parsed, exhaustive, cases, seconds, exec, maxVertices, maxUpdates);
            Excludes(parsed, replay, cases, seconds, maxUpdates);
            Excludes(parsed, growth, cases, replay, output, junit);
            if (parsed.GetValue(exec) is { } program && (string.IsNullOrWhiteSpace(program) || parameters.MachineWords is not null || parameters.Settings.Count > 0))
            {
                throw new InputException("--exec takes a command, and of the algorithm's parameters only --epsilon");
            }

            var sampling = new CheckOptions
            {
                Cases = Within(parsed, cases, 1, int.MaxValue),
                Time = Seconds(parsed, seconds),
                Seed = parameters.Seed,
                MaxVertices = Within(parsed, maxVertices, 2, CaseSize.MostVertices),
                MaxUpdates = Within(parsed, maxUpdates, 1, int.MaxValue),
                Weights = (parsed.GetValue(weights)?.Split(',') ?? []).Aggregate(WeightKinds.Any, (kinds, word) => kinds | Choice(weights, word, Weights)),
                Reporting = Choice(prints, parsed.GetValue(prints) ?? "changes", Reports),
            };
            var scope = new SearchScope(
                Within(parsed, vertices, 2, SearchScope.MostVertices) ?? usual.Vertices,
                Within(parsed, depth, 1, int.MaxValue) ?? usual.Depth,
                Within(parsed, startVertices, 2, SearchScope.MostVertices) ?? usual.StartVertices);
            var request = new CheckRequest(algorithm, parameters, sampling, parsed.GetValue(exhaustive) ? scope : null)
            {
                Exec = parsed.GetValue(exec),
                Timeout = Seconds(parsed, timeout) ?? TimeSpan.FromSeconds(UsualTimeoutSeconds),
                Announce = parsed.GetValue(announce),
                Reuse = parsed.GetValue(reuse),
                Growth = parsed.GetValue(growth),
                Replay = parsed.GetValue(replay),
                Out = parsed.GetValue(output),
                JUnit = parsed.GetValue(junit),
            };
            return new CheckJob(request, terminal).Execute();
        });
        return command;
    }

    private static T Choice<T>(Option option, string word, OrderedDictionary<string, T> choices) =>
        choices.TryGetValue(word, out var choice) ? choice : throw new InputException($"{option.Name} takes {string.Join(", ", choices.Keys.SkipLast(1))} or {choices.Keys.Last()}, not '{word}'");

    private static bool Given(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static void Needs(ParseResult parsed, Option mode, params Option[] dependents)
    {
        if (!Given(parsed, mode) && Array.Find(dependents, option => Given(parsed, option)) is { } stray)
        {
            throw new InputException($"{stray.Name} applies only with {mode.Name}");
        }
    }

    private static void Excludes(ParseResult parsed, Option mode, params Option[] others)
    {
        if (Given(parsed, mode) && Array.Find(others, option => Given(parsed, option)) is { } stray)
        {
            throw new InputException($"{stray.Name} does not go with {mode.Name}");
        }
    }

    private static int? Within(ParseResult parsed, Option<int?> option, int least, int most) => parsed.GetValue(option) is var value && (value < least || value > most)
        ? throw new InputException($"{option.Name} takes a number {(most == int.MaxValue ? $"of at least {least}" : $"from {least} to {most}")}, not {value}")
        : value;

    private static TimeSpan? Seconds(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds is > 0 and <= MostSeconds =>
            TimeSpan.FromTicks(Math.Max(1, TimeSpan.FromSeconds(seconds).Ticks)),
        var text => throw new InputException($"{option.Name} takes a number of seconds above 0 and at most {MostSeconds}, not '{text}'"),
    };
}
