using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Workloads;

internal readonly record struct EdgeUpdate(bool Insert, Edge Edge, double Weight)
{
    public Update<string> Named => Insert ? Update.Insert(Text.Of(Edge.U), Text.Of(Edge.V), Weight) : Update.Delete(Text.Of(Edge.U), Text.Of(Edge.V));
}

internal readonly record struct WorkloadSize(int Vertices, int Edges, int Updates)
{
    /// <summary>The size that the benchmarks use.</summary>
    public static WorkloadSize Standard => new(Vertices: 100_000, Edges: 400_000, Updates: 400_000);
}

/// <summary>A family of seeded update streams: the edges are inserted first, and the updates follow. Every one of them is valid.</summary>
/// <param name="MostEdges">How many edges the family has room for on a number of vertices.</param>
internal sealed record Workload(string Name, string Description, Func<long, long> MostEdges, Func<WorkloadSize, long, IEnumerable<EdgeUpdate>> Stream)
{
    public static IReadOnlyList<Workload> All { get; } =
    [
        new("uniform", "ends drawn uniformly", Pairs, (size, seed) => Churn.Drawn(size, seed, Pairs(size.Vertices), Churn.Uniform(size.Vertices))),
        new("power-law", "vertex i drawn with weight i^(-2/3)", Pairs, (size, seed) => Churn.Drawn(size, seed, Pairs(size.Vertices), Churn.PowerLaw(size.Vertices))),
        new("equal-weights", "uniform, with every weight 1", Pairs, (size, seed) => Named("uniform").Stream(size, seed).Select(update => update with { Weight = 1 })),
        new("path", "edges of one path", n => n - 1, (size, seed) => Churn.Among(size, seed, Enumerable.Range(1, size.Vertices - 1).Select(v => new Edge(v - 1, v)))),
        new("star", "edges of one star", n => n - 1, (size, seed) => Churn.Among(size, seed, Enumerable.Range(1, size.Vertices - 1).Select(v => new Edge(0, v)))),
        new("bridge", "two random halves whose only bridge is deleted and restored", n => (2 * Pairs(n / 2)) + 1, Churn.Bridge),
        new("hubs", "heavy vertices among matched pairs, which lose their edges in a fixed order and regain them", Sweeps.MostHubEdges, Sweeps.Hubs),
        new("lightest", "uniform ends and rising weights, with the lightest edge deleted each time", Pairs, Sweeps.Lightest),
        new("middle", "a path that is cut near its middle and mended", n => n - 1, Hurtful.Middle),
        new("sparse-bridge", "two paths with a few short cycles, whose only bridge is deleted and restored", n => n - 1, (size, _) => Hurtful.SparseBridge(size)),
        new("shedding-star", "a star that loses all its edges in a fixed order, and regains them", n => n - 1, (size, _) => Hurtful.SheddingStar(size)),
        new("schedulers", "a star that stays, and small hubs that lose their edges and regain them", Hurtful.MostSchedulerEdges, (size, _) => Hurtful.Schedulers(size)),
    ];

    public static Workload Named(string name) =>
        All.FirstOrDefault(workload => workload.Name == name)
        ?? throw new ParameterException($"There is no workload '{name}'.{Spelling.Suggest(name, All.Select(workload => workload.Name))} Choose from {string.Join(", ", All.Select(workload => workload.Name))}.");

    /// <exception cref="ParameterException">The size is impossible.</exception>
    public IEnumerable<EdgeUpdate> Generate(WorkloadSize size, long seed)
    {
        if (size.Vertices is < 2 or > Capacity.MostVertices || size.Edges < 0 || size.Updates < 0)
        {
            throw new ParameterException($"A workload needs from 2 to {Capacity.MostVertices} vertices, and no negative number of edges or updates.");
        }

        var most = Math.Min(MostEdges(size.Vertices), Capacity.MostEdges);
        return size.Edges <= most
            ? Stream(size, seed)
            : throw new ParameterException($"The {Name} workload has room for {most} edges on {size.Vertices} vertices, not {size.Edges}.");
    }

    public static long Pairs(long vertices) => vertices * (vertices - 1) / 2;
}
