using System.Text;
using Dmpc.Checking.Coyote;
using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Exploring;

/// <summary>What <c>explore</c> searches: an algorithm under each choice of parameters, on given updates or on its own.</summary>
/// <param name="Variants">One scenario for each choice of parameters. They have no updates unless <c>--scenario</c> gave some.</param>
internal sealed record ExploreSubject(Algorithm Algorithm, IReadOnlyList<Scenario> Variants, Func<int, Scenario> ScenarioOf)
{
    public const string DefaultAlgorithm = "two-plus-eps";

    private const int MostUpdates = 2000;

    /// <param name="settings">They replace those of the algorithm's test parameters, or of the saved bug, and so does an epsilon.</param>
    /// <exception cref="ParameterException">The algorithm is unknown, or cannot take these settings.</exception>
    public static ExploreSubject Of(string? name, string? path, Dictionary<string, string> settings, double? epsilon, Terminal terminal)
    {
        Scenario Tuned(Scenario scenario) => scenario with
        {
            Parameters = scenario.Parameters with { Settings = TinyScenarios.Overridden(scenario.Parameters.Settings, settings), Epsilon = epsilon ?? scenario.Parameters.Epsilon },
        };

        var algorithm = terminal.Catalogue.Named(name ?? DefaultAlgorithm);
        IEnumerable<Scenario> scenarios;
        var text = path is null ? "" : ScheduleFile.TextOf(path, () => terminal.OpenText(path));
        if (ScheduleFile.Recognises(text))
        {
            var saved = ScheduleFile.Read(path!, text, terminal.Catalogue).Scenario;
            algorithm = name is null || saved.Algorithm == algorithm ? saved.Algorithm : throw new InputException($"{path} is a scenario of {saved.Algorithm}, not of {name}");
            scenarios = [saved with { Drain = true }];
        }
        else
        {
            var updates = path is null ? [] : UpdatesOf(path, text, terminal);
            scenarios = algorithm.TestParameters.Select(parameters => TinyScenarios.Of(algorithm, parameters, updates));
        }

        var variants = scenarios.Select(Tuned).DistinctBy(each => (each.Parameters.Seed, string.Join(' ', Scenario.Options(each.Parameters)))).ToList();
        variants.ForEach(variant => algorithm.Validate(variant.Parameters));
        return new(algorithm, variants, number => path is null ? Tuned(TinyScenarios.Draw(algorithm, settings, number)) : variants[number % variants.Count]);
    }

    /// <param name="text">What a pipe held. A file is opened again, since it may be compressed.</param>
    private static List<Update<string>> UpdatesOf(string path, string text, Terminal terminal)
    {
        using var source = path == "-" ? new GraphSource(path, new MemoryStream(Encoding.UTF8.GetBytes(text)), new ReadOptions()) : GraphSource.Open(path, new ReadOptions());
        List<Update<string>> updates = [.. source.Read(terminal.Warn).Take(MostUpdates + 1)];
        return !updates.Exists(update => update.Kind == UpdateKind.InsertEdge) ? throw new InputException($"{path} inserts no edge, so there is nothing to explore")
            : updates.Count > MostUpdates ? throw new InputException($"{path} has more than {MostUpdates} records, too many to explore; 'dmpc run --shuffle' tries one schedule")
            : updates.Exists(update => (update.First + update.Second).AsSpan().ContainsAny('\n', '\r')) ? throw new InputException($"{path} has a name with a line end, which a schedule cannot hold")
            : updates;
    }
}
