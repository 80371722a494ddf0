using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Hosting.Caller;
using Dmpc.Hosting.Transport;
using Dmpc.Hosting.Workers;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>The Orleans host without its transport.</summary>
public sealed class SpreadTests
{
    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void AnyNumberOfWorkersMatchesTheLocalHostShuffledOrAudited(string name)
    {
        var algorithm = Catalogue.BuiltIn.Named(name);
        var parameters = algorithm.TestParameters.Where(choice => choice.Settings.GetValueOrDefault("memory") != "local").Last() with { Seed = 5 };
        var plain = new RunPlan(algorithm) { Parameters = parameters };
        (int Workers, RunPlan Plan, int Rounds)[] cases =
            [(1, plain, 1000), (2, plain with { Shuffle = true }, 2000), (7, plain with { Surroundings = new() { Host = new() { Audit = true } } }, 500)];
        foreach (var (workers, plan, rounds) in cases)
        {
            var story = Story.Of(vertices: 12, updates: 100).Within(Depth.Cases(rounds), algorithm);
            using var fleet = new InProcessFleet(workers);
            Assert.Equal(story.Transcript(plan), story.Transcript(plan, fleet.Host(algorithm, parameters, recovers: false)));
        }
    }

    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void LostWorkersLeaveNoMarkOnTheTraceOrTheCosts(string name)
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named(name));
        var story = Story.Of(vertices: 12, updates: 100).Within(Depth.Cases(1500), plan.Algorithm);
        using var counting = new InProcessFleet(3);
        var unbroken = story.Transcript(plan, counting.Host(plan.Algorithm, plan.Parameters, recovers: true));

        // Half of the deaths come soon after another, which is in the middle of its recovery.
        var (random, calls, losses, records) = (SeededRandom.For(Depth.Seed, 9), 0, 0, 0);
        var gap = counting.Calls.Sum() / 4;
        var next = random.Next(gap);
        using var fleet = new InProcessFleet(3)
        {
            Dies = () => calls++ == next,
            Note = _ => next = ++losses % 2 == 1 ? calls + random.Next(20) : -1,
        };
        var broken = story.Transcript(plan, fleet.Host(plan.Algorithm, plan.Parameters, recovers: true), run =>
        {
            next = next < 0 ? calls + random.Next(gap) : next;
            if (++records % 7 == 0)
            {
                run.Graph.Engine.SavedAs([.. run.Graph.Engine.Save()]);
            }
        });

        Assert.InRange(losses, 2, int.MaxValue);
        Assert.Equal(unbroken, broken);
    }

    [Fact]
    public void WorkersThatKeepDyingEndTheRun()
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named("msf"));
        using var fleet = new InProcessFleet(2) { Dies = () => true };

        Assert.Throws<NodeLostException>(() => Story.Of(12, 10).Transcript(plan, fleet.Host(plan.Algorithm, plan.Parameters, recovers: true)));
    }

    [Fact]
    public void ARoundCallsOnlyTheWorkersWithMailAndEachOnce()
    {
        using var fleet = new InProcessFleet(4);
        using var graph = Spread(fleet, Catalogue.BuiltIn.Named("components"), new Capacity(1000, 1000));
        int[] Calls(Action work)
        {
            var before = fleet.Calls.ToArray();
            work();
            return [.. fleet.Calls.Zip(before, (now, then) => now - then).Order()];
        }

        Assert.Equal([0, 0, 0, 1], Calls(() => graph.Engine.Contains(new Edge(1, 2))));

        // A request, two lookups, their replies, and one broadcast to all machines.
        Assert.InRange(Calls(() => graph.Insert(new Edge(1, 2), 1)).Sum(), 1 + 1 + 1 + 4, 1 + 2 + 1 + 4);
    }

    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void TheLargestOfFourWorkersHoldsAtMostTwoFifthsOfTheWords(string name)
    {
        var (algorithm, size) = (Catalogue.BuiltIn.Named(name), new WorkloadSize(Vertices: 300, Edges: 600, Updates: 0));
        using var local = new GrowingGraph(algorithm, new(), new Capacity(size.Vertices, size.Edges));
        local.Load([.. Workload.Named("power-law").Generate(size, Depth.Seed).Select(update => new WeightedEdge(update.Edge, update.Weight))]);
        using var fleet = new InProcessFleet(4);
        using var spread = Spread(fleet, algorithm, local.Capacity);

        spread.Engine.Restore([.. local.Engine.Save()]);

        var words = ((SpreadCluster)((ClusterEngine)spread.Engine).Cluster).WordsByWorker.ToList();
        Assert.Equal(local.Engine.Save().Sum(image => image.Length), words.Sum());
        Assert.InRange(words.Max(), 0.25 * words.Sum(), 0.4 * words.Sum());
    }

    /// <summary>Without checks, figures are the one reason to gather all machines in the caller.</summary>
    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void ASpecificationSaysWhetherItsStateHasFigures(string name)
    {
        using var graph = new GrowingGraph(Catalogue.BuiltIn.Named(name), new());

        Assert.Equal(graph.Engine.Inspect().Figures.Any(), graph.Specification.HasFigures);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(Inlet.PieceBytes, Inlet.PieceBytes - 1)]
    [InlineData(Inlet.PieceBytes - 1, 2 * Inlet.PieceBytes)]
    [InlineData((2 * Inlet.PieceBytes) + 5, Inlet.PieceBytes + 1)]
    public async Task ABatchOfAnySizeIsAppliedOnceOverAnUnreliableWay(int batchBytes, int answerBytes)
    {
        static byte[] Pattern(int length) => [.. Enumerable.Range(0, length).Select(index => (byte)(index % 251))];
        var (batch, answer) = (Pattern(batchBytes), Pattern(answerBytes));
        List<byte[]> applied = [];
        var grain = new InletGrain(new Inlet(taken =>
        {
            applied.Add(taken);
            return answer;
        }));
        using var link = new WorkerLink("worker", TappedGrain.Unreliable(grain), grain, () => { });

        byte[][] answers = [await link.Call(batch), await link.Call(batch)];

        Assert.All(answers, got => Assert.True(got.AsSpan().SequenceEqual(answer)));
        Assert.Equal([true, true], applied.Select(got => got.AsSpan().SequenceEqual(batch)));
    }

    [Fact]
    public async Task AWorkerThatHasForgottenItsRunCountsAsLost()
    {
        var grain = new InletGrain(new Inlet(batch => batch));
        using var link = new WorkerLink("worker", grain, grain, () => { });
        await link.Call([1]);

        grain.Inlet = new Inlet(batch => batch);

        Assert.Contains("no longer holds", (await Assert.ThrowsAsync<NodeLostException>(() => link.Call([2]))).Message);
    }

    [Fact]
    public async Task ABatchThatFailsOnTheWorkerDoesNotGetAnEarlierAnswer()
    {
        var grain = new InletGrain(new Inlet(batch => batch[0] == 1 ? batch : throw new InsufficientMemoryException()));
        using var link = new WorkerLink("worker", grain, grain, () => { });
        await link.Call([1]);

        Assert.Contains("failed while it took a batch", (await Assert.ThrowsAsync<NodeLostException>(() => link.Call([2]))).Message);
    }

    [Fact]
    public void AMachinesViolationReachesTheCallerWithItsVertices()
    {
        var thrown = new ViolationException(new Violation("some.id", new Witness($"{new Vertex(3)} holds {{{7}}} and {new Edge(5, 4)}")));

        var failure = Failure.Read(Bytes.Reader(Bytes.Of(new Failure(2, thrown).Write)), "worker");

        var violation = Assert.IsType<ViolationException>(failure.Error).Violation;
        Assert.Equal(("some.id", "v3 holds {7} and (v4,v5)"), (violation.Invariant, violation.Witness.Describe(id => $"v{id}")));
    }

    [Fact]
    public void AMachineThatThrowsInItsDialogueFailsTheCall()
    {
        using var fleet = new InProcessFleet(2);
        using var graph = Spread(fleet, Catalogue.BuiltIn.Named("components"), new Capacity(10, 10));

        Assert.Contains("Unexpected AskMate", Assert.Throws<InvalidOperationException>(() => graph.Engine.MateOf(1)).Message);
    }

    private static GrowingGraph Spread(Fleet fleet, Algorithm algorithm, Capacity capacity) =>
        new(algorithm, new(), capacity, new Surroundings { CreateCluster = fleet.Host(algorithm, new(), recovers: false) });

    private sealed class InletGrain(Inlet inlet) : IWorkerGrain
    {
        public Inlet Inlet { get; set; } = inlet;

        public Task<byte[]> Take(long sequence, byte[] piece) => Task.FromResult(Inlet.Take(sequence, piece));

        public Task<string> Identify() => Task.FromResult("");
    }
}
