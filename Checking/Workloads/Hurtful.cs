using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Workloads;

/// <summary>Streams that cost a naive dynamic algorithm a linear search in every other update. None depends on the solution.</summary>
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

    /// <summary>The start, and then turn after turn. With no edges to load, the first update inserts the one that the turns play with.</summary>
    private static IEnumerable<EdgeUpdate> Repeated(WorkloadSize size, IEnumerable<EdgeUpdate> start, Func<IEnumerable<EdgeUpdate>> turn)
    {
        var left = (long)size.Edges + size.Updates;
        return start.Concat(Enumerable.Range(0, size.Updates).SelectMany(_ => turn())).TakeWhile(_ => left-- > 0);
    }
}
