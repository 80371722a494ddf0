using Dmpc.Forest.Batches;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>Section 5's <c>components</c>, and section 5.1's <c>msf</c>.</summary>
internal sealed class ForestAlgorithm(bool minimum) : Algorithm
{
    public override string Name => minimum ? "msf" : "components";

    public override MachineSize MachineSize => ForestSpecifications.MachineSize;

    public override TableRow Claims => minimum ? TableOne.MinimumForest : TableOne.Components;

    public override IReadOnlyList<HardCase> HardCases => [.. minimum ? ForestCases.OfMinimumForest : ForestCases.OfComponents, .. ForestBatchCases.Small(minimum)];

    public override bool TakesEpsilon => minimum;

    public override IReadOnlyList<Parameters> TestParameters => minimum ? [new(), new(), new() { Epsilon = 0.5 }] : [new()];

    internal override bool TakesBatches => true;

    public override Specification Specify(Parameters parameters) =>
        minimum ? ForestSpecifications.MinimumForest(BucketsOf(parameters)) : ForestSpecifications.Components;

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) =>
        new ForestDeployment(capacity, machineWords, parameters.Seed, minimum, BucketsOf(parameters));

    private static WeightBuckets BucketsOf(Parameters parameters) => (parameters.Epsilon ?? 0) switch
    {
        var epsilon and (0 or (>= WeightBuckets.SmallestEpsilon and <= double.MaxValue)) => new WeightBuckets(epsilon),
        var other => throw new ParameterException(
            $"msf needs an epsilon of 0, which is exact, or of at least {Text.Of(WeightBuckets.SmallestEpsilon)}, not {Text.Of(other)}."),
    };
}
