using System.CommandLine;
using Dmpc.Checking.Coyote;
using Dmpc.Checking.Coyote.Exhaustive;
using Dmpc.Formats;

namespace Dmpc.Cli.Exploring;

/// <summary>The options of <c>explore</c>, and which of them go together.</summary>
internal sealed class ExploreOptions
{
    private readonly Option<string[]> _without = new("--without") { Description = "Switch off a conflict rule. Repeat it, or separate names by commas; added-rules leaves the paper's.", HelpName = "RULE" };
    private readonly Option<string> _algorithm = new("--algorithm") { Description = $"The algorithm to explore. The default is {ExploreSubject.DefaultAlgorithm}.", HelpName = "NAME" };
    private readonly Option<double?> _epsilon = new("--epsilon") { Description = "The approximation, for algorithms that take one.", HelpName = "E", CustomParser = AlgorithmOptions.ParseNumber };
    private readonly Option<string[]> _set = new("--set") { Description = "A setting of the algorithm, even one that is named like an option here. Repeat it.", HelpName = "NAME=VALUE" };
    private readonly Option<int> _iterations = new("--iterations") { Description = "The most schedules to try.", HelpName = "K", DefaultValueFactory = _ => Explorer.UsualIterations };
    private readonly Option<string> _strategy = new("--strategy") { Description = "How Coyote picks the next actor.", DefaultValueFactory = _ => Strategy.Usual.Name };
    private readonly Option<string>[] _settings;

    public ExploreOptions(Command command, Catalogue catalogue)
    {
        _strategy.AcceptOnlyFromAmong([.. Strategy.All.Select(strategy => strategy.Name)]);
        Option[] own = [_without, _iterations, Seed, Out, _algorithm, Scenario, _strategy, LockStep, Exhaustive, Vertices, Depth, MaxStates, Coverage, ListRules, _epsilon, _set];
        _settings =
        [
            .. catalogue.SelectMany(algorithm => algorithm.Settings).DistinctBy(setting => setting.Name).Where(setting => own.All(option => option.Name != "--" + setting.Name))
                .Select(setting => new Option<string>("--" + setting.Name) { Description = setting.Description }),
        ];
        Array.ForEach([.. own, .. _settings], command.Add);
    }

    public Option<long> Seed { get; } = new("--seed") { Description = "The same seed finds the same bug.", HelpName = "K", DefaultValueFactory = _ => 1 };

    public Option<string> Out { get; } = new("--out") { Description = "Where a bug is saved. Coyote's own trace goes beside it.", HelpName = "FILE", DefaultValueFactory = _ => "dmpc-schedule.txt" };

    public Option<string> Scenario { get; } = new("--scenario") { Description = "Explore the updates of a saved bug or of a small graph file, in place of random ones.", HelpName = "FILE" };

    public Option<bool> LockStep { get; } = new("--lock-step") { Description = "Let no job stall: all advance together, as in a plain run." };

    public Option<bool> Exhaustive { get; } = new("--exhaustive") { Description = "Go through every schedule: of --scenario, or else of all scenarios of --depth updates on --vertices." };

    public Option<int> Vertices { get; } = new("--vertices") { Description = "With --exhaustive: the vertices of the scenarios.", HelpName = "n", DefaultValueFactory = _ => 4 };

    public Option<int> Depth { get; } = new("--depth") { Description = "With --exhaustive: their updates.", HelpName = "D", DefaultValueFactory = _ => 3 };

    public Option<long> MaxStates { get; } = new("--max-states") { Description = "With --exhaustive: stop at this many states.", HelpName = "K", DefaultValueFactory = _ => ScheduleSearch.UsualStates };

    public Option<string> Coverage { get; } = new("--coverage") { Description = "Write how often each event, conflict and stall was reached.", HelpName = "FILE" };

    public Option<bool> ListRules { get; } = new("--list-rules") { Description = "Print each conflict rule: its name, whether it is required, and its meaning." };

    /// <exception cref="InputException">A number is out of range, or an option would have no effect.</exception>
    public SearchPlan PlanOf(ParseResult parsed)
    {
        void Refuse(string reason, params Option[] options)
        {
            if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            {
                throw new InputException($"{given.Name} {reason}");
            }
        }

        var exhaustive = parsed.GetValue(Exhaustive);
        Refuse(exhaustive ? "does not go with --exhaustive" : "needs --exhaustive", exhaustive ? [_iterations, _strategy] : [Vertices, Depth, MaxStates]);
        Refuse("does not go with --scenario", parsed.GetValue(Scenario) is null ? [] : [Vertices, Depth]);
        var fault = parsed.GetValue(_iterations) < 1 ? "--iterations must be at least 1"
            : parsed.GetValue(Vertices) is < 2 or > 12 ? "--vertices must be from 2 to 12"
            : parsed.GetValue(Depth) is < 1 or > 60 ? "--depth must be from 1 to 60"
            : parsed.GetValue(MaxStates) < 1 ? "--max-states must be at least 1"
            : null;
        return fault is not null ? throw new InputException(fault)
            : new SearchPlan(parsed.GetValue(_iterations), parsed.GetValue(Seed)) { Strategy = Strategy.Named(parsed.GetRequiredValue(_strategy)), LockStep = parsed.GetValue(LockStep) };
    }

    public ExploreSubject SubjectOf(ParseResult parsed, Terminal terminal)
    {
        var settings = _settings.Where(option => parsed.GetValue(option) is not null).ToDictionary(option => option.Name[2..], parsed.GetRequiredValue);
        if (parsed.GetValue(_without) is [_, ..] rules)
        {
            settings[_without.Name[2..]] = string.Join(',', rules);
        }

        foreach (var setting in parsed.GetValue(_set) ?? [])
        {
            var pair = setting.Split('=', 2) is [not "", _] parts ? parts : throw new InputException($"--set takes NAME=VALUE, not '{setting}'");
            if (!settings.TryAdd(pair[0], pair[1]))
            {
                throw new InputException($"the setting '{pair[0]}' is given twice");
            }
        }

        return ExploreSubject.Of(parsed.GetValue(_algorithm), parsed.GetValue(Scenario), settings, parsed.GetValue(_epsilon), terminal);
    }
}
