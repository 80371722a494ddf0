using Dmpc.Checking;
using Dmpc.Matching;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>Hubs whose stacks span several machines lose edges and are removed whole, however the cluster came by its size and its graph.</summary>
public sealed class HubsOnEveryCluster
{
    private const int Leaves = 400;

    private static readonly string[] Hubs = ["a", "b", "c"];

    public static TheoryData<string, string> Runs()
    {
        var runs = new TheoryData<string, string>();
        foreach (var cluster in new[] { "started", "rebuilt", "mostly isolated vertices", "large machines" })
        {
            runs.Add("maximal", cluster);
            runs.Add("three-halves", cluster);
        }

        return runs;
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void HubsAreRemovedWithinTheBounds(string algorithm, string cluster)
    {
        var random = new Random((int)Depth.Seed);
        var leaves = Enumerable.Range(0, Leaves).Select(leaf => Text.Of(leaf)).ToArray();
        Update<string>[] graph =
        [
            .. leaves.Chunk(2).Select(pair => Update.Insert(pair[0], pair[1])),
            .. from hub in Hubs from leaf in leaves select Update.Insert(hub, leaf),
            .. Script.Parse("+a b, +b c"),
        ];
        random.Shuffle(graph);
        var steals = 0;
        var plan = new RunPlan(Catalogue.BuiltIn.Named(algorithm))
        {
            Parameters = new() { Seed = Depth.Seed, MachineWords = cluster == "large machines" ? 7000 : null },
            Capacity = cluster == "rebuilt" ? new(16, 16) : new(cluster == "mostly isolated vertices" ? 20_000 : Leaves + Hubs.Length, graph.Length),
            Shuffle = true,
            Surroundings = new() { Host = new() { OnHardCase = hardCase => steals += hardCase == MatchingCases.Steal ? 1 : 0 } },
        };
        using var run = cluster == "started" ? plan.Play(graph, [], CheckMode.End) : plan.Play([], graph, CheckMode.End);

        foreach (var hub in Hubs)
        {
            Assert.True(run.Names.TryFind(hub, out var id));
            for (var turn = 0; turn < Leaves / 4; turn++)
            {
                run.Apply(Update.Delete(hub, run.NameOf(run.Graph.Engine.MateOf(id))));
            }

            run.Checker!.CheckNow();
            run.Apply(Update.RemoveVertex(hub));
            run.Checker!.CheckNow();
        }

        Assert.Equal((Leaves / 2, Leaves / 2), (run.Graph.EdgeCount, run.Graph.Solution.Count));
        Assert.Equal(cluster == "rebuilt", run.Graph.Rebuilds > 0);
        Assert.NotEqual(0, steals);
    }
}
