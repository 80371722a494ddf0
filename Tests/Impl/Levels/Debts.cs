using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Model;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Impl.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>A debt ages for as long as it is the same one. So a vertex that has been served, and waits again, must get a new one.</summary>
public sealed class Debts
{
    private readonly LevelsDebts _debts = new();

    [Fact]
    public void AWaitThatGoesOnIsOneDebt() => Assert.Same(Owed(queued: true), Owed(queued: true));

    [Fact]
    public void LeavingTheQueueEndsIt() => Assert.Equal((true, false), (Owed(queued: true) is not null, Owed(queued: false) is not null));

    [Fact]
    public void SoDoesAGrantWithinTheCycle()
    {
        var (before, arbiter) = (Owed(queued: true), new Puppet(new Rig()));

        _debts.Round(1, Mail.SentBy(arbiter, () => arbiter.Send(0, new Granted(default, Want.Dequeue, Vertex: 1, Standing.Nobody, Level: 0))), activeMachines: 2, words: 3);

        Assert.NotSame(before, Owed(queued: true));
    }

    [Fact]
    public void SoDoesARebuild()
    {
        var before = Owed(queued: true);

        _debts.Deployed(Catalogue.BuiltIn.Named("two-plus-eps").Deploy(new(16, 16), 2048, new()).Plan);

        Assert.NotSame(before, Owed(queued: true));
    }

    private Debt? Owed(bool queued)
    {
        var free = new LevelVertex(Tuning.Bottom, Standing.Nobody, Tuning.Bottom, null, null, Active: false);
        var state = new LevelsView(PartTests.Layout.Tuning, [free, free with { Queue = queued ? 0 : null }], [], [], [], [], [], Drained: false);
        return _debts.After(state, new(2, 1), draining: false).SingleOrDefault();
    }
}
