using Dmpc.Checking.Generators;
using Dmpc.Model;
using Dmpc.Spec;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Checking.Properties;

/// <summary>
/// Generates scenarios for any algorithm. A rehearsal on the algorithm itself
/// turns the moves of a <see cref="Plot"/> into plain updates, which shrink and replay without it.
/// </summary>
internal static class Scenarios
{
    /// <param name="choices">The parameters to draw from, in place of the algorithm's own choices.</param>
    public static Arbitrary<Scenario> For(Algorithm algorithm, IReadOnlyList<Parameters>? choices = null, CaseSize? limits = null) =>
        Arb.From(Generate(algorithm, choices ?? algorithm.TestParameters, limits), Shrinker.Smaller);

    /// <summary>The surroundings for a drill. Most start on a tiny cluster and outgrow it, which keeps thresholds such as √m near the graph's own.</summary>
    public static Scenario Blank(Algorithm algorithm, IReadOnlyList<Parameters>? choices, DrillCase drill)
    {
        var (random, parameters) = (SeededRandom.For(drill.Seed, purpose: 2), choices ?? algorithm.TestParameters);
        return new Scenario(algorithm, [], [])
        {
            Parameters = parameters[random.Next(parameters.Count)] with { Seed = 1 + random.Next(1000) },
            Capacity = random.Next(4) == 0 ? new Capacity(drill.Size.Vertices, drill.Size.Vertices) : new Capacity(2, 1),
            Shuffle = random.Next(2) == 0,
            Drain = random.Next(2) == 0,
            Batch = Scenario.BatchFor(algorithm, random.Next(1000)),

            // An audit saves and loads the machines at every update, which only the shorter cases have time for.
            Audit = drill.Size.Updates <= 1500 && random.Next(2) == 0,
        };
    }

    private static Gen<Scenario> Generate(Algorithm algorithm, IReadOnlyList<Parameters> choices, CaseSize? limits) =>
        from plot in Plot.Any.Select(plot => plot.Within(limits))
        from parameters in Gen.Elements<Parameters>(choices)
        from seed in Gen.Choose(1, 1000)
        from flags in Gen.Choose(0, 63)
        let blank = new Scenario(algorithm, [.. plot.Start.Select(plot.Insertion)], [])
        {
            Parameters = parameters with { Seed = seed },
            Capacity = (flags & 3) == 0 ? new Capacity(2, 1) : new Capacity(plot.Vertices, 2 * plot.Vertices),
            Audit = (flags & 12) == 0,
            Shuffle = (flags & 16) == 0,
            Drain = (flags & 32) == 0,
            Batch = Scenario.BatchFor(algorithm, seed),
        }
        select blank with { Updates = Rehearse(blank, plot) };

    private static List<Update<string>> Rehearse(Scenario blank, Plot plot)
    {
        List<Update<string>> updates = [];
        var model = NamedGraph.Of(blank.Start);
        try
        {
            using var run = new Run<string>((blank with { Audit = false }).Plan(), model.Copy());
            run.Start();
            var feeder = new Feeder<string>(run, blank.Batch);
            foreach (var move in plot.Moves)
            {
                updates.Add(plot.Resolve(move, model.Weights.Keys, run.Graph.Solution.Keys, id => model.Names[id], updates));
                model.Apply(updates[^1]);
                feeder.Take(updates[^1]);
            }
        }
        catch (Exception error) when (error is ParameterException || Failure.IsCrash(error))
        {
            // The updates so far end with the one that failed, and the checked run will meet the same failure.
        }

        return updates;
    }
}
