using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Checking.Workloads;

/// <summary>Streams that cost a naive dynamic algorithm a linear search again and again, or keep background work busy. None depends on the solution.</summary>
internal static class Hurtful
{
    /// <summary>Each cut lies in the middle third, so both sides are long.</summary>
    public static IEnumerable<EdgeUpdate> Middle(WorkloadSize size, long seed)
    {
        var random = SeededRandom.For(seed, purpose: 0);
        var path = Enumerable.Range(0, Math.Max(1, size.Edges)).Select(vertex => new EdgeUpdate(Insert: true, new Edge(vertex, vertex + 1), 1)).ToList();
        return Repeated(size, path, () =>
        {
            var edge = path[(path.Count / 3) + random.Next((path.Count / 3) + 1)];
            return [edge with { Insert = false }, edge];
        });
    }

    /// <summary>Each side has fewer non-tree edges than vertices, so a search that may look at that many for nothing does so every time.</summary>
    public static IEnumerable<EdgeUpdate> SparseBridge(WorkloadSize size)
    {
        // Along each side, every fourth vertex closes a triangle. The sides are the even and the odd vertices.
        var edges = Enumerable.Range(2, size.Vertices).SelectMany(vertex => vertex % 8 < 2 ? [new Edge(vertex - 2, vertex), new Edge(vertex - 4, vertex)] : new[] { new Edge(vertex - 2, vertex) });
        var start = edges.Prepend(new Edge(0, 1)).Take(Math.Max(1, size.Edges)).Select((edge, index) => new EdgeUpdate(Insert: true, edge, 1 + index)).ToList();

        // A structure may file the edges of a starting graph apart from later ones, so some of those that close a triangle are renewed first.
        var renewed = start.Where(update => update.Edge.V - update.Edge.U == 4).Take(size.Updates / 32).SelectMany(edge => (EdgeUpdate[])[edge with { Insert = false }, edge]);
        return Repeated(size, start.Concat(renewed), () => [start[0] with { Insert = false }, start[0]]);
    }

    public static IEnumerable<EdgeUpdate> SheddingStar(WorkloadSize size)
    {
        var star = Enumerable.Range(1, Math.Max(1, size.Edges)).Select(leaf => new EdgeUpdate(Insert: true, new Edge(0, leaf), 1)).ToList();
        return Repeated(size, star, () => star.Select(edge => edge with { Insert = false }).Concat(star));
    }

    /// <summary>Room for the star, and for a small hub at each other vertex of the lower half.</summary>
    public static long MostSchedulerEdges(long vertices) => vertices - 1 + (((vertices / 2) - 1) * SmallDegree((int)vertices));

    /// <summary>
    /// Work for all four schedulers of section 6 at default parameters. A small hub rises as it gains edges, and is unmatched or freed as it loses them.
    /// The star stays, and from 1.5·log³ n leaves on it lies at a level that shuffles.
    /// </summary>
    public static IEnumerable<EdgeUpdate> Schedulers(WorkloadSize size)
    {
        var (half, degree) = (size.Vertices / 2, SmallDegree(size.Vertices));
        var star = Enumerable.Range(1, size.Vertices - 1).Select(leaf => new Edge(0, leaf));
        var spokes = Enumerable.Range(0, int.MaxValue).Select(spoke => new Edge(1 + (spoke / degree), half + (spoke % (size.Vertices - half))));
        var start = star.Concat(spokes).Take(Math.Max(1, size.Edges)).Select(edge => new EdgeUpdate(Insert: true, edge, 1)).ToList();
        var hubs = start.Skip(start.Count < size.Vertices ? 0 : size.Vertices - 1).Chunk(degree).ToList();
        return Repeated(size, start, () => hubs.SelectMany(hub => hub.Select(edge => edge with { Insert = false }).Concat(hub)));
    }

    private static int SmallDegree(int vertices) => Math.Min(3 * Tuning.Log(vertices), vertices - (vertices / 2));

    /// <summary>The start, and then turn after turn. With no edges to load, the first update inserts the one that the turns play with.</summary>
    private static IEnumerable<EdgeUpdate> Repeated(WorkloadSize size, IEnumerable<EdgeUpdate> start, Func<IEnumerable<EdgeUpdate>> turn)
    {
        var left = (long)size.Edges + size.Updates;
        return start.Concat(Enumerable.Range(0, size.Updates).SelectMany(_ => turn())).TakeWhile(_ => left-- > 0);
    }
}
