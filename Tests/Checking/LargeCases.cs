using Dmpc.Checking;
using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Properties;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Checking;

/// <summary>Bugs that no small case shows are caught at the default limits, and shrunk to nearly the least case.</summary>
[Trait("Suite", "Deep")]
public sealed class LargeCases(ITestOutputHelper output)
{
    /// <summary>So long that the machine's speed changes no case.</summary>
    private static readonly TimeSpan Ample = TimeSpan.FromHours(1);

    private static readonly Dictionary<string, Func<int, IImplementation>> Bugs = new()
    {
        ["blind from level 3"] = _ => new LevelledForest { BlindLevel = 3 },
        ["rebuild after 1,000"] = _ => new LevelledForest { RebuildPeriod = _ => 1000 },
        ["rebuild after n^(4/3)"] = _ => new LevelledForest { RebuildPeriod = n => Math.Pow(Math.Max(n, 100), 4.0 / 3) },
        ["100 spare edges scanned"] = _ => new LevelledForest { LongestScan = 100 },
        ["100 neighbours scanned"] = _ => new ScanningMatching { LongestScan = 100 },
        ["128 edges of a path"] = vertices => new RootedForest(vertices) { LongestPath = 128 },
        ["hub cannot steal"] = _ => new ScanningMatching { CannotSteal = true },
    };

    [Theory]
    [InlineData("components", "blind from level 3", "oracle.answers", 60)]
    [InlineData("components", "rebuild after 1,000", "oracle.answers", 1050)]
    [InlineData("components", "rebuild after n^(4/3)", "oracle.answers", 600)]
    [InlineData("components", "100 spare edges scanned", "oracle.answers", 450)]
    [InlineData("maximal", "100 neighbours scanned", "matching.maximal", 220)]
    [InlineData("msf", "128 edges of a path", "forest.minimum", 140)]
    [InlineData("maximal", "hub cannot steal", "crash", 14)]
    public void ABugIsCaughtAndShrunk(string algorithm, string bug, string invariant, int mostUpdates)
    {
        var promise = new Promise(Catalogue.BuiltIn.Named(algorithm), new Parameters()) { Reporting = algorithm == "components" ? Reporting.Solution : Reporting.Changes };
        var suite = new BlackBoxSuite(promise, (vertices, _) => Bugs[bug](vertices));

        var result = suite.Run(new Trials(Trials.UsualCases, Depth.Seed) { Limits = CaseSize.ForImplementations, Time = Ample });

        Assert.Equal(invariant, result.Failure?.Invariant);
        var updates = result.Failure!.Scenario.Updates;
        output.WriteLine($"{bug}: case {result.Cases + 1}, shrunk to {updates.Count(update => update.Kind != UpdateKind.Query)} updates {result.Failure.Notes}");
        Assert.InRange(updates.Count, 1, mostUpdates);
        Assert.Null(new BlackBoxSuite(promise, (vertices, _) => Right(algorithm, vertices)).Replay(updates).Failure);
    }

    [Theory]
    [InlineData("components")]
    [InlineData("msf")]
    [InlineData("maximal")]
    public void WithoutTheirBugsTheyPass(string algorithm) =>
        Assert.Equal(40, Guarantee.Check(algorithm, vertices => Right(algorithm, vertices), new CheckOptions { Cases = 40, MaxVertices = 200, MaxUpdates = 1500, Seed = Depth.Seed }).Cases);

    [Fact]
    public void TheBuiltInSuiteFindsAndShrinksABugThatNeedsManyVertices()
    {
        const int Most = 64;
        var small = new Invariant("test.few-tree-edges", "The forest is small.", "", (_, state) => state.Solution.Count > Most ? new Witness($"it is not") : null);

        var failure = PropertySuite.Run(new Impostor("components", promise => promise with { Invariants = [small] }), new Trials(Trials.UsualCases, Depth.Seed) { Limits = CaseSize.ForAlgorithms, Time = Ample }).Failure;

        Assert.Equal("test.few-tree-edges", failure?.Invariant);
        Assert.Equal(Most + 1, failure!.Scenario.Updates.Count);
    }

    [Theory]
    [InlineData("maximal", "history.wrap-around", "storage.merge", "matching.steal")]
    [InlineData("hdt-components", "hdt.replacement-above-level-2")]
    public void TheBuiltInSuiteReachesWhatSmallCasesDoNot(string algorithm, params string[] hardCases)
    {
        var summary = Guarantee.CheckAlgorithm(Catalogue.BuiltIn.Named(algorithm), new CheckOptions { Cases = 40, MaxVertices = 400, MaxUpdates = 2000, Time = Ample });

        Assert.Empty(hardCases.Except(summary.HardCases.Where(count => count.Value > 0).Select(count => count.Key.Id)));
    }

    private static IImplementation Right(string algorithm, int vertices) =>
        algorithm switch { "components" => new LevelledForest(), "msf" => new RootedForest(vertices), _ => new ScanningMatching() };
}
