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

    public bool Weighted => Problem == Problem.MinimumSpanningForest;

    /// <summary>Whether a program need show no solution, because only its answers are judged.</summary>
    public bool AnswersOnly => Problem == Problem.SpanningForest;

    /// <summary>Whether the algorithm puts work off, so that <see cref="Settled"/> is due only after a drain.</summary>
    public bool Defers { get; }

    /// <summary>What holds after every update.</summary>
    public Specification Always { get; }

    public Specification Settled { get; }

    public string Description =>
        AnswersOnly ? "right answers about connectivity" : Defers ? "a matching that is maximal after a drain" : Settled.Guarantee;
}
