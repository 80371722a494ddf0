using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Matching;

namespace Dmpc.Checking.BlackBox;

/// <summary>The part of an algorithm's specification that shows from outside: it speaks of the solution, and of no structure behind it.</summary>
internal sealed class Promise
{
    public Promise(Algorithm algorithm, Parameters parameters)
    {
        var whole = algorithm.Validate(parameters);
        (Algorithm, Parameters, Problem) = (algorithm, parameters, whole.Problem);
        Defers = Problem == Problem.Matching && !whole.Invariants.Contains(MatchingInvariants.Maximal);

        // Another implementation may round weights in its own way, so with ε only the bound on the weight applies.
        Invariant[] forest = [GraphInvariants.SolutionPresent, ForestInvariants.Acyclic, ForestInvariants.Spanning, ForestOracle.SameComponents];
        Invariant[] matching = [GraphInvariants.SolutionPresent, MatchingInvariants.Disjoint];
        Invariant[] settled = Problem switch
        {
            Problem.SpanningForest => [],
            Problem.MinimumSpanningForest when whole.Buckets.Exact => [.. forest, ForestInvariants.MinimumUnder(whole.Buckets), ForestOracle.SameWeights(whole.Buckets)],
            Problem.MinimumSpanningForest => [.. forest, ForestInvariants.WithinEpsilon(whole.Buckets.Epsilon)],
            _ => [.. matching, MatchingInvariants.Maximal, .. whole.Invariants.Intersect([MatchingInvariants.NoShortAugmentingPath]), .. Oracle.Comparisons(whole)],
        };
        Settled = whole with { Invariants = settled };
        Always = Defers ? whole with { Invariants = matching } : Settled;
    }

    public Algorithm Algorithm { get; }

    public Parameters Parameters { get; }

    public Problem Problem { get; }

    /// <exception cref="ParameterException">It would not show whether the promise is kept.</exception>
    public Reporting Reporting
    {
        get;
        init => field = value switch
        {
            Reporting.Size when Weighted => throw new ParameterException("The size of a forest does not show whether it is minimum. Report its weight."),
            Reporting.Weight when !Weighted => throw new ParameterException("Only a minimum spanning forest has a weight. Report the size."),
            _ => value,
        };
    }

    public WeightKinds Weights { get; init; }

    /// <summary>Whether an implementation is told the number of vertices first.</summary>
    public bool Announces { get; init; }

    /// <summary>Whether there are queries. One that shows only a total may have no answers to give, unless they are the point.</summary>
    public bool Asks => AnswersOnly || Reporting is Reporting.Solution or Reporting.Changes;

    public bool Weighted => Problem == Problem.MinimumSpanningForest;

    /// <summary>Whether a program need show no solution, because only its answers are judged.</summary>
    public bool AnswersOnly => Problem == Problem.SpanningForest;

    /// <summary>Whether the algorithm puts work off, so that <see cref="Settled"/> is due only after a drain.</summary>
    public bool Defers { get; }

    /// <summary>What holds after every update.</summary>
    public Specification Always { get; }

    public Specification Settled { get; }

    public string Description =>
        AnswersOnly ? "right answers about connectivity"
        : Reporting == Reporting.Size ? $"a size within a factor of {Text.Of(Math.Min(2, Settled.MatchingRatio))} of a maximum matching's{(Defers ? " after a drain" : "")}"
        : Reporting == Reporting.Weight ? $"the weight of: {Settled.Guarantee}"
        : Defers ? "a matching that is maximal after a drain"
        : Settled.Guarantee;

    public ValidUpdates NewUpdates() => new(Weighted, Weights);
}
