using Dmpc.BatchMatching;
using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Tests.Impl.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Batches;

/// <summary>A phase that offers too little is repeated until the matching is right, so the checker sees nothing of it.</summary>
public sealed class MatchingSteps
{
    private static readonly MatchingLayout OneMachine = new(HashPlacement.Seeded(1, 1), Vertices: 10, MachineWords: 2048, BatchCap: 1, Augments: true);

    /// <summary>The matched edge is (0,1), and the first free neighbours of its two ends are the same.</summary>
    [Fact]
    public void AnEdgesFirstOfferIsAPathAndItsAlternativesFillTheQuota()
    {
        foreach (var (atU, atV, quota) in from u in (int[])[1, 2, 5] from v in (int[])[1, 2, 5] from room in (int[])[1, 2, 3, 8] where u + v > 2 select (u, v, room))
        {
            var (home, layout) = (new Puppet(new Rig()), OneMachine with { MachineWords = (4 * quota) + 4 });
            List<FreeNeighbour> neighbours = [.. Enumerable.Range(2, atU).Select(free => new FreeNeighbour(0, 1, free)), .. Enumerable.Range(2, atV).Select(free => new FreeNeighbour(1, 0, free))];

            var offers = Mail.SentBy(home, () => Paths.Offer(home, neighbours, layout)).Gather<PathOffers, PathOffer>();

            Assert.NotEqual(offers[0].BeforeU, offers[0].AfterV);
            Assert.Equal(Math.Min(quota, Math.Max(atU, atV)), offers.Count);
            Assert.Equal((Math.Min(quota, atU), Math.Min(quota, atV)), (offers.DistinctBy(offer => offer.BeforeU).Count(), offers.DistinctBy(offer => offer.AfterV).Count()));
        }
    }

    /// <summary>Three rounds hand in the update, take it home and bring back its effect. One more spreads freed vertices, and a new match takes two.</summary>
    [Theory]
    [InlineData("batch-maximal", "+a b", "-a b", 4)]
    [InlineData("batch-maximal", "+a b, +b c", "-b c", 3)]
    [InlineData("batch-maximal", "+a b, +b c", "-a b", 6)]
    [InlineData("batch-three-halves", "+a b, +b c", "-b c", 3)]
    public void NoPhaseIsRunInVain(string algorithm, string given, string update, int rounds)
    {
        using var run = new RunPlan(Catalogue.BuiltIn.Named(algorithm)).Play([], Script.Parse(given));

        run.ApplyBatch(Script.Parse(update));

        Assert.Equal(rounds, run.Costs.Call.Rounds);
    }

    /// <summary>Every machine offers all its edges, and the leader can take only S/3 = 1,450 in a phase.</summary>
    [Fact]
    public void ALeaderThatIsOfferedTooMuchTakesAnotherPhase()
    {
        using var run = new RunPlan(Catalogue.BuiltIn.Named("batch-maximal")) { Capacity = new(3000, 1500) }
            .Play(Enumerable.Range(0, 1500).Select(pair => Update.Insert($"a{pair}", $"b{pair}")), [], CheckMode.End);

        Assert.Equal(1500, run.Graph.Solution.Count);
    }

    [Fact]
    public void AMachineSendsTwoFreeNeighboursOfAHub()
    {
        var machine = new BatchMatchingMachine(0, OneMachine);
        Array.ForEach([2, 3, 4, 5], leaf => machine.Store.Add(new(new(new(0, leaf), 1), MateOfU: 1, MateOfV: MateStore.Free)));

        Assert.Equal(2, Mail.SentBy(machine, () => Paths.SendNeighbours(machine, machine.Store, OneMachine.Placement)).CountItems<FreeNeighbours, FreeNeighbour>());
    }

    [Fact]
    public void AMachineRefusesAForeignMessage() =>
        Assert.Contains("Unexpected Ping", Assert.Throws<InvalidOperationException>(() => Mail.To(new BatchMatchingMachine(0, OneMachine), sender => sender.Send(0, new Ping())).Count).Message);

    [Fact]
    public void AHubsEdgesComeInPagesThatFitAMachine()
    {
        const int Leaves = 5000;
        using var run = new RunPlan(Catalogue.BuiltIn.Named("batch-maximal")) { Capacity = new(Leaves + 1, Leaves) }
            .Play(Enumerable.Range(1, Leaves).Select(leaf => Update.Insert("hub", Text.Of(leaf))), [], CheckMode.End);

        Assert.Equal(Leaves, run.Graph.Engine.EdgesOf(run.Names.Add("hub")).Select(edge => edge.Edge).Distinct().Count());
    }
}
