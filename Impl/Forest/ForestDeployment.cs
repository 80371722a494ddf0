using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>The machines of section 5, which are all alike.</summary>
internal sealed class ForestDeployment : HashedDeployment
{
    private readonly ForestLayout _layout;

    public ForestDeployment(Capacity capacity, int machineWords, long seed, bool minimum, WeightBuckets buckets)
        : base(capacity, ForestSpecifications.MachineSize, machineWords, seed)
    {
        var machines = Placement.Machines;
        var batches = ForestSpecifications.BatchBound(machines, machineWords, minimum);
        _layout = new ForestLayout(Placement, capacity.Vertices, minimum, buckets, machineWords, batches.Cap, Positions: (int)(2 * capacity.InputSize / machines));
        Plan = new ClusterPlan(machines, machineWords, ForestSpecifications.UpdateBound(capacity, minimum), id => new ForestMachine(id, _layout))
        {
            Batches = batches,
            TotalWords = ForestSpecifications.TotalWords(capacity, machines, batches.Cap),
        };
    }

    public override ClusterPlan Plan { get; }

    internal override long PreprocessingRounds(IReadOnlyList<WeightedEdge> edges) => ForestSpecifications.PreprocessingRounds(
        Capacity, passes: !_layout.PassesPerBucket ? 1 : edges.Select(edge => _layout.Buckets.Rank(edge.Weight)).Distinct().Count());

    internal override IReadOnlyList<WeightedEdge> TreeEdges(Cluster cluster)
    {
        cluster.Broadcast(new ListTreeEdges());
        return cluster.Run().Gather<EdgePage, WeightedEdge>();
    }

    public override StateView Inspect(IReadOnlyList<Machine> machines)
    {
        var stores = machines.Select(machine => ((ForestMachine)machine).Store).ToArray();
        var vertices = Array.ConvertAll(stores, store => store.Vertices.ToArray());
        return new TourView(
            [.. Enumerable.Range(0, Capacity.Vertices).Select(vertex => vertices[LeaderOf(vertex)][_layout.Placement.SlotOf(vertex)])],
            [.. stores.SelectMany(store => store.Tree.ToArray())],
            [.. stores.SelectMany(store => store.Others.ToArray())]);
    }
}
