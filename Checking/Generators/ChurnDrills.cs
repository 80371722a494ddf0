using Dmpc.Checking.Properties;
using Dmpc.Checking.Workloads;
using Dmpc.Spec;

namespace Dmpc.Checking.Generators;

/// <summary>Drills in which edges come and go at random, and most deletions hit the solution.</summary>
internal static class ChurnDrills
{
    /// <summary>One of the shapes of the small cases, with one or two edges for each vertex.</summary>
    public static IEnumerable<EdgeUpdate> Sparse(Stage stage)
    {
        var shape = stage.OneIn(2) ? Shape.All[0] : stage.Pick(Shape.All);
        return Churn(stage, stage.Vertices + stage.Next(stage.Vertices), stage.Size.Updates / 3, () =>
        {
            var (u, v) = shape.Ends(stage.Vertices, stage.Number(), stage.Number());
            return stage.Insert(u, v);
        });
    }

    /// <summary>Many updates on few vertices, now sparse and now dense, so that whatever is rebuilt periodically is rebuilt often.</summary>
    public static IEnumerable<EdgeUpdate> Long(Stage stage)
    {
        var vertices = Math.Min(stage.Vertices, 6 + (stage.Vertices / 16));
        return Churn(stage, vertices * stage.AnyScale(vertices / 4), 12 * vertices, () => stage.Insert(stage.Next(vertices), stage.Next(vertices)));
    }

    /// <summary>A grid in which every edge weighs the same.</summary>
    public static IEnumerable<EdgeUpdate> EqualGrid(Stage stage)
    {
        var width = stage.OneIn(2) ? Capacity.CeilingRoot(stage.Vertices) : 2 + stage.Next(3);
        return Churn(stage, stage.Vertices + stage.Next(stage.Vertices / 2), stage.Size.Updates, () =>
        {
            var vertex = stage.Next(stage.Vertices);
            return new EdgeUpdate(Insert: true, new Edge(vertex, vertex + (stage.OneIn(2) ? 1 : width)), 1);
        });
    }

    /// <summary>Fills the graph and empties it: oldest first, newest first, at random, or always at the solution.</summary>
    public static IEnumerable<EdgeUpdate> Refill(Stage stage)
    {
        var (draw, vertices) = (stage.OneIn(2), Math.Max(2, stage.Vertices / stage.AnyScale(8)));
        int End() => draw ? stage.Next(vertices) : stage.AnyScale(vertices) - 1;
        for (var left = Math.Min(2 * stage.Vertices, stage.Size.Updates / 5); left >= 0; left--)
        {
            yield return stage.Insert(End(), stage.Next(vertices));
        }

        Edge[] edges = [.. stage.Graph.Edges];
        var order = stage.Next(5) switch { 0 => edges, 1 => Enumerable.Reverse(edges), 2 => stage.Shuffled(edges), _ => edges.Select(_ => stage.Target()) };
        foreach (var edge in order)
        {
            yield return Stage.Delete(edge);
        }
    }

    /// <summary>The oldest edge leaves as each new one comes. The weights rise, fall or are drawn.</summary>
    public static IEnumerable<EdgeUpdate> Window(Stage stage)
    {
        var (edges, trend) = ((int)Math.Min((stage.Vertices / 2) + stage.Next(2 * stage.Vertices), Workload.Pairs(stage.Vertices) / 2), stage.Next(3));
        return Sweeps.Lightest(new WorkloadSize(stage.Vertices, edges, stage.Size.Updates), stage.Number()).Select(update =>
            !update.Insert || trend == 0 ? update : trend == 1 ? update with { Weight = -update.Weight } : stage.Insert(update.Edge));
    }

    /// <summary>Moves towards a number of edges, and stays near it.</summary>
    private static IEnumerable<EdgeUpdate> Churn(Stage stage, int edges, int steps, Func<EdgeUpdate> insertion) =>
        Enumerable.Range(0, steps).Select(_ =>
            stage.OneIn(8) == stage.Graph.Edges.Count >= edges ? insertion() : Stage.Delete(stage.OneIn(4) ? stage.AnyEdge() : stage.Target()));
}
