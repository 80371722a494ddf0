using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <param name="Cases">How many passed.</param>
/// <param name="Updates">The updates in those cases, each followed by a check. Queries and starting edges do not count.</param>
/// <param name="Failure">The shrunk failure, if there was one.</param>
/// <param name="HardCases">How often each hard case occurred.</param>
internal sealed record SuiteResult(long Cases, long Updates, Failure? Failure, IReadOnlyDictionary<HardCase, long> HardCases);

/// <summary>Holds an algorithm to its specification and its oracles on random scenarios.</summary>
internal static class PropertySuite
{
    public static SuiteResult Run(Algorithm algorithm, int cases, long seed) => Run(algorithm, new Trials(cases, seed));

    /// <param name="choices">The parameters to draw from, in place of the algorithm's own choices.</param>
    public static SuiteResult Run(Algorithm algorithm, Trials trials, IReadOnlyList<Parameters>? choices = null)
    {
        var tally = new Tally(algorithm.HardCases);
        var updates = 0L;
        Failure? smallest = null;
        var passed = trials.Run(Scenarios.For(algorithm, choices), () => updates > 0, scenario =>
        {
            var failure = scenario.Check(smallest is null ? tally.Add : null);

            // FsCheck moves on to each failing candidate, so the last failure is the smallest.
            smallest = failure ?? smallest;
            updates += smallest is null ? scenario.Updates.Count(update => update.Kind != UpdateKind.Query) : 0;
            return failure is null;
        });
        return new SuiteResult(passed, updates, smallest, tally.Counts);
    }
}
