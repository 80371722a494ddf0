using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

/// <summary>The invariants on what a user fills in: a path a–b–c–d, whose edges weigh 1, 2 and 3, with a chord (a,c) of weight 1.5.</summary>
public sealed class UsersOwnData
{
    private static readonly GraphEdge<char>[] Graph = [new('a', 'b', 1), new('b', 'c', 2), new('c', 'd', 3), new('a', 'c', 1.5)];

    private static readonly Dictionary<string, (Func<Snapshot<char>> Right, Func<Snapshot<char>> Wrong, string Names)> Cases = new()
    {
        ["graph.stored"] = (() => With("").WithStoredEdges(Graph), () => With("").WithStoredEdges(Graph[1..]), "ab"),
        ["solution.present-edges"] = (() => With("ab"), () => With("ad"), "ad"),
        ["matching.disjoint"] = (() => With("ab cd"), () => With("ab bc"), "abc"),
        ["matching.maximal"] = (() => With("bc"), () => With("ab"), "cd"),
        ["matching.no-short-augmenting-path"] = (() => With("ab cd"), () => With("bc"), "abcd"),
        ["matching.heavy-matched"] = (() => With("cd").WithHeavyThreshold(3), () => With("ab").WithHeavyThreshold(3), "c"),
        ["oracle.matching-size"] = (() => With("bc"), () => With(""), ""),
        ["forest.acyclic"] = (() => With("ab bc"), () => With("ab bc ac"), "ac"),
        ["forest.spanning"] = (() => With("ab bc cd"), () => With("ab bc"), "cd"),
        ["forest.minimum"] = (() => With("ab ac cd"), () => With("ab bc cd"), "ac"),
        ["oracle.forest-weights"] = (() => With("ab ac cd"), () => With("ab bc cd"), ""),
        ["tour.component-ids"] = (() => Toured("abbccddccbba"), () => Toured("abba", "cddc"), ""),
        ["tour.lengths"] = (() => Toured("abbccddccbba"), () => Toured("abbccddccb"), ""),
        ["tour.positions"] = (() => Toured("abbccddccbba"), () => Toured("abbccdcdcbba"), ""),
        ["tour.closed-walk"] = (() => Toured("bccddccbbaab"), () => Toured("abcdbcdccbba"), ""),
        ["levels.a-matched-level"] = (() => Leveled("ab cd", [0, 0, 0, 0]), () => Leveled("ab cd", [0, 0, -1, -1]), "c"),
        ["levels.b-equal-levels"] = (() => Leveled("ab cd", [1, 1, 0, 0]), () => Leveled("ab cd", [1, 0, 0, 0]), "ab"),
        ["levels.c-free-out-degree"] = (() => Leveled("bc", [-1, 0, 0, -1], "ba bc cd ca"), () => Leveled("bc", [-1, 0, 0, -1]), "a"),
        ["levels.d-orientation"] = (() => Leveled("ab cd", [1, 1, 0, 0]), () => Leveled("ab cd", [0, 0, 1, 1]), "c"),
        ["levels.e-support"] = (() => Leveled("ab cd", [0, 0, 0, 0]), () => Leveled("ab cd", [1, 1, 0, 0]), "ab"),
        ["levels.f-low-neighbours"] = (() => Leveled("ab cd", [1, 1, 0, 0], crowding: 1), () => Leveled("ab cd", [0, 0, 0, 0], crowding: 1), "c"),
    };

    public static TheoryData<string> Ids => [.. Cases.Keys];

    private static IEnumerable<Invariant> Everything => Invariants.All.Concat(Oracle.Invariants);

    [Theory]
    [MemberData(nameof(Ids))]
    public void AnInvariantHoldsOfTheRightDataAndNamesTheCulpritsInTheWrong(string id)
    {
        var (invariant, (right, wrong, names)) = (Everything.Single(each => each.Id == id), Cases[id]);
        var violation = invariant.Check(wrong());

        Assert.Null(invariant.Check(right()));
        Assert.Equal(id, violation?.Invariant.Id);
        Assert.Empty(names.Except(violation!.Vertices.Concat(violation.Edges.SelectMany(edge => (char[])[edge.U, edge.V]))));
    }

    [Theory]
    [InlineData("ab cd", "abbacddc", "a and c are in one tour, but not in one tree")]
    [InlineData("ab bc cd", "abba cddc", "a and c are in one tree, but not in one tour")]
    [InlineData("ab", "abba abba", "a is in two tours")]
    [InlineData("ab bc cd", "abbccddccb", "the tour of a has the length 10, not 12")]
    [InlineData("ab", "abba", null)]
    [InlineData("bc", "bccb", null)]
    public void AWrongTourIsToldWhatIsWrong(string forest, string tours, string? witness) =>
        Assert.Equal(witness, With(forest).WithTours(tours.Split(' ')).FirstViolation(TourInvariants.All)?.Witness);

    [Theory]
    [InlineData(4, null)]
    [InlineData(0, "a is at position 0 of a tour of length 4")]
    [InlineData(5, "a is at position 5 of a tour of length 4")]
    [InlineData(3, "a and b are both at position 3")]
    public void ATourHasEachPositionOnce(int last, string? witness) => Assert.Equal(
        witness,
        With("ab").WithTourPositions(vertex => Math.Max(vertex, 'b'), vertex => vertex switch { 'a' => [1, last], 'b' => [2, 3], _ => [] }).FirstViolation(TourInvariants.All)?.Witness);

    [Fact]
    public void AnInvariantAppliesOnceItsStructuresAreAdded()
    {
        Invariant[] invariants = [GraphInvariants.Stored, MatchingInvariants.HeavyMatched, MatchingInvariants.Maximal];

        Assert.Equal([false, false, true], invariants.Select(invariant => invariant.AppliesTo(With("ab"))));
        Assert.Equal([true, true, true], invariants.Select(invariant => invariant.AppliesTo(With("ab").WithStoredEdges(Graph).WithHeavyThreshold(3))));
        Assert.Contains("does not show", TourInvariants.Anchors.Check(With("").Graph, new([], []))?.ToString());
    }

    [Fact]
    public void AWitnessMayNameAnIdThatIsNotInUse()
    {
        var violation = new Invariant("own.stray", "No edge strays.", "", (_, _) => new Witness($"{new Edge(0, 9)} strays")).Check(With(""));

        Assert.Equal(("(a,#9) strays", 0), (violation?.Witness, violation?.Edges.Count));
    }

    [Fact]
    public void NonsenseGetsAWitnessOrAnArgumentException()
    {
        var (random, witnesses) = (new Random((int)Depth.Seed), 0);
        string Letters(int count) => string.Concat(random.GetItems<char>("abcd", count));
        for (var trial = 0; trial < Depth.Cases(2000); trial++)
        {
            var snapshot = With(random.Next(3) switch { 0 => "ab bc cd", 1 => "ab cd", _ => string.Join(' ', Enumerable.Range(0, random.Next(4)).Select(_ => Letters(2))) });
            int[] odd = [int.MinValue, -2, -1, 0, 1, 2, 5, 12, 70, int.MaxValue];
            snapshot = random.Next(3) switch
            {
                0 => snapshot.WithTours([Letters(random.Next(14)), Letters(random.Next(2) * 4)]),
                1 => snapshot.WithTourPositions(_ => random.Next(8) / 7, _ => random.GetItems(odd, random.Next(5))),
                _ => Refusable(() => snapshot.WithLevels(
                    _ => new(random.GetItems(odd, 1)[0]) { Support = random.Next(3) is var support and < 2 ? support : null, TemporarilyFree = random.Next(4) == 0 }, Pairs("ab bc cd ac"), gamma: 2, epsilon: 0.1)) ?? snapshot,
            };
            witnesses += Everything.Where(invariant => invariant.AppliesTo(snapshot)).Count(invariant => invariant.Check(snapshot)?.Witness.Length > 0);
        }

        Assert.True(witnesses > 0);
    }

    [Fact]
    public void WhatCannotBeAViewIsRefusedByName()
    {
        Assert.Contains("x is no vertex", Assert.Throws<ArgumentException>(() => With("ab").WithTours(["axxa"])).Message);
        Assert.Contains("levels.e-support", Assert.Throws<ArgumentException>(() => LevelInvariants.Support.Check(With("ab"))).Message);
        Assert.Contains("not finite", Assert.Throws<ArgumentException>(() => Snapshot.Of([new GraphEdge<int>(1, 2, double.NaN)], [])).Message);
        Assert.Throws<ArgumentException>(() => Leveled("ab cd", [0, 0, 0, 0], orientation: "ab bc cd"));
        Assert.Contains("matching.maximal", Assert.Throws<ArgumentException>(() => Invariants.Named("matching.maximl")).Message);
    }

    [Theory]
    [InlineData("ab cd ac", "matching.disjoint")]
    [InlineData("ab ab cd", "matching.disjoint")]
    [InlineData("ab cc", "solution.present-edges")]
    public void LevelsDoNotHideASolutionThatIsNoMatching(string solution, string id) =>
        Assert.Equal(id, Leveled(solution, [0, 0, 0, 0]).FirstViolation(LevelInvariants.All)?.Invariant.Id);

    [Fact]
    public void NothingPassesForWantOfData()
    {
        var unsupported = Leveled("ab cd", [0, 0, 0, 0]).WithLevels(_ => new(0), Pairs("ab bc cd ac"), gamma: 2, epsilon: 0.1);
        string? Broken(Invariant invariant) => new Specification(Problem.Matching, "", [invariant]).FirstViolation(With("").Graph, new([], []))?.Invariant;

        Assert.Contains("neither end gives its Support", LevelInvariants.Support.Check(unsupported)?.Witness);
        Assert.Equal("matching.heavy-matched", Broken(MatchingInvariants.HeavyMatched));
        Assert.Equal("matching.maximal", Broken(MatchingInvariants.Disjoint.Assuming(MatchingInvariants.Maximal)));
        Assert.Throws<ArgumentException>(() => With("ab").WithLevels(_ => new(0) { Support = 2 }, Pairs("ab bc cd ac"), gamma: 2, epsilon: 0.1));
        Assert.Throws<ArgumentOutOfRangeException>(() => ForestInvariants.WithinEpsilon(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => MatchingOracle.WithinRatio(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => new WeightBuckets(double.NaN));
    }

    [Fact]
    public void EveryInvariantCanBeEvaluatedOnARunningGraph()
    {
        HashSet<string> evaluated = [];
        foreach (var algorithm in Catalogue.BuiltIn)
        {
            using DynamicGraph<char> graph = algorithm.Specify(new()).Problem == Problem.Matching ? new DynamicMatching<char>(algorithm.Name) : new DynamicForest<char>(algorithm.Name);
            graph.Load(Graph);

            Assert.Null(graph.TakeSnapshot(Graph).FirstViolation(graph.Specification.Invariants));
            Assert.Equal(GraphInvariants.Stored, graph.TakeSnapshot(Graph[1..]).FirstViolation(graph.Specification.Invariants)?.Invariant);
            evaluated.UnionWith(graph.Specification.Invariants.Select(invariant => invariant.Id));
        }

        Assert.Equal([ForestInvariants.WithinEpsilon(0.1).Id], Invariants.All.Select(invariant => invariant.Id).Except(evaluated));
    }

    [Fact]
    public void TheOraclesSpeakInTheUsersNames()
    {
        Assert.Equal(["z", "abcd"], Oracle.Components(Graph, vertices: "z").Select(members => string.Concat(members)));
        Assert.Equal([Graph[0], Graph[3], Graph[2]], Oracle.MinimumForest([.. Graph, new('b', 'a', 9), new('d', 'd', -1)]).OrderBy(edge => edge.Weight));
        Assert.Equal([Graph[0], Graph[2]], Oracle.MaximumMatching(Graph).OrderBy(edge => edge.Weight));
        Assert.Single(Oracle.Components([("a", "b"), ("B", "c")], comparer: StringComparer.OrdinalIgnoreCase));
        Assert.Equal(5, MatchingInvariants.HeavyThreshold(mostEdges: 4));
    }

    private static T? Refusable<T>(Func<T> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static (char, char)[] Pairs(string edges) => [.. edges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(edge => (edge[0], edge[1]))];

    private static Snapshot<char> With(string solution) => Snapshot.Of(Graph, GraphEdge.Of(Pairs(solution)));

    private static Snapshot<char> Toured(params string[] tours) => With("ab bc cd").WithTours(tours);

    private static Snapshot<char> Leveled(string matching, int[] levels, string orientation = "ab bc cd ac", int? crowding = null) =>
        With(matching).WithLevels(vertex => new(levels[vertex - 'a']) { Support = 1 }, Pairs(orientation), gamma: 2, epsilon: 0.1, crowding);
}
