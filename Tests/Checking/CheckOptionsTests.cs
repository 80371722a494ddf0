using Dmpc.Checking;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Properties;

namespace Dmpc.Tests.Checking;

public sealed class CheckOptionsTests
{
    private static readonly CheckOptions Small = new() { Cases = 30, MaxVertices = 20, MaxUpdates = 120, Time = TimeSpan.FromHours(1) };

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 50)]
    [InlineData(20, 120)]
    public void CasesReachTheirLimitsAndStayWithinThem(int vertices, int updates)
    {
        var options = Small with { MaxVertices = vertices, MaxUpdates = updates };

        var (theirs, own) = (Guarantee.Check("msf", () => new RootedForest(vertices), options), Guarantee.CheckAlgorithm(Catalogue.BuiltIn.Named("components"), options));

        Assert.All([theirs, own], summary => Assert.Equal((30, vertices, updates), (summary.Cases, summary.MostVertices, summary.MostUpdates)));
    }

    [Fact]
    public void AFaultOfAMatchingThatPassesBetweenTwoFullChecksIsCaught()
    {
        var boaster = new Impostor("maximal", promise => promise with { Invariants = [.. promise.Invariants, MatchingInvariants.NoShortAugmentingPath] });
        Update<string>[] path = [Update.Insert("1", "2"), Update.Insert("0", "1"), Update.Insert("2", "3"), Update.Delete("2", "3")];
        var filler = Enumerable.Range(0, 3000).Select(step => step % 2 == 0 ? Update.Insert("4", "5") : Update.Delete("4", "5"));

        var failure = new Scenario(boaster, [], [.. path, .. filler]).Check();

        Assert.Equal(("matching.no-short-augmenting-path", 3), (failure?.Invariant, failure?.Scenario.Updates.Count));
    }

    [Fact]
    public void ShortArraysGetAHint() =>
        Assert.Contains("limit the vertices", Assert.Throws<ViolationException>(() => Guarantee.Check("msf", () => new RootedForest(60))).Message);

    [Fact]
    public void AFailureThatComesAndGoesIsShrunkAndToldAsSuch()
    {
        var starts = 0;

        var error = Assert.Throws<ViolationException>(() => Guarantee.Check("maximal", () => new ScanningMatching { LongestScan = ++starts % 3 == 0 ? 0 : int.MaxValue }, Small));

        Assert.Matches("updates:\n(  .*\n){3}note: it does not fail every time", error.Message);
    }

    [Fact]
    public void WithNoTimeLeftASubjectStillPassesOnWhatItGot()
    {
        var summary = Guarantee.Check("maximal", () => new ScanningMatching(), new CheckOptions { Time = TimeSpan.FromTicks(1) });

        Assert.InRange(summary.MostUpdates, 1, 300);
    }

    [Theory]
    [InlineData(Reporting.Solution, "forest.minimum")]
    [InlineData(Reporting.Changes, "forest.minimum")]
    [InlineData(Reporting.Weight, "oracle.forest-weights")]
    public void EveryWayToShowAForestIsJudged(Reporting reporting, string invariant)
    {
        var options = Small with { Reporting = reporting };

        Assert.Equal(30, Guarantee.Check("msf", vertices => new RootedForest(vertices), options).Cases);
        Assert.Equal(invariant, Assert.Throws<ViolationException>(() => Guarantee.Check("msf", vertices => new RootedForest(vertices) { LongestPath = 2 }, options)).Invariant);
    }

    [Fact]
    public void ASizeIsHeldToItsRatio()
    {
        var options = Small with { Reporting = Reporting.Size };

        Assert.Equal(30, Guarantee.Check("maximal", () => new ScanningMatching(), options).Cases);
        Assert.Equal("oracle.matching-size", Assert.Throws<ViolationException>(() => Guarantee.Check("three-halves", () => new ScanningMatching(), options)).Invariant);
        Assert.Equal("oracle.matching-size", Assert.Throws<ViolationException>(() => Guarantee.Check("maximal", () => new ScanningMatching { LongestScan = 0 }, options)).Invariant);
    }

    [Theory]
    [InlineData(WeightKinds.Positive)]
    [InlineData(WeightKinds.Whole)]
    [InlineData(WeightKinds.Distinct)]
    [InlineData(WeightKinds.Positive | WeightKinds.Whole | WeightKinds.Distinct)]
    public void WeightsAreOfTheirKindAlsoWhileShrinking(WeightKinds kinds)
    {
        var broken = WeightKinds.Any;

        Guarantee.Check("msf", vertices => new Picky(new RootedForest(vertices), kind => broken |= kind), Small with { Weights = kinds });
        Assert.Throws<ViolationException>(() => Guarantee.Check("msf", vertices => new Picky(new RootedForest(vertices) { LongestPath = 3 }, kind => broken |= kind), Small with { Weights = kinds }));

        Assert.Equal((WeightKinds.Positive | WeightKinds.Whole | WeightKinds.Distinct) & ~kinds, broken);
    }

    [Fact]
    public void MisuseIsNoVerdict()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Small with { MaxVertices = 1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => Small with { Time = TimeSpan.Zero });
        Assert.ThrowsAny<ArgumentException>(() => Guarantee.Check("maximal", () => new ScanningMatching(), Small with { Reporting = Reporting.Weight }));
        Assert.ThrowsAny<ArgumentException>(() => Guarantee.CheckAlgorithm(Catalogue.BuiltIn.Named("msf"), Small with { Weights = WeightKinds.Whole }));
    }

    /// <summary>Tells which kinds its weights are not of.</summary>
    private sealed class Picky(RootedForest forest, Action<WeightKinds> broken) : IImplementation
    {
        private readonly Dictionary<Edge, double> _weights = [];

        public IEnumerable<(int U, int V)> Solution => forest.Solution;

        public void Insert(int u, int v, double weight)
        {
            broken((weight > 0 ? 0 : WeightKinds.Positive) | (double.IsInteger(weight) ? 0 : WeightKinds.Whole) | (_weights.ContainsValue(weight) ? WeightKinds.Distinct : 0));
            forest.Insert(u, v, _weights[new Edge(u, v)] = weight);
        }

        public void Delete(int u, int v)
        {
            _weights.Remove(new Edge(u, v));
            forest.Delete(u, v);
        }

        public bool Query(int u, int v) => forest.Query(u, v);
    }
}
