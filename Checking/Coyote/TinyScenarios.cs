using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote;

/// <summary>Scenarios in which jobs cannot help meeting: a dozen vertices at most, with edges that come and go.</summary>
internal static class TinyScenarios
{
    private const int Toggles = 60;

    /// <summary>Background jobs meet where vertices have many neighbours in common. On a path they hardly ever do.</summary>
    private static readonly Shape[] Crowded = [.. Shape.All.Where(shape => shape.Name is "uniform" or "hubs" or "clique")];

    /// <param name="settings">They replace those of the algorithm's test parameters.</param>
    public static Scenario Draw(Algorithm algorithm, IReadOnlyDictionary<string, string> settings, long seed)
    {
        var random = SeededRandom.For(seed, purpose: 0);
        var crowded = algorithm is IExplorable && random.Next(8) != 0;
        var vertices = crowded ? 7 + random.Next(6) : 4 + random.Next(9);
        var shape = crowded ? Crowded[random.Next(Crowded.Length)] : Shape.All[random.Next(Shape.All.Count)];
        var weighting = algorithm.Specify(new Parameters()).Problem == Problem.MinimumSpanningForest ? Shape.Weightings[random.Next(Shape.Weightings.Count)] : _ => 1;
        var parameters = algorithm.TestParameters[random.Next(algorithm.TestParameters.Count)];
        List<Update<string>> updates = [];
        List<Edge> present = [];
        for (var toggle = 0; toggle < Toggles; toggle++)
        {
            // The graph grows at first, and ends up shrinking.
            var (u, v) = shape.Ends(vertices, random.Next(1 << 20), random.Next(1 << 20));
            var edge = present.Count > 0 && random.Next(2 * Toggles) < toggle ? present[random.Next(present.Count)] : new Edge(u, v);
            if (present.Remove(edge))
            {
                updates.Add(Update.Delete(NameOf(edge.U), NameOf(edge.V)));
            }
            else if (edge.U != edge.V)
            {
                present.Add(edge);
                updates.Add(Update.Insert(NameOf(edge.U), NameOf(edge.V), weighting(random.Next(1 << 20))));
            }
        }

        return Of(algorithm, parameters with { Settings = Overridden(parameters.Settings, settings) }, updates) with { Batch = Scenario.BatchFor(algorithm, random.Next(1000)) };
    }

    /// <summary>The updates and then a drain, on a cluster that just holds them.</summary>
    public static Scenario Of(Algorithm algorithm, Parameters parameters, IReadOnlyList<Update<string>> updates) =>
        new(algorithm, [], updates) { Parameters = parameters, Capacity = NamedGraph.Of(updates).Peak, Drain = true };

    public static Dictionary<string, string> Overridden(IReadOnlyDictionary<string, string> settings, IReadOnlyDictionary<string, string> overrides) =>
        overrides.Concat(settings).DistinctBy(setting => setting.Key).ToDictionary();

    public static string NameOf(int vertex) => $"{(char)('a' + vertex)}";
}
