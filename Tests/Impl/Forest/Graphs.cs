using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>Graphs of any size, as insertions with seeded weights.</summary>
internal static class Graphs
{
    public static Update<string>[] Of(string shape, int vertices)
    {
        var random = new Random(vertices);
        var ends = shape switch
        {
            "path" => Enumerable.Range(1, vertices - 1).Select(vertex => (vertex - 1, vertex)),
            "star" => Enumerable.Range(1, vertices - 1).Select(vertex => (0, vertex)),
            "random" => Enumerable.Range(0, 2 * vertices).Select(_ => (random.Next(vertices), random.Next(vertices))),
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };
        return [.. ends.Select(pair => Update.Insert(Text.Of(pair.Item1), Text.Of(pair.Item2), random.Next(1, 1000)))];
    }

    /// <summary>A run that the meter watches throughout, and whose final state is checked.</summary>
    public static RunPlan Plan(string algorithm, int vertices, int edges) =>
        new(Catalogue.BuiltIn.Named(algorithm)) { Capacity = new Capacity(vertices, edges) };

    public static ClusterEngine EngineOf(Run<string> run) => (ClusterEngine)run.Graph.Engine;
}
