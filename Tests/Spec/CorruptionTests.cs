using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Tests.Spec;

/// <summary>No predicate is a check that cannot fail.</summary>
public sealed class CorruptionTests
{
    public static TheoryData<string, string> Predicates
    {
        get
        {
            var predicates = new TheoryData<string, string>();
            foreach (var algorithm in Catalogue.BuiltIn)
            {
                IdsOf(algorithm).ToList().ForEach(id => predicates.Add(algorithm.Name, id));
            }

            return predicates;
        }
    }

    [Theory]
    [MemberData(nameof(Predicates))]
    public void FiresOnACorruptedState(string name, string id)
    {
        var algorithm = Catalogue.BuiltIn.Named(name);
        var trials = (
            from family in Corruptions.Families
            where family.Covers(algorithm)
            from corruption in family.All
            where corruption.Invariant == id
            from parameters in algorithm.TestParameters
            where PredicatesOf(algorithm, parameters).Any(predicate => predicate.Id == id)
            select (family, corruption, parameters)).ToList();
        Assert.True(trials.Count > 0, $"No subclass of {nameof(Corruptions)} has a corruption for {id} of {name}.");

        foreach (var (family, corruption, parameters) in trials)
        {
            using var run = new Run<string>(new RunPlan(algorithm) { Parameters = parameters }, new(), new Checker(CheckMode.Every));
            family.Updates.ToList().ForEach(update => run.Apply(update));
            var (graph, valid) = (run.Checker!.Graph, run.Graph.Engine.Inspect());
            var predicates = PredicatesOf(algorithm, parameters);
            Assert.All(predicates, predicate => Assert.Null(predicate.Check(graph, valid)));

            var corrupted = corruption.Apply(valid);
            var witness = predicates.Single(predicate => predicate.Id == id).Check(graph, corrupted);
            Assert.Contains(corruption.Says, witness?.ToString() ?? "it holds", StringComparison.Ordinal);
            if (!corruption.Implied)
            {
                Assert.Equal(id, run.Graph.Specification.FirstViolation(graph, corrupted)?.Invariant);
            }
        }
    }

    [Fact]
    public void EveryCorruptionIsTried() => Assert.All(Corruptions.Families, family =>
        Assert.Empty(family.All.Select(corruption => corruption.Invariant).Except(Catalogue.BuiltIn.Where(family.Covers).SelectMany(IdsOf))));

    internal static IEnumerable<string> IdsOf(Algorithm algorithm) =>
        algorithm.TestParameters.SelectMany(parameters => PredicatesOf(algorithm, parameters)).Select(predicate => predicate.Id).Distinct();

    private static List<Invariant> PredicatesOf(Algorithm algorithm, Parameters parameters)
    {
        var specification = algorithm.Specify(parameters);
        return [.. specification.Invariants, .. Oracle.Comparisons(specification)];
    }
}
