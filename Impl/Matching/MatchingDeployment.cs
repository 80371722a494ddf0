using Dmpc.Matching.Loading;
using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching;

/// <summary>A coordinator, which leads every request, the statistics machines, and the pool of edge machines.</summary>
internal sealed class MatchingDeployment : Deployment
{
    private readonly StorageSizes _sizes;

    public MatchingDeployment(Capacity capacity, int machineWords, Thresholds thresholds, long seed, bool augments)
        : base(capacity)
    {
        var size = CoordinatedSpecifications.MachineSize;
        var sizes = _sizes = new StorageSizes(capacity, thresholds, (int)(size.PlacementWords(capacity, machineWords) / size.Factor), augments);
        var homes = HashPlacement.Seeded(sizes.PackedMachines, seed);
        Plan = new ClusterPlan(sizes.Machines, machineWords, CoordinatedSpecifications.UpdateBound(capacity, machineWords, augments), id =>
            id == StorageSizes.Coordinator ? new Coordinator(sizes)
            : id < sizes.FirstEdgeMachine ? new StatisticsMachine(id, sizes)
            : new EdgeMachine(sizes, homes))
        { TotalWords = CoordinatedSpecifications.TotalWords(capacity, sizes.Machines) };
    }

    public override ClusterPlan Plan { get; }

    public override int LeaderOf(Edge edge) => StorageSizes.Coordinator;

    public override int LeaderOf(int vertex) => StorageSizes.Coordinator;

    internal override long PreprocessingRounds(IReadOnlyList<WeightedEdge> edges) =>
        CoordinatedSpecifications.PreprocessingRounds(Capacity, _sizes.Thresholds, _sizes.Augments);

    internal override void Preprocess(Cluster cluster, IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        if (edges.Count > 0)
        {
            // The input is cut into equal shares as it comes. All sorting is left to the machines.
            foreach (var (worker, share) in edges.Chunk(((edges.Count - 1) / _sizes.PackedMachines) + 1).Index())
            {
                cluster.Send<StartingEdges, WeightedEdge>(_sizes.FirstEdgeMachine + worker, default, share);
            }

            changes.Read(cluster.Call(StorageSizes.Coordinator, new LoadGraph()));
        }
    }

    internal override IReadOnlyList<WeightedEdge> Export(Cluster cluster) =>
        [.. cluster.Call(StorageSizes.Coordinator, new ExportAliveEdges()).Gather<EdgePage, WeightedEdge>().Distinct()];

    public override StateView Inspect(IReadOnlyList<Machine> machines) => ((Coordinator)machines[StorageSizes.Coordinator]).View(
        [.. machines.OfType<StatisticsMachine>().SelectMany(machine => machine.Vertices)],
        id => [.. ((EdgeMachine)machines[id]).Arcs.Select(arc => new StoredArc(arc.Vertex, arc.Neighbour, arc.Mate, arc.Weight))]);
}
