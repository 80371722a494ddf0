using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;
using Dmpc.Spec.Reduction;

namespace Dmpc.Spec;

/// <summary>The invariants of the built-in algorithms. The oracles' comparisons and the <see cref="Limits"/> have lists of their own.</summary>
public static class Invariants
{
    /// <summary>Each once. Here <c>forest.minimum</c> rounds no weight, and <c>forest.within-epsilon</c> has ε = 0.1.</summary>
    public static IReadOnlyList<Invariant> All { get; } =
    [
        .. new[]
        {
            CoordinatedSpecifications.ThreeHalves, ForestSpecifications.MinimumForest(default), ForestSpecifications.MinimumForest(new WeightBuckets(0.1)),
            LevelsSpecification.For(epsilon: 0.1), ReductionSpecifications.Components, ReductionSpecifications.MinimumForest, ReductionSpecifications.Matching, BatchSpecifications.ThreeHalves,
        }
        .SelectMany(specification => specification.Invariants).DistinctBy(invariant => invariant.Id),
    ];

    /// <summary>The invariant of <see cref="All"/> that has this id.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Invariant Named(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return All.FirstOrDefault(invariant => invariant.Id == id)
            ?? throw new ArgumentException($"There is no invariant '{id}'.{Spelling.Suggest(id, All.Select(invariant => invariant.Id))}", nameof(id));
    }
}
