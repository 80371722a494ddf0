using Dmpc.Checking;
using Dmpc.Matching;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>The storage layers together, under the meter, with shuffled inboxes. Every hard case has to occur.</summary>
public sealed class HubWorkloads(ITestOutputHelper output)
{
    /// <summary>Few hubs with tall stacks, then many hubs that are joined to each other. Small graphs have every state checked.</summary>
    private static readonly Stage[] Stages =
    [
        new(Vertices: 24, Edges: 40, Hubs: 2, Waves: 4, CheckEvery: 1, Audit: true),
        new(Vertices: 60, Edges: 130, Hubs: 5, Waves: 3, CheckEvery: 1),
        new(Vertices: 30, Edges: 200, Hubs: 12, Waves: 8, CheckEvery: 13),
        new(Vertices: 300, Edges: 500, Hubs: 2, Waves: 4, CheckEvery: 17),
        new(Vertices: 900, Edges: 3000, Hubs: 24, Waves: 1, CheckEvery: 301),
    ];

    [Theory]
    [InlineData("maximal", false)]
    [InlineData("three-halves", true)]
    public void HoldOnHubsThatReachEveryHardCase(string name, bool augments)
    {
        var counts = MatchingCases.All(augments).ToDictionary(hardCase => hardCase, _ => 0);
        for (var seed = (int)Depth.Seed; seed < Depth.Seed + Depth.Cases(1); seed++)
        {
            foreach (var stage in Stages)
            {
                Play(name, stage, Thresholds.Paper(stage.Edges), seed, hardCase => counts[hardCase]++);
                Play(name, stage, Thresholds.Lowest(stage.Edges), seed, hardCase => counts[hardCase]++);
            }
        }

        output.WriteLine(string.Join("; ", counts));
        Assert.Empty(counts.Where(count => count.Value == 0).Select(count => count.Key));
    }

    private void Play(string name, Stage stage, Thresholds thresholds, int seed, Action<HardCase> count)
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named(name))
        {
            Parameters = MatchingAlgorithm.With(thresholds) with { Seed = seed },
            Capacity = new Capacity(stage.Vertices, stage.Edges),
            Shuffle = true,
            Surroundings = new() { Host = new() { Audit = stage.Audit, OnHardCase = count } },
        };
        using var run = new Run<string>(plan, new(), new Checker(CheckMode.End));
        var adversary = new HubAdversary(run, stage.Hubs, seed) { AfterUpdate = () => CheckSometimes(run, stage.CheckEvery) };
        for (var wave = 0; wave < stage.Waves; wave++)
        {
            Wave(adversary, stage, thresholds.Heavy, wave);
            var hub = adversary.Hub();
            Assert.Equal(adversary.NeighboursOf(hub).Order(), run.Graph.Engine.EdgesOf(hub).Select(edge => edge.Edge.Other(hub)).Order());
            adversary.TearDown();
            Assert.DoesNotContain(((CoordinatedView)run.Graph.Engine.Inspect()).Machines, machine => machine.Record.Role != MachineRole.Unused);
        }

        run.Finish();
        var ledger = run.Graph.Ledger;
        Assert.Equal(0, run.Graph.Rebuilds);
        Assert.InRange(ledger.PeakTotalWords, 1, 16 * Math.Max(run.Graph.Capacity.InputSize, 256));
        output.WriteLine($"{stage}, {thresholds}: {run.Step} updates, at most {ledger.Rounds.Max} rounds, {ledger.ActiveMachines.Max} machines, {ledger.WordsPerRound.Max} words");
    }

    private static void CheckSometimes(Run<string> run, int every)
    {
        if (run.Step % every == 0)
        {
            run.Checker!.CheckNow();
        }
    }

    private static void Wave(HubAdversary adversary, Stage stage, int heavy, int wave)
    {
        adversary.PairUp();
        for (var hub = 0; hub < stage.Hubs; hub++)
        {
            adversary.Resize(hub, hub == 0 && wave % 2 == 0 ? stage.Vertices * 3 / 4 : heavy + 1);
        }

        for (var turn = 0; turn < 6; turn++)
        {
            var hub = turn % 3 == 0 ? 0 : adversary.Hub();
            var degree = adversary.NeighboursOf(hub).Count;
            adversary.ToggleHubPairs(3 * stage.Hubs);
            adversary.ChaseMate(hub, heavy / 2);
            adversary.Reinsert(hub, heavy / 4);
            adversary.Stir(heavy);
            adversary.Resize(hub, heavy / 2);
            adversary.ToggleHubPairs(3 * stage.Hubs);
            adversary.Resize(hub, Math.Max(degree, heavy + 1));
        }
    }

    private sealed record Stage(int Vertices, int Edges, int Hubs, int Waves, int CheckEvery, bool Audit = false);
}
