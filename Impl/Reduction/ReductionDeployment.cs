using Dmpc.Model;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Reduction;

/// <summary>One processor, and enough memory machines for the algorithm's worst case.</summary>
internal sealed class ReductionDeployment : Deployment
{
    private readonly SequentialKind _kind;
    private readonly MemoryMap _map;

    public ReductionDeployment(SequentialKind kind, Capacity capacity, int machineWords, CostBound bound, long totalWords)
        : base(capacity)
    {
        _kind = kind;
        _map = MemoryMap.For(SequentialGraph.HeapOf(kind, capacity), ReductionSpecifications.MachineSize.PlacementWords(capacity, machineWords));
        Plan = _map.Plan(machineWords, bound, map => new GraphProcessor(map, kind, capacity)) with { TotalWords = totalWords, QueryRounds = Math.Min(bound.Rounds, ReductionSpecifications.QueryRounds(capacity)) };
    }

    public override ClusterPlan Plan { get; }

    public override int LeaderOf(Edge edge) => Processor.Number;

    public override int LeaderOf(int vertex) => Processor.Number;

    internal override void Preprocess(Cluster cluster, IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        base.Preprocess(cluster, edges, changes);
        if (edges.Count > 0)
        {
            cluster.Call(Processor.Number, new FinishLoading());
        }
    }

    public override StateView Inspect(IReadOnlyList<Machine> machines) =>
        SequentialGraph.Create(_kind, _map.Copy(machines), new Layout(), Capacity, new LocalReporter(onHardCase: null)).Inspect();
}
