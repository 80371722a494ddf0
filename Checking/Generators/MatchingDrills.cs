using Dmpc.Checking.Workloads;
using Dmpc.Spec;

namespace Dmpc.Checking.Generators;

/// <summary>Drills for vertices of high degree that lose their mates.</summary>
internal static class MatchingDrills
{
    /// <summary>
    /// Vertices 2i and 2i + 1 are paired first, and then a few hubs are joined to many of them. A hub loses its mate when all its
    /// neighbours are matched, or all but one that lies anywhere in its list.
    /// </summary>
    public static IEnumerable<EdgeUpdate> Hubs(Stage stage)
    {
        var pairs = stage.Vertices / 2;
        var (hubs, stride) = (stage.OneIn(2) ? 1 : stage.AnyScale(Math.Min(4, pairs / 4)), 1 + stage.Next(2));
        static Edge Pair(int vertex) => new(vertex, vertex ^ 1);
        int Other() => (2 * hubs) + stage.Next(2 * (pairs - hubs));

        // With a stride of 2 a hub meets one end of each pair, so that freeing a pair gives it one free neighbour.
        var spokes = Enumerable.Range(0, hubs).SelectMany(hub => Enumerable.Range(2 * hubs, 2 * (pairs - hubs)).Where(other => other % stride == 0).Select(other => new Edge(2 * hub, other)));
        foreach (var edge in Enumerable.Range(0, pairs).Select(pair => Pair(2 * pair)).Concat(stage.OneIn(2) ? spokes : stage.Shuffled(spokes)))
        {
            yield return stage.Insert(edge);
        }

        for (var turn = 0; turn < stage.Size.Updates; turn++)
        {
            var hub = 2 * stage.Next(hubs);
            var freed = stage.OneIn(2) ? Pair(Other()) : default;

            // A hub that has to steal a mate turns to one end of its list, so further edges often lead to a pair there.
            int Victim() => stage.OneIn(2) && stage.Graph.Neighbours(hub) is { Length: > 1 } list ? list[stage.OneIn(2) ? stage.Next(2) : list.Length - 1 - stage.Next(2)] ^ stage.Next(2) : Other();
            Edge[] extras = [.. Enumerable.Range(0, stage.Next(3)).Select(_ => new Edge(stage.OneIn(2) ? hub + 1 : Other(), Victim())).Where(edge => edge != Pair(edge.U) && !stage.Graph.Has(edge))];
            foreach (var edge in extras)
            {
                yield return stage.Insert(edge);
            }

            yield return Stage.Delete(freed);
            List<Edge> lost = [];
            for (var left = stage.AnyScale(3); left > 0; left--)
            {
                lost.Add(stage.TargetAt(hub));
                yield return Stage.Delete(lost[^1]);
            }

            // Once the hub has its partner back, every pair can be matched again.
            var taken = stage.TargetAt(hub);
            yield return stage.Insert(Pair(hub));
            yield return Stage.Delete(taken);
            foreach (var update in extras.Select(Stage.Delete).Concat(lost.Prepend(freed).Append(taken).Select(stage.Insert)))
            {
                yield return update;
            }
        }
    }

    /// <summary>
    /// A hub gains most vertices as neighbours and sheds them all: mate by mate, oldest first or at random. Then the pairs go too.
    /// Lists that had spread over many blocks of storage shrink to nothing, again and again.
    /// </summary>
    public static IEnumerable<EdgeUpdate> Tides(Stage stage)
    {
        var (hub, vertices) = (stage.Next(stage.Vertices), stage.Vertices / (1 + stage.Next(3)));
        Edge[] pairs = [.. Enumerable.Range(0, vertices / (stage.OneIn(2) ? 2 : 8)).Select(pair => new Edge(2 * pair, (2 * pair) + 1))];
        Edge[] spokes = [.. stage.Shuffled(Enumerable.Range(0, vertices)).Select(other => new Edge(hub, other))];
        var shed = stage.Next(3) switch { 0 => spokes.Select(_ => stage.TargetAt(hub)), 1 => spokes, _ => stage.Shuffled(spokes) };
        return pairs.Concat(spokes).Select(stage.Insert).Concat(shed.Concat(stage.Shuffled(pairs)).Select(Stage.Delete));
    }

    /// <summary>A few degrees swing between nothing and 4√m, while m itself swings, so that each crosses any threshold near √m in both directions.</summary>
    public static IEnumerable<EdgeUpdate> Thresholds(Stage stage)
    {
        var (hubs, edges) = (Math.Min(stage.Vertices, 6), stage.Vertices / stage.AnyScale(6));
        while (stage.Graph.Edges.Count > edges)
        {
            yield return Stage.Delete(stage.AnyEdge());
        }

        for (var left = edges - stage.Graph.Edges.Count; left > 0; left--)
        {
            var vertex = stage.Next(stage.Vertices);
            yield return stage.Insert(vertex, stage.OneIn(4) ? stage.Next(stage.Vertices) : vertex ^ 1);
        }

        for (var swing = 0; swing < 2 * hubs; swing++)
        {
            var (hub, root) = (stage.Next(hubs), Capacity.CeilingRoot(stage.Graph.Edges.Count + stage.Vertices));
            var degree = stage.Graph.Neighbours(hub).Length;
            var wanted = degree > root ? stage.Next(root / 2) : root + stage.Next(3 * root);

            // Three steps in four lead towards the wanted degree, so a threshold is crossed back and forth.
            for (var step = 0; step < 2 * Math.Abs(wanted - degree); step++)
            {
                yield return stage.OneIn(4) == wanted < degree ? stage.Insert(hub, stage.Next(stage.OneIn(16) ? hubs : stage.Vertices))
                    : Stage.Delete(stage.OneIn(2) || stage.Graph.Neighbours(hub).IsEmpty ? stage.TargetAt(hub) : stage.Pick(stage.EdgesAt(hub)));
                yield return stage.OneIn(8) ? Stage.Delete(stage.Target()) : default;
            }
        }
    }
}
