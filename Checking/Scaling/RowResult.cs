using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>A row of Table 1, measured.</summary>
/// <param name="Samples">Every workload at every size.</param>
/// <param name="FromScratch">At each size, the uniform trial of the algorithm whose preprocessing solves this row's problem anew.</param>
/// <param name="LargerMachines">One uniform trial on ever larger machines. Empty where words do not depend on S.</param>
internal sealed record RowResult(string Algorithm, TableRow Row, IReadOnlyList<Sample> Samples, IReadOnlyList<Sample> FromScratch, IReadOnlyList<Sample> LargerMachines)
{
    public IReadOnlyList<Finding> Findings { get; } = [.. Measure.Of(Row).Select(measure => new Finding(measure, Samples))];

    /// <summary>The same trials in batches. Empty for an algorithm that takes none.</summary>
    public IReadOnlyList<Sample> Batches { get; init; } = [];

    /// <summary>What <see cref="Chase"/> has found.</summary>
    public Violation? Chased { get; init; }

    public IEnumerable<string> Workloads => Samples.Select(sample => sample.Trial.Workload.Name).Distinct();

    /// <summary>The largest uniform trial. Section 8 defines the entropy for uniformly random updates.</summary>
    public Sample Typical => Samples.Single(sample => sample.Trial.KeepsTraffic);

    /// <summary>How many mean updates send as many words as one computation from scratch.</summary>
    public double? Saving => FromScratch.Count == 0 || Typical.WordsPerUpdate.Mean == 0 ? null : FromScratch[^1].PreprocessingWords / Typical.WordsPerUpdate.Mean;

    /// <summary>Empty if the row holds.</summary>
    public IEnumerable<string> Contradictions =>
    [
        .. from sample in Samples.Concat(LargerMachines).Concat(Batches).Distinct()
           where sample.Violation is not null
           select FormattableString.Invariant($"{Algorithm} on {sample.Trial.Workload.Name} at N = {sample.Trial.InputSize:N0}, S = {sample.MachineWords:N0} violates {sample.Violation}"),
        .. Chased is null ? [] : (string[])[$"{Algorithm} on a star violates {Chased}"],
        .. from sample in Batches
           where sample.Rounds.Max > sample.Bound.Rounds
           select FormattableString.Invariant($"{Algorithm} claims {sample.Bound.Rounds} rounds for a batch ({Limits.Rounds}), and takes {sample.Rounds.Max} on {sample.Trial.Workload.Name} at N = {sample.Trial.InputSize:N0}"),
        .. from finding in Findings
           where !finding.Holds
           select FormattableString.Invariant($"{Algorithm} claims {finding.Measure.Growth.Claim} for {finding.Measure.Name} ({finding.Measure.Limit}), and the measurement grows like N^{finding.Fit.Exponent:0.00}"),
    ];
}
