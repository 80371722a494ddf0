using Dmpc.Checking;
using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

/// <summary>Other people's implementations: right ones pass, and subtle bugs are caught and shrunk.</summary>
public sealed class PlantedBugs
{
    private static readonly Dictionary<string, Func<IImplementation>> Implementations = new()
    {
        ["forest"] = () => new PlainForest(PlainForest.Lightest),
        ["any replacement, forest hidden"] = () => new PlainForest(PlainForest.Oldest) { ShowsItsForest = false },
        ["missed replacement"] = () => new PlainForest(PlainForest.LightestNearby),
        ["missed replacement, forest hidden"] = () => new PlainForest(PlainForest.LightestNearby) { ShowsItsForest = false },
        ["heavier replacement"] = () => new PlainForest(PlainForest.Oldest),
        ["matching"] = () => new PlainMatching(),
        ["one end not repaired"] = () => new PlainMatching { RepairsBothEnds = false },
        ["3-path survives a deletion"] = () => new PlainMatching { AugmentsAfterDeletions = false },
        ["lazy"] = () => new PlainMatching { Lazy = true },
        ["lazy, one end not repaired"] = () => new PlainMatching { Lazy = true, RepairsBothEnds = false },
    };

    [Theory]
    [InlineData("msf", "forest")]
    [InlineData("components", "any replacement, forest hidden")]
    [InlineData("three-halves", "matching")]
    [InlineData("maximal", "3-path survives a deletion")]
    [InlineData("two-plus-eps", "lazy")]
    public void RightOnesPassAndMeetEveryHardCase(string algorithm, string implementation)
    {
        var result = SuiteFor(algorithm, implementation).Run(new Trials(Depth.Cases(40), Depth.Seed));

        Assert.Null(result.Failure);
        Assert.Equal(Depth.Cases(40), result.Cases);
        Assert.DoesNotContain(result.HardCases, count => count.Value == 0);
    }

    [Theory]
    [InlineData("components", "missed replacement, forest hidden", "oracle.answers")]
    [InlineData("msf", "missed replacement", "forest.spanning", "forest.minimum")]
    [InlineData("msf", "heavier replacement", "forest.minimum")]
    [InlineData("maximal", "one end not repaired", "matching.maximal")]
    [InlineData("maximal", "lazy", "matching.maximal")]
    [InlineData("three-halves", "3-path survives a deletion", "matching.no-short-augmenting-path")]
    [InlineData("two-plus-eps", "lazy, one end not repaired", "matching.maximal")]
    public void BugIsCaughtAndShrunkToTenUpdates(string algorithm, string implementation, params string[] invariants)
    {
        var suite = SuiteFor(algorithm, implementation);
        for (var seed = Depth.Seed; seed < Depth.Seed + Depth.Cases(5); seed++)
        {
            var failure = suite.Run(new Trials(Trials.UsualCases, seed)).Failure;

            Assert.NotNull(failure);
            Assert.Contains(failure.Invariant, invariants);
            Assert.True(failure.Scenario.Updates.Count <= 10, failure.Tell($"With seed {seed}, it", replay: null));
            Assert.Equal(failure.Witness, suite.Replay(failure.Scenario.Updates).Failure?.Witness);
            Assert.Null(failure.Scenario.Check());
        }
    }

    [Fact]
    public void ThePublicMethodThrowsTheStory()
    {
        var error = Assert.Throws<ViolationException>(() => Guarantee.Check("msf", Implementations["heavier replacement"]));

        Assert.Equal("forest.minimum", error.Invariant);
        Assert.Matches(@"the implementation broke forest.minimum at step \d+: .*\nupdates:\n(  \+ \d \d.*\n)+  - \d \d$", error.Message);
    }

    [Fact]
    public void AnExceptionIsAFailureAndIsShrunk()
    {
        var thrown = Assert.Throws<ViolationException>(() => Guarantee.Check("msf", () => new PlainForest((crossing, _) => crossing.Order().ElementAt(0))));

        Assert.Equal("crash", thrown.Invariant);
        Assert.Contains(nameof(ArgumentOutOfRangeException), thrown.Message);
        Assert.EndsWith("updates:\n  + 0 1\n  - 0 1", thrown.Message.Replace("- 1 0", "- 0 1"));
    }

    [Fact]
    public void MisuseIsNoVerdict()
    {
        Assert.Contains("Did you mean", Assert.ThrowsAny<ArgumentException>(() => Guarantee.Check("mfs", Implementations["forest"])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Guarantee.Check("msf", Implementations["forest"], cases: 0));
        Assert.Throws<NotSupportedException>(() => Guarantee.Check("msf", () => throw new NotSupportedException()));
    }

    [Fact]
    public void WithEpsilonAHeavierReplacementIsJudgedByItsWeight()
    {
        var promise = new Promise(Catalogue.BuiltIn.Named("msf"), new Parameters { Epsilon = 0.5 });
        Failure? Replacing(string weight) =>
            new BlackBoxSuite(promise, (_, _) => new PlainForest(PlainForest.Oldest)).Replay(Script.Parse($"+0 1, +1 2, +2 3, +0 2 {weight}, +0 3 10, -0 1")).Failure;

        Assert.Null(Replacing("15"));
        Assert.Equal("forest.within-epsilon", Replacing("16")?.Invariant);
    }

    [Fact]
    public void OnlyValidUpdatesAreSent()
    {
        Update<string>[] records = [.. Script.Parse("?0 1, -0 1, +0 1 5, +1 0 7, +1 1, +1 2, ?0 2, ?2 2, ?0 3, +0 1 4"), Update.AddVertex("3"), Update.RemoveVertex("1")];

        Assert.Equal(Script.Parse("+0 1 5, +1 2, ?0 2, -0 1, +0 1 4, -0 1, -1 2"), ValidUpdates.Of(records, weighted: true));
        Assert.Equal(Script.Parse("+0 1, +1 2, ?0 2, -0 1, -1 2"), ValidUpdates.Of(records, weighted: false));
    }

    private static BlackBoxSuite SuiteFor(string algorithm, string implementation) =>
        new(new Promise(Catalogue.BuiltIn.Named(algorithm), new Parameters()), (_, _) => Implementations[implementation]());
}
