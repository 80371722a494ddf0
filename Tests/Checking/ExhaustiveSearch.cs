using Dmpc.Checking.Exhaustive;
using Dmpc.Matching;
using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

public sealed class ExhaustiveSearch
{
    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    /// <summary>
    /// The counts are pinned in the table of docs/invariants.md. They move with any change to what the machines save,
    /// and a fall that nothing explains means that the search has lost part of its reach.
    /// </summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void FindsNoViolationInTheDocumentedNumberOfStates(string name)
    {
        var algorithm = Catalogue.BuiltIn.Named(name);
        var result = ExhaustiveSuite.Run(algorithm, ExhaustiveSuite.ChoicesOf(algorithm), new SearchScope());

        if (result.Failure is { } failure)
        {
            Assert.Fail(failure.Report(Path.Combine(AppContext.BaseDirectory, $"{name}-exhaustive-failure.txt")));
        }

        if (algorithm is MatchingAlgorithm)
        {
            Assert.NotEqual(0, result.HardCases[MatchingCases.Steal]);
        }

        var row = FormattableString.Invariant($"| `{name}` | {result.Sequences.States:N0} | {result.Starts.States:N0} | {result.Batches?.States:N0} |");
        Assert.True(
            File.ReadLines(Repository.PathOf("docs", "invariants.md")).Any(line => line.StartsWith(row, StringComparison.Ordinal)),
            $"No violation, but the counts of states have changed. If the machines' state has, the row in docs/invariants.md must now begin\n{row}");
    }

    /// <summary>On two vertices the one edge is absent or present, and nothing else is remembered.</summary>
    [Fact]
    public void EqualStatesAreMerged()
    {
        var search = new Search(Catalogue.BuiltIn.Named("components"), new Parameters(), vertices: 2);

        Assert.Null(search.Sequences(depth: 1000));
        Assert.Equal(new SearchSize(States: 2, Updates: 4), search.Size);
    }

    [Fact]
    public void ABugComesWithAShortestSequence()
    {
        var failure = new Search(new ForestThatIgnoresWeights(), new Parameters(), vertices: 4).Sequences(depth: 5);

        Assert.NotNull(failure);
        Assert.Equal(("forest.minimum", 3), (failure.Invariant, failure.Scenario.Updates.Count));
        Assert.Equal(failure, failure.Scenario.Check());
    }

    [Fact]
    public void ABugAfterPreprocessingComesWithItsStartingGraph()
    {
        var failure = new Search(new ForestThatIgnoresWeights(), new Parameters(), vertices: 3).Starts();

        Assert.NotNull(failure);
        Assert.Equal("forest.minimum", failure.Invariant);
        Assert.Equal(3, failure.Scenario.Start.Concat(failure.Scenario.Updates).Count(update => !update.IsOfVertex));
        Assert.Equal(failure, failure.Scenario.Check());
    }

    [Fact]
    public void LocalMemoryHasNoWordsToCompare()
    {
        var run = ToolRun.Of("check", "solomon", "--exhaustive", "--memory", "local");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("use no machines", run.Error);
    }
}
