using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.BatchMatching;

/// <summary>What every machine of a batched matching is told at its creation.</summary>
/// <param name="Augments">Whether augmenting paths of length 3 are removed.</param>
internal sealed record MatchingLayout(HashPlacement Placement, int Vertices, int MachineWords, int BatchCap, bool Augments)
{
    /// <summary>The words that one machine may offer the leader in a phase, beside its header.</summary>
    public int Quota => (MachineWords / 2 / Placement.Machines) - 2;
}

internal sealed class BatchMatchingDeployment : HashedDeployment
{
    private readonly bool _augments;

    public BatchMatchingDeployment(Capacity capacity, int machineWords, long seed, bool augments)
        : base(capacity, BatchSpecifications.MachineSize, machineWords, seed)
    {
        var batches = BatchSpecifications.BatchBound(Placement.Machines, machineWords, _augments = augments);
        var layout = new MatchingLayout(Placement, capacity.Vertices, machineWords, batches.Cap, augments);
        Plan = new ClusterPlan(Placement.Machines, machineWords, batches.For(updates: 1), id => new BatchMatchingMachine(id, layout))
        {
            Batches = batches,
            TotalWords = BatchSpecifications.TotalWords(capacity, Placement.Machines, batches.Cap),
        };
    }

    public override ClusterPlan Plan { get; }

    public override StateView Inspect(IReadOnlyList<Machine> machines)
    {
        var stores = machines.Select(machine => ((BatchMatchingMachine)machine).Store).ToArray();
        return new CachingView([.. Enumerable.Range(0, Capacity.Vertices).Select(vertex => stores[LeaderOf(vertex)].MateOf(vertex))], [.. stores.SelectMany(store => store.ToArray())]);
    }

    internal override long PreprocessingRounds(IReadOnlyList<WeightedEdge> edges) => BatchSpecifications.PreprocessingRounds(Capacity, _augments);
}
