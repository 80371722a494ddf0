using Dmpc.Model;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Reduction;

/// <summary>A sequential algorithm under section 7's reduction: one of the last three rows of Table 1.</summary>
internal sealed class ReductionAlgorithm(SequentialKind kind) : Algorithm
{
    private const string Memory = "memory";

    /// <summary>The parameters that choose local memory.</summary>
    public static Parameters Local => new() { Settings = new Dictionary<string, string> { [Memory] = "local" } };

    public SequentialKind Kind => kind;

    public override string Name => ByKind("hdt-components", "hdt-msf", "solomon");

    public override MachineSize MachineSize => ReductionSpecifications.MachineSize;

    public override TableRow Claims => ByKind(TableOne.ReducedComponents, TableOne.ReducedMinimumForest, TableOne.ReducedMatching);

    public override IReadOnlyList<HardCase> HardCases => ByKind(ReductionCases.OfComponents, ReductionCases.OfMinimumForest, ReductionCases.OfMatching);

    public override IReadOnlyList<Setting> Settings =>
        [new(Memory, "For hdt-components, hdt-msf and solomon: remote, the default, or local, which runs the same code on plain arrays, unmetered.")];

    internal override bool DrawsMates => kind == SequentialKind.Matching;

    public override Specification Specify(Parameters parameters) => IsLocal(parameters) && parameters.MachineWords is not null
        ? throw new ParameterException("Local memory has no machines, so it takes no machine size.")
        : ByKind(ReductionSpecifications.Components, ReductionSpecifications.MinimumForest, ReductionSpecifications.Matching);

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => new ReductionDeployment(
        kind,
        capacity,
        machineWords,
        ByKind(ReductionSpecifications.ComponentsBound(capacity), ReductionSpecifications.MinimumForestBound(capacity), ReductionSpecifications.MatchingBound),
        ByKind(ReductionSpecifications.ComponentsWords(capacity), ReductionSpecifications.MinimumForestWords(capacity), ReductionSpecifications.MatchingWords(capacity)));

    internal override Account Account(Capacity capacity) =>
        kind == SequentialKind.Matching ? new SolomonAccount(capacity) : new HdtAccount(capacity, rebuilds: kind == SequentialKind.MinimumForest);

    internal override Engine Start(Capacity capacity, Parameters parameters, Surroundings surroundings, CostLedger ledger) => IsLocal(parameters)
        ? new LocalEngine(kind, capacity, parameters.Seed, surroundings.Host.OnHardCase)
        : base.Start(capacity, parameters, surroundings, ledger);

    private static bool IsLocal(Parameters parameters) => parameters.Settings.GetValueOrDefault(Memory, "remote") switch
    {
        "remote" => false,
        "local" => true,
        var other => throw new ParameterException($"The memory is remote or local, not '{other}'."),
    };

    private T ByKind<T>(T components, T minimumForest, T matching) =>
        kind switch { SequentialKind.Components => components, SequentialKind.MinimumForest => minimumForest, _ => matching };
}
