using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.BatchMatching;

/// <summary><c>batch-maximal</c> and <c>batch-three-halves</c>: the guarantees of sections 3 and 4, for many updates at once. They are not in the paper.</summary>
internal sealed class BatchMatchingAlgorithm(bool augments) : Algorithm
{
    public override string Name => augments ? "batch-three-halves" : "batch-maximal";

    public override MachineSize MachineSize => BatchSpecifications.MachineSize;

    public override TableRow Claims => TableOne.Batched(augments);

    public override IReadOnlyList<HardCase> HardCases => MatchingBatchCases.Small(augments);

    internal override bool TakesBatches => true;

    public override Specification Specify(Parameters parameters) => augments ? BatchSpecifications.ThreeHalves : BatchSpecifications.Maximal;

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => new BatchMatchingDeployment(capacity, machineWords, parameters.Seed, augments);
}
