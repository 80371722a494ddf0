using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;

namespace OwnTests;

/// <summary>The paper's invariants, on plain lists over a vertex type of your own.</summary>
public sealed class InvariantsOnMyData
{
    private static readonly (Town, Town)[] Road = [(Town.Oslo, Town.Bonn), (Town.Bonn, Town.Rome), (Town.Rome, Town.Bari)];

    private enum Town
    {
        Oslo,
        Bonn,
        Rome,
        Bari,
    }

    [Fact]
    public void EachHasAnIdAStatementAndAPlaceInThePaper()
    {
        var invariant = Assert.Single(Invariants.All, invariant => invariant.Place.Contains("Invariant 3.1"));
        Assert.Equal(("matching.heavy-matched", "Every heavy vertex is matched."), (invariant.Id, invariant.Statement));
    }

    [Fact]
    public void AMaximalMatchingCanHaveAShortAugmentingPath()
    {
        var snapshot = Snapshot.Of(Road, solution: [(Town.Bonn, Town.Rome)]);

        Assert.Null(MatchingInvariants.Maximal.Check(snapshot));
        Assert.Equal([Town.Oslo, Town.Bonn, Town.Rome, Town.Bari], MatchingInvariants.NoShortAugmentingPath.Check(snapshot)?.Vertices);
    }

    [Fact]
    public void AHeavyVertexHasToBeMatched()
    {
        var snapshot = Snapshot.Of(Road, solution: [(Town.Oslo, Town.Bonn)]).WithHeavyThreshold(2);
        Assert.Equal("Rome is heavy and free", MatchingInvariants.HeavyMatched.Check(snapshot)?.Witness);
    }

    [Fact]
    public void AnEulerTourWalksEachTreeEdgeBothWays()
    {
        var path = Snapshot.Of(Road[..2], solution: Road[..2]);
        Town[] tour = [Town.Oslo, Town.Bonn, Town.Bonn, Town.Rome, Town.Rome, Town.Bonn, Town.Bonn, Town.Oslo];

        Assert.Null(path.WithTours([tour]).FirstViolation(TourInvariants.All));
        Assert.Equal("tour.lengths", path.WithTours([tour[..6]]).FirstViolation(TourInvariants.All)?.Invariant.Id);
    }

    [Fact]
    public void MatesShareALevel()
    {
        var matching = Snapshot.Of(Road, solution: [(Town.Oslo, Town.Bonn), (Town.Rome, Town.Bari)]);
        Violation<Town>? With(Func<Town, int> levelOf) =>
            matching.WithLevels(town => new VertexLevel(levelOf(town)) { Support = 1 }, orientation: Road, gamma: 2, epsilon: 0.1).FirstViolation(LevelInvariants.All);

        Assert.Null(With(_ => 0));
        Assert.Equal("levels.b-equal-levels", With(town => town == Town.Oslo ? 1 : 0)?.Invariant.Id);
    }
}
