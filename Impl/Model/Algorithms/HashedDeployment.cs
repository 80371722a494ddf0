using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>The caller's request, once the machines have their shares of the starting graph.</summary>
internal readonly record struct Preprocess : IMessage;

/// <summary>Lays vertices and edges out by hashing, on 16N/S equal machines. Each leads the requests about what lives on it.</summary>
internal abstract class HashedDeployment(Capacity capacity, MachineSize size, int machineWords, long seed) : Deployment(capacity)
{
    /// <summary>A vertex or an edge takes under 4 words. The rest is room for the preprocessing, for batches and for uneven hashing.</summary>
    private const int WordsPerElement = 16;

    private const int FewestMachines = 4;

    /// <summary>A starting graph need not be in memory, so a large one is dealt out to a part of the machines at a time.</summary>
    private const int EdgesPerPass = 1 << 18, MostPasses = 32;

    protected HashPlacement Placement { get; } = HashPlacement.Seeded(
        (int)Math.Max(FewestMachines, (((WordsPerElement * capacity.InputSize) - 1) / size.PlacementWords(capacity, machineWords)) + 1), seed);

    public override int LeaderOf(Edge edge) => Placement.HomeOf(edge);

    public override int LeaderOf(int vertex) => Placement.HomeOf(vertex);

    internal override void Preprocess(Cluster cluster, IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        if (edges.Count == 0)
        {
            return;
        }

        var machinesPerPass = (Plan.Machines / Math.Clamp(edges.Count / EdgesPerPass, 1, MostPasses)) + 1;
        for (var first = 0; first < Plan.Machines; first += machinesPerPass)
        {
            foreach (var share in edges.Where(edge => (uint)(LeaderOf(edge.Edge) - first) < machinesPerPass).GroupBy(edge => LeaderOf(edge.Edge)).OrderBy(share => share.Key))
            {
                cluster.Send<StartingEdges, WeightedEdge>(share.Key, default, [.. share]);
            }
        }

        changes.Read(cluster.Call(LeaderOf(edges[0].Edge), new Preprocess()));
    }

    internal override IReadOnlyList<WeightedEdge> Export(Cluster cluster)
    {
        cluster.Broadcast(new Paging.ExportEdges());
        return cluster.Run().Gather<EdgePage, WeightedEdge>();
    }
}
