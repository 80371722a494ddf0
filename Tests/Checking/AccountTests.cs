using Dmpc.Checking;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

/// <summary>The accounts behind the loose bounds, on real machines. Tests/Spec/AccountBorders.cs has their arithmetic.</summary>
public sealed class AccountTests
{
    internal static IEnumerable<string> Ids => [Limits.Rises, Limits.PaidWork, Limits.RunningJobs];

    /// <summary>The meter's own bound has thousands of rounds saved by then.</summary>
    [Theory]
    [InlineData("hdt-components", 25_000)]
    [InlineData("hdt-msf", 25_000)]
    [InlineData("solomon", 5_000)]
    public void RoundsThatChangeNothingAreNotPaidFor(string algorithm, int rounds)
    {
        using var run = Path(algorithm, CheckMode.Every);
        Spend(run, rounds);

        Assert.Equal(Limits.PaidWork, Assert.Throws<ViolationException>(() => run.Apply(Update.Delete(0, 1))).Violation.Invariant);
    }

    [Theory]
    [InlineData("hdt-components")]
    [InlineData("hdt-msf")]
    [InlineData("solomon")]
    public void AQueryPaysInItsOwnShareAndSpendsItsRounds(string algorithm)
    {
        using var run = Path(algorithm, CheckMode.End);
        var saved = run.Graph.Engine.SavedRounds;
        run.Ask(Update.Query(0, 15));

        Assert.Equal((128 * 4) - run.Graph.Ledger.Last.Rounds, run.Graph.Engine.SavedRounds - saved);
    }

    [Fact]
    public void AnAccountStartsAfreshAfterUpdatesThatWereNotSeen()
    {
        using var run = Path("hdt-components", CheckMode.End);
        run.Checker!.CheckNow();
        Spend(run, 25_000);
        run.Apply(Update.Delete(0, 1));
        run.Apply(Update.Delete(1, 2));
        run.Checker!.CheckNow();

        Assert.Equal(2, run.Checker!.States);
    }

    [Fact]
    public void AQuestionAboutABridgeMayLowerItsEdge()
    {
        using var run = new RunPlan(Catalogue.BuiltIn.Named("hdt-components")).Play([], Script.Parse("+z a, +a b, +b c, +c d, +a c, +a d, +b d, +d e, +e f, +f g, +g h, +h i, +i j, -d e"), CheckMode.Every);
        int Levels() => ((LevelView)run.Graph.Engine.Inspect()).Structures[0].Edges.Sum(edge => edge.Level);
        var before = Levels();

        Assert.True(run.Graph.Engine.IsBridge(new(run.Names.Add("a"), run.Names.Add("z"))));
        run.Apply(Update.Insert("a", "h"));

        Assert.True(Levels() < before, $"The levels add up to {Levels()}, and did to {before}.");
    }

    /// <summary>This order leaves 0 and 14 deep in their tour, and each lowering marks both ends anew, without a splay that would make the next cheaper.</summary>
    [Fact]
    public void LoweringAWaitingEdgeIsPaidFor()
    {
        const int Lowerings = 400;
        var path = ((int[])[14, 10, 0, 13, 6, 5, 3, 8, 7, 11, 4, 1, 12, 9, 2]).Select(vertex => Update.Insert($"{vertex}", $"{vertex + 1}"));
        var plan = new RunPlan(Catalogue.BuiltIn.Named("hdt-msf")) { Capacity = new(16, 30) };

        using var run = plan.Play(path, Enumerable.Range(0, Lowerings).Select(step => Update.Insert("0", "14", 500 - step)));

        Assert.InRange(run.Graph.Ledger.Rounds.Mean, 300, 400);
        Assert.Equal(1 + Lowerings, run.Checker!.States);
    }

    /// <summary>The memory cannot hold more than its layout, so no input breaks the stated bound.</summary>
    [Theory]
    [InlineData("hdt-components")]
    [InlineData("hdt-msf")]
    [InlineData("solomon")]
    public void TheWholeMemoryOfTheReductionIsWithinItsBound(string name)
    {
        var algorithm = (ReductionAlgorithm)Catalogue.BuiltIn.Named(name);
        var capacities =
            from vertices in (int[])[1, 2, 5, 16, 17, 100, 1024, 1025, 65_536, 200_000]
            from edges in (int[])[0, 1, 3, 9, 33, 1025, 40_000, 2_100_000]
            select new Capacity(vertices, edges);

        Assert.All(capacities, capacity =>
        {
            var plan = algorithm.Deploy(capacity, algorithm.MachineSize.Words(capacity), new()).Plan;
            Assert.InRange((SequentialGraph.HeapOf(algorithm.Kind, capacity).Limit / 2) + (3L * plan.Machines), plan.TotalWords / 16, plan.TotalWords);
        });
    }

    /// <summary>On 1,000 vertices Δ′ = 100 and L = 2. The turns go to rise-schedule[1], which has one job.</summary>
    [Theory]
    [InlineData(10, 10, 10, 0, 0, null)]
    [InlineData(1, 11, 0, 0, 0, "rise[1] has read 11 edges in a turn")]
    [InlineData(11, 10, 0, 0, 0, "101 in its cycle")]
    [InlineData(1, 0, 11, 0, 0, "rise-schedule[1] has filed more than 10")]
    [InlineData(1, 0, 0, 19, 80, null)]
    [InlineData(1, 0, 0, 20, 80, "20 active machines")]
    [InlineData(1, 0, 0, 19, 81, "81 words, where 1 jobs with 0 edges in hand account for 19 and 80")]
    [InlineData(1, 2, 1, 34, 176, null)]
    [InlineData(1, 2, 1, 34, 177, "177 words")]
    public void ATurnHasTheTrafficOfItsJobs(int turns, int read, int filed, int machines, int words, string? witness)
    {
        var algorithm = Catalogue.BuiltIn.Named("two-plus-eps");
        var (plan, account) = (algorithm.Deploy(new(1000, 1000), 1 << 16, new()).Plan, algorithm.WatchTraffic()!);
        var rising = ((Subscheduler)plan.CreateMachine(plan.Machines - 1)).Layout.MachineOf(JobId.IndexOf(Schedule.Rise, 1));
        void Round<T>(int count, T message)
            where T : unmanaged, IMessage
        {
            var bag = new Mailbag();
            for (var index = 0; index < count; index++)
            {
                MessageCodec<T>.Write(bag.Add(Delivery.Mail, rising, rising, 1, MessageCodec<T>.Words), in message);
            }

            account.Round(0, bag.AsInbox(), machines, words);
        }

        account.Deployed(plan);
        account.Begin(Operation.Update);
        for (var turn = 0; turn < turns; turn++)
        {
            Round(1, new Turn());
            Round(filed, new Refile());
            Round(read, new Neighbour());
        }

        account.End(default);

        Assert.Equal(witness is null ? null : Limits.RunningJobs, account.Violation?.Invariant);
        Assert.Contains(witness ?? "", $"{account.Violation?.Witness}");
    }

    [Fact]
    public void ACheckerReportsTheTrafficWithItsStep()
    {
        using var run = Path("two-plus-eps", CheckMode.End);
        var meter = run.Cluster!.Meter;
        meter.Begin(Operation.Query);
        meter.Round([new Envelope(Delivery.Mail, 0, 1, 1, 0, Length: 100)], new long[100]);
        meter.End();

        Assert.Equal(Limits.RunningJobs, Assert.Throws<ViolationException>(() => run.Apply(Update.Delete(0, 1))).Violation.Invariant);
    }

    private static Run<int> Path(string algorithm, CheckMode mode)
    {
        var run = new Run<int>(new RunPlan(Catalogue.BuiltIn.Named(algorithm)), NamedGraph.Numbered(16, Enumerable.Range(0, 15).Select(vertex => new WeightedEdge(new(vertex, vertex + 1), 1))), new Checker(mode));
        run.Start();
        return run;
    }

    private static void Spend(Run<int> run, int rounds)
    {
        var meter = run.Cluster!.Meter;
        meter.Begin(Operation.Query);
        for (var round = 0; round < rounds; round++)
        {
            meter.Round([new Envelope(Delivery.Mail, 0, 1, 1, 0, 1)], [0]);
        }

        meter.End();
    }
}
