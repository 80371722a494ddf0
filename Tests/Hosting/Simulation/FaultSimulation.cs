using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Hosting.Orleans;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Hosting.Simulation;

/// <summary>The real store and the real protocol under seeded faults. No clock or thread has a say, so a failure comes back with its seed.</summary>
public sealed class FaultSimulation(ITestOutputHelper log)
{
    [Theory]
    [Trait("Suite", "Deep")]
    [InlineData(12, null)]
    [InlineData(24, 5)]
    public void ACrashAtEveryMoment(int updates, int? batch)
    {
        using var run = new SimulatedRun(Catalogue.BuiltIn.Named("msf"), Story.Of(vertices: 8, updates), workers: 0, Depth.Seed, batch);
        run.Survive();
        var moments = run.Moments;

        for (var moment = 0; moment < moments; moment++)
        {
            run.Survive((moment, FillsDisk: false));
        }

        log.WriteLine($"{moments} crashes");
        Assert.Equal(moments, run.Tally.Values.Sum());
        Assert.All([Fault.CrashAtWrite, Fault.CrashBeforeCommit, Fault.CrashAfterCommit, Fault.CrashInOutput], fault => Assert.NotEqual(0, run.Tally[fault]));
    }

    [Fact]
    [Trait("Suite", "Deep")]
    public void FaultsOfEveryKindOneAfterAnother()
    {
        var (random, tally) = (SeededRandom.For(Depth.Seed, 11), Enum.GetValues<Fault>().ToDictionary(fault => fault, _ => 0));
        for (var turn = 0; tally.Where(fault => fault.Key <= Fault.FullDisk).Sum(fault => fault.Value) < Depth.Cases(250); turn++)
        {
            // The hdt forests take thousands of rounds to load a graph, and send the workers no other kind of batch than solomon does.
            var algorithm = Catalogue.BuiltIn[turn % Catalogue.BuiltIn.Count];
            var batch = turn % 3 == 0 || algorithm.Name.StartsWith("batch", StringComparison.Ordinal) ? 2 + random.Next(6) : (int?)null;
            var workers = turn % 7 is 0 or 2 && !algorithm.Name.StartsWith("hdt", StringComparison.Ordinal) ? 1 + (turn % 3 % 2) : 0;
            var story = Story.Of(vertices: 8 + random.Next(24), updates: 160);
            using var run = new SimulatedRun(algorithm, workers == 0 ? story : story.Within(rounds: 500, algorithm), workers, random.Next(int.MaxValue), batch) { Tally = tally };
            run.Survive([.. Enumerable.Range(0, workers == 0 ? 24 : 12).Select(_ => (random.Next(70), FillsDisk: random.Next(4) == 0))]);
        }

        log.WriteLine(string.Join(", ", tally.Select(fault => $"{fault.Key} {fault.Value}")));
        Assert.All(tally, fault => Assert.NotEqual(0, fault.Value));
    }

    /// <summary>The vertices get new ids in the middle of a step.</summary>
    [Fact]
    [Trait("Suite", "Deep")]
    public void CrashesWhileTheGraphMovesToASmallerCluster()
    {
        var (random, vertices) = (SeededRandom.For(Depth.Seed, 15), Enumerable.Range(0, 92).Select(vertex => Text.Of(vertex)).ToArray());
        var clique = vertices.SelectMany((first, index) => vertices[..index].Select(second => Update.Insert(first, second))).ToArray();
        var story = new Story(clique, [.. vertices[..72].SelectMany(vertex => (Update<string>[])[Update.RemoveVertex(vertex), Update.Query("90", "91")])]);
        using var run = new SimulatedRun(Catalogue.BuiltIn.Named("maximal"), story, workers: 0, Depth.Seed);

        run.Survive([(150, false), .. Enumerable.Range(0, 30).Select(_ => (random.Next(120), FillsDisk: false))]);

        log.WriteLine(string.Join(' ', run.Capacities));
        Assert.Equal(2, run.Capacities.Distinct().Count());
        Assert.InRange(run.Capacities[^1], 0, clique.Length / 3);
    }

    [Fact]
    public void APlantedMissingCommitIsCaught()
    {
        using var run = new SimulatedRun(Catalogue.BuiltIn.Named("components"), Story.Of(vertices: 8, updates: 30), workers: 0, seed: 1) { SkipsCommits = true };
        run.Survive();

        var caught = Enumerable.Range(0, run.Moments).Select(moment => Record.Exception(() => run.Survive((moment, FillsDisk: false)))).FirstOrDefault(error => error is not null);

        Assert.Contains("shown that is not durable", caught?.Message);
    }

    [Fact]
    public void TheSameSeedMeetsTheSameFaults()
    {
        static int[] Tally()
        {
            using var run = new SimulatedRun(Catalogue.BuiltIn.Named("maximal"), Story.Of(vertices: 10, updates: 30), workers: 2, seed: 3);
            run.Survive((20, false), (40, true), (30, false));
            return [run.Moments, .. run.Tally.Values];
        }

        Assert.Equal(Tally(), Tally());
    }
}
