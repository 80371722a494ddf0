using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>Lays the forest out by hashing, on 16N/S machines.</summary>
internal sealed class ForestDeployment : Deployment
{
    /// <summary>The forest takes under 4 words per vertex or edge. The rest is room for the preprocessing and for uneven hashing.</summary>
    private const int WordsPerElement = 16;
    private const int FewestMachines = 4;

    /// <summary>A starting graph need not be in memory, so a large one is dealt out to a part of the machines at a time.</summary>
    private const int EdgesPerPass = 1 << 18, MostPasses = 32;

    private readonly ForestLayout _layout;

    public ForestDeployment(Capacity capacity, int machineWords, long seed, bool minimum, WeightBuckets buckets)
        : base(capacity)
    {
        var room = ForestSpecifications.MachineSize.PlacementWords(capacity, machineWords);
        var machines = (int)Math.Max(FewestMachines, ((WordsPerElement * capacity.InputSize) + room - 1) / room);
        _layout = new ForestLayout(
            HashPlacement.Seeded(machines, seed), capacity.Vertices, minimum, buckets, PageItems: machineWords / 8, Positions: (int)(2 * capacity.InputSize / machines));
        Plan = new ClusterPlan(machines, machineWords, ForestSpecifications.UpdateBound(capacity, minimum), id => new ForestMachine(id, _layout));
    }

    public override ClusterPlan Plan { get; }

    public override int LeaderOf(Edge edge) => _layout.Placement.HomeOf(edge);

    public override int LeaderOf(int vertex) => _layout.Placement.HomeOf(vertex);

    internal override long PreprocessingRounds(IReadOnlyList<WeightedEdge> edges) => ForestSpecifications.PreprocessingRounds(
        Capacity, passes: _layout.Buckets.Exact ? 1 : edges.Select(edge => _layout.Buckets.Rank(edge.Weight)).Distinct().Count());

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
        cluster.Broadcast(new ExportEdges());
        return cluster.Run().Gather<EdgePage, WeightedEdge>();
    }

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
