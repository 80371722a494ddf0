using Dmpc;
using Dmpc.Checking;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using FsCheck.Xunit;

namespace OwnTests;

/// <summary>The first main use: property suites in CI. The seed makes every run try the same cases.</summary>
[Properties(Arbitrary = [typeof(GraphArbitraries)], Replay = "1,3", QuietOnSuccess = true)]
public sealed class PropertySuites
{
    /// <summary>The ready-made suite, on a structure of your own. Without limits, the cases grow to thousands of vertices and take up to a minute.</summary>
    [Fact]
    public void MyMatchingKeepsTheGuaranteeOfMaximal() =>
        Guarantee.Check("maximal", () => new GreedyMatching(), new CheckOptions { MaxVertices = 30, MaxUpdates = 150 });

    /// <summary>The same by hand: generated updates, an invariant after each, and an oracle.</summary>
    [Property(MaxTest = 50)]
    public void MyMatchingIsMaximalAfterEveryUpdate(UpdateSequence<int> sequence)
    {
        var mine = new GreedyMatching();
        foreach (var (index, update) in sequence.Updates.Index())
        {
            if (update.Kind == UpdateKind.InsertEdge)
            {
                mine.Insert(update.First, update.Second, update.Weight);
            }
            else if (update.Kind == UpdateKind.DeleteEdge)
            {
                mine.Delete(update.First, update.Second);
            }

            var graph = sequence.GraphAfter(index + 1);
            Assert.Null(MatchingInvariants.Maximal.Check(Snapshot.Of(graph.Edges, mine.Solution)));
            Assert.True(2 * mine.Solution.Count() >= Oracle.MaximumMatching(graph.Edges).Count);
        }
    }

    /// <summary>A built-in algorithm against the oracles. The checker also holds the machines' memory to the paper's invariants.</summary>
    [Property(MaxTest = 50)]
    public void MsfFindsAMinimumForest(TestGraph<string> graph)
    {
        using var forest = new DynamicForest<string>("msf", new() { Listeners = { new Checker(CheckMode.Every) } });
        forest.Load(graph.Edges, graph.Vertices);

        Assert.Equal(Oracle.Components(graph.Edges, graph.Vertices).Count, forest.ComponentCount());
        Assert.Equal(Oracle.MinimumForest(graph.Edges).Select(edge => edge.Weight).Order(), forest.Solution.Select(edge => edge.Weight).Order());
    }

    /// <summary>The suite of <c>dmpc check</c>, for an algorithm on the machines.</summary>
    [Fact]
    public void ComponentsPassesItsSuiteAndMeetsEveryHardCase() =>
        Assert.DoesNotContain(
            Guarantee.CheckAlgorithm(Catalogue.BuiltIn.Named("components"), new CheckOptions { MaxVertices = 30, MaxUpdates = 150 }).HardCases,
            count => count.Value == 0);
}
