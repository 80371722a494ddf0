using Dmpc.Checking.Generators;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <param name="Cases">How many passed.</param>
/// <param name="Updates">The updates in those cases. Queries and starting edges do not count.</param>
/// <param name="Failure">The shrunk failure, if there was one.</param>
/// <param name="HardCases">How often each hard case occurred.</param>
internal sealed record SuiteResult(long Cases, long Updates, Failure? Failure, IReadOnlyDictionary<HardCase, long> HardCases)
{
    /// <summary>The most vertices and the most updates of any case that passed.</summary>
    public CaseSize Largest { get; init; }

    /// <summary>How many cases were made smaller or ended early, for want of time.</summary>
    public long Reduced { get; init; }

    /// <summary>How many of a given number of cases were not played, for want of time.</summary>
    public long LeftOut { get; init; }

    /// <summary>How many states or answers were judged in full.</summary>
    public long Checks { get; init; }
}

/// <summary>Holds an algorithm to its specification and its oracles on random scenarios.</summary>
internal static class PropertySuite
{
    /// <summary>Small cases only.</summary>
    public static SuiteResult Run(Algorithm algorithm, int cases, long seed) => Run(algorithm, new Trials(cases, seed));

    /// <param name="choices">The parameters to draw from, in place of the algorithm's own choices.</param>
    public static SuiteResult Run(Algorithm algorithm, Trials trials, IReadOnlyList<Parameters>? choices = null)
    {
        var (tally, states) = (new Tally(algorithm.HardCases), 0L);
        Played Play(Scenario scenario, int length, Func<Run<string>, IEnumerable<Update<string>>> script)
        {
            var played = scenario.Play(script, length, tally.Add, out var checkedStates);
            states += checkedStates;
            return played;
        }

        var result = new Campaign(trials).Run(
            Scenarios.For(algorithm, choices, trials.Limits).Generator,
            scenario => Play(scenario, scenario.Updates.Count, _ => scenario.Updates),
            drill => Play(Scenarios.Blank(algorithm, choices, drill), drill.Size.Updates, run => Script(drill, run)));
        var failure = result.Failure is { } found ? new Minimizer(found, candidate => candidate.Check(), trials.OnProgress) { Time = trials.ShrinkTime }.Shrink() : null;
        return result with { Failure = failure, HardCases = tally.Counts, Checks = states };
    }

    /// <summary>Queries are few, because the oracle answers each from scratch.</summary>
    private static IEnumerable<Update<string>> Script(DrillCase drill, Run<string> run)
    {
        const int Queries = 12;
        bool InSolution(Edge edge) =>
            run.Names.TryFind(Text.Of(edge.U), out var u) && run.Names.TryFind(Text.Of(edge.V), out var v) && run.Graph.Solution.ContainsKey(new Edge(u, v));
        return drill.Updates(InSolution).SelectMany((update, index) =>
            (index + 1) % (1 + (drill.Size.Updates / Queries)) == 0 ? [update, Update.Query(update.First, update.Second)] : new[] { update });
    }
}
