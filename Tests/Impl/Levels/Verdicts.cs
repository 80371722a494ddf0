using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Model;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>The referee on one turn's claims. All are made at level 2, each for a vertex of its own.</summary>
public sealed class Verdicts
{
    private readonly List<HardCase> _seen = [];

    [Fact]
    public void TheSchedulersAreServedInThePapersOrder()
    {
        Want[] order = [Want.Unmatch, Want.Shuffle, Want.Reserve, Want.Mate, Want.Dequeue];

        Assert.Equal(order, Granted(level: 1, matched: true, order));
        Assert.Equal(order, Granted(level: 1, matched: true, [.. Enumerable.Reverse(order)]));
    }

    [Fact]
    public void AVertexAtTheJobsLevelIsNeitherRaisedNorTaken() => Assert.Empty(Granted(level: 2, matched: true, Want.Reserve, Want.RaiseAtOnce, Want.Mate));

    [Fact]
    public void AHardCaseIsReportedWhereItOccurs()
    {
        Granted(level: 1, matched: false, Want.Mate);
        Assert.Empty(_seen);
        Granted(level: 1, matched: true, Want.Unmatch, Want.Shuffle, Want.RaiseAtOnce, Want.Mate);
        Assert.Equal([LevelsCases.Unmatch, LevelsCases.Shuffle, LevelsCases.Rise, LevelsCases.MateStolen], _seen);
    }

    /// <param name="level">That of the claimed vertices.</param>
    private List<Want> Granted(int level, bool matched, params Want[] wants)
    {
        var arbiter = new ArbiterMachine(PartTests.Layout);
        var referee = new Referee(arbiter, PartTests.Layout, arbiter.Active);
        foreach (var (index, want) in wants.Index())
        {
            var standing = Standing.Unmatched(level) with { Mate = matched ? (2 * index) + 1 : Standing.Nobody };
            referee.Hear(Mail.SentBy(arbiter, () => arbiter.Reply(new Claim(new(Schedule.Free, 2), want, 2 * index, standing, For: 15, Level: 2)))[0]);
        }

        List<Want> granted = [];
        foreach (var message in Mail.SentBy(arbiter, referee.Judge, _seen.Add))
        {
            granted.AddRange(message.Is(out Granted grant) ? [grant.Want] : []);
        }

        return granted;
    }
}
