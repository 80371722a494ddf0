using Dmpc.Checking.Coyote;
using Dmpc.Model;

namespace Dmpc.Tests.Coyote;

/// <summary>The Coyote host knows nothing of the algorithms: it runs any machine that is written against the public model.</summary>
public sealed class OwnMachinesUnderCoyote
{
    [Fact]
    public void ADependenceOnOrderAndOnADrawIsFoundAndReplayed()
    {
        static void Test(MeteredCluster cluster) => Assert.NotEqual(new Vote(Voter: 3, Drawn: 2), cluster.Update(0, new Poll()).The<Vote>());

        var found = ClusterExplorer.Explore(Setup(machines: 4), Test);

        Assert.NotNull(found);
        Assert.IsType<Xunit.Sdk.NotEqualException>(found.Error);
        Assert.Throws<Xunit.Sdk.NotEqualException>(() => ClusterExplorer.Replay(Setup(machines: 4), Test, found.Schedule));
        Assert.Throws<ScheduleMismatchException>(() => ClusterExplorer.Replay(Setup(machines: 3), Test, found.Schedule));
        Assert.Throws<ScheduleMismatchException>(() => ClusterExplorer.Replay(Setup(machines: 4), _ => { }, found.Schedule));
        Assert.Throws<FormatException>(() => ClusterExplorer.Replay(Setup(machines: 4), Test, "inbox"));
    }

    [Fact]
    public void TheChoicesOfTheFirstReleaseStillReplay() => ClusterExplorer.Replay(
        Setup(machines: 2),
        cluster => Assert.Equal(new Vote(Voter: 1, Drawn: 2), cluster.Update(0, new Poll()).The<Vote>()),
        "dmpc-choices 1\ndraw m0 0 of 3\ndraw m1 2 of 3\ninbox m0 1:m1 0:m0\n");

    [Fact]
    public void AJobOfOnesOwnStallsAcrossUpdatesUnderCoyoteAndNeverWithout()
    {
        static void Test(MeteredCluster cluster) => Assert.Contains(1, Enumerable.Range(0, 3).Select(_ => cluster.Update(0, new Poll()).Count).ToList());
        var setup = new ClusterSetup { Machines = 1, MachineWords = 20, Bound = new(4, 4, 20), CreateMachine = _ => new Dawdler() };
        using var plain = new MeteredCluster(setup);

        Test(plain);
        var schedule = ClusterExplorer.Explore(setup, Test)!.Schedule;

        Assert.Equal("# dmpc-schedule 2\n# own-machines\n# stall m0 voting from 1 for 3\n# end\n", schedule);
        Assert.Throws<Xunit.Sdk.ContainsException>(() => ClusterExplorer.Replay(setup, Test, schedule));
        Assert.Throws<ScheduleMismatchException>(() => ClusterExplorer.Replay(setup, cluster => cluster.Update(0, new Poll()), schedule));
        Assert.Throws<FormatException>(() => ClusterExplorer.Replay(setup, Test, schedule.Replace("# end", "")));
    }

    /// <summary>Coyote gives each actor a thread.</summary>
    [Fact]
    public void EachMachineRunsOnAnActorOfItsOwn()
    {
        HashSet<int> threads = [];
        var setup = new ClusterSetup { Machines = 4, MachineWords = 20, Bound = new(4, 4, 20), CreateMachine = _ => new FirstVoteWins(threads) };

        Assert.Null(ClusterExplorer.Explore(setup, iterations: 1, test: cluster => threads.Add(cluster.Update(0, new Poll()).Count * Environment.CurrentManagedThreadId)));
        Assert.Equal(5, threads.Count);
    }

    [Fact]
    public void ACorrectTestPassesEveryIteration()
    {
        var runs = 0;

        Assert.Null(ClusterExplorer.Explore(Setup(machines: 4), cluster => runs += cluster.Update(0, new Poll()).Count, iterations: 25));
        Assert.Equal(25, runs);
    }

    [Fact]
    public void TheMeterIsOn() =>
        Assert.IsType<ViolationException>(ClusterExplorer.Explore(Setup(machines: 5), cluster => cluster.Update(0, new Poll()))?.Error);

    private static ClusterSetup Setup(int machines) => new() { Machines = machines, MachineWords = 20, Bound = new(4, 4, 20), CreateMachine = _ => new FirstVoteWins() };

    private readonly record struct Poll : IMessage;

    private readonly record struct Vote(int Voter, int Drawn) : IMessage;

    private sealed class Dawdler : Machine
    {
        private static readonly BackgroundJob Voting = new("voting");

        public override void Lead(Message request)
        {
            if (!Stalls(Voting))
            {
                Output(new Vote(Id, 0));
            }
        }

        public override void Receive(Inbox inbox) => throw inbox[0].Unexpected();

        protected override void Transfer(Archive archive)
        {
        }
    }

    private sealed class FirstVoteWins(HashSet<int>? threads = null) : Machine
    {
        public override void Lead(Message request)
        {
            Broadcast(new Poll());
            Output(Exchange().The<Vote>());
        }

        public override void Receive(Inbox inbox)
        {
            threads?.Add(Environment.CurrentManagedThreadId);
            Reply(new Vote(Id, Draw(3)));
        }

        protected override void Transfer(Archive archive)
        {
        }
    }
}
