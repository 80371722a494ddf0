using Dmpc.Checking.Coyote;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Model;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

/// <summary>None of these faults breaks an invariant of a state, so only the liveness monitor can see them.</summary>
public sealed class LivenessTests
{
    private const string Triangle = "+a b, +a c, +b c, -a b";

    [Fact]
    public void AQueueThatIsNeverServedIsStarvation() =>
        AssertFound((message, _) => message.Is(out Nominate nominate) && nominate.Want == Want.Dequeue, Liveness.Handled.Id, "VertexQueued");

    /// <summary>Two jobs that want one mate both give way, and try again. One that falls behind breaks the tie, so it takes lock-step.</summary>
    [Fact]
    public void JobsThatAlwaysGiveWayToEachOtherAreALivelock()
    {
        static bool Contested(Message message, Inbox inbox)
        {
            var rivals = 0;
            foreach (var other in inbox)
            {
                rivals += message.Is(out ProposeMate own) && other.Is(out ProposeMate theirs) && own.Mate == theirs.Mate ? 1 : 0;
            }

            return rivals > 1;
        }

        AssertFound(Contested, Liveness.Granted.Id, "ClaimRefused");
    }

    /// <summary>A job whose pass never finishes holds its vertex, so nothing is queued or refused.</summary>
    [Fact]
    public void AJobThatNeverEndsKeepsTheDrainFromEnding() =>
        AssertFound((message, _) => message.Is<Dmpc.Levels.Storage.ListsRead>(), SchedulingInvariants.Drained.Id, "Draining");

    [Fact]
    public void WithoutAFaultTheSameSearchIsClean() => Assert.Null(Explore((_, _) => false).Bug);

    /// <summary>No job takes a step until the drain, for longer than the monitor's patience.</summary>
    [Fact]
    public void AnUnfairScheduleIsNotBlamedOnTheAlgorithm()
    {
        var updates = Script.Parse("+a b, -a b, " + string.Concat(Enumerable.Repeat("+c d, -c d, ", 100)));
        var scenario = TinyScenarios.Of(Catalogue.BuiltIn.Named("two-plus-eps"), new Parameters(), updates);
        var waited = 0;

        Assert.Null(new Trial(scenario, new ChoosingScheduler(_ => 0, (_, _) => true)) { Monitor = cycle => waited += Math.Sign(cycle.Debts.Count) }.Judge());
        Assert.True(waited > Liveness.Patience(scenario.Capacity, new Tuning(4, 0, 4, 16, 0.1, null)));
    }

    [Fact]
    public void ThePageStatesEachPromise() => Assert.All(Liveness.All, promise =>
        Assert.Contains($"| `{promise.Id}` | {promise.Statement} |", File.ReadAllText(Repository.PathOf("docs", "invariants.md"))));

    private static Exploration Explore(Overlooks fault)
    {
        var scenario = TinyScenarios.Of(new Tampered(fault), new Parameters(), Script.Parse(Triangle));
        return Explorer.Explore(scenario.Algorithm, _ => scenario, new SearchPlan(Iterations: 20, Seed: 1));
    }

    private static void AssertFound(Overlooks fault, string promise, string hotState)
    {
        var exploration = Explore(fault);
        using var file = new StringWriter();

        Assert.Equal(promise, exploration.Bug?.Invariant);
        Assert.Contains($"liveness bug in hot state '{hotState}'", exploration.Verdict);
        ScheduleFile.Write(file, exploration.Bug!);
        Assert.Equal(promise, ScheduleFile.Read("bug", file.ToString(), Catalogue.BuiltIn.With(exploration.Bug!.Scenario.Algorithm)).Tell(TextWriter.Null)?.Invariant);
    }
}
