using Dmpc.Cli;
using Dmpc.Cli.Running;
using Dmpc.Hosting.Caller;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>A starting graph that passes through the caller's disk gives what one in its memory gives.</summary>
public sealed class StreamedStart
{
    [Fact]
    public void SortingOnTheDiskFoldsUpdatesAsMemoryDoes()
    {
        var random = SeededRandom.For(Depth.Seed, 12);
        for (var turn = 0; turn < Depth.Cases(20); turn++)
        {
            string Any() => Text.Of(random.Next(8));
            Update<string>[] updates = [.. Enumerable.Range(0, 200).Select(_ => random.Next(20) switch
            {
                0 => Update.RemoveVertex(Any()),
                1 => Update.AddVertex(Any()),
                < 6 => Update.Delete(Any(), Any()),
                _ => Update.Insert(Any(), Any(), random.Next(4)),
            })];
            var (held, names, effects) = (new NamedGraph<string>(), new NamedGraph<string>(), new List<Effect>());

            using var streamed = new StreamedGraph(updates, names, effects.Add, sortedAtOnce: 1 + random.Next(30));

            Assert.Equal(Array.ConvertAll(updates, held.Apply).Order(), effects.Order());
            Assert.Equal(held.StartingEdges(), streamed);
            Assert.Equal(held.Names.Ids.Select(id => (id, held.Names[id])), names.Names.Ids.Select(id => (id, names.Names[id])));
        }
    }

    [Fact]
    public void TheFirstScanFindsTheSameCapacity()
    {
        using var sandbox = new Sandbox();
        var records = Story.Of(vertices: 60, updates: 60).Records;
        var request = new RunRequest(new(Catalogue.BuiltIn.Named("msf")), sandbox.Write("input", Story.Lines(records[80..])), sandbox.Write("start", Story.Lines(records[..80])), new());
        var terminal = new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null);

        using RunInputs held = new(request, terminal), streamed = new(request with { Hosting = new(Nodes: 2) }, terminal);

        Assert.Empty(streamed.Start.Weights);
        Assert.Equal((held.Capacity, held.StartingEdges), (streamed.Capacity, streamed.StartingEdges));
    }

    [Theory]
    [InlineData("msf")]
    [InlineData("three-halves")]
    public void RoundsInPagesLeaveTheSameMachinesAtTheSameCostAlsoAfterALoss(string name)
    {
        var (algorithm, graph) = (Catalogue.BuiltIn.Named(name), NamedGraph.Of(Story.Of(vertices: 400, updates: 0).Records));
        (string, int) Load(InProcessFleet? fleet, bool watched = false)
        {
            using var machines = new GrowingGraph(algorithm, new(), graph.Peak, fleet is null ? null : new() { CreateCluster = fleet.Host(algorithm, new(), recovers: true, watched) });
            machines.Load(graph.StartingEdges());
            var calls = fleet?.Calls.Sum() ?? 0;
            return ($"{machines.Ledger.Last} {machines.Ledger.PeakTotalWords} {string.Join(' ', machines.Changes.All.ToArray())} {string.Join(' ', machines.Engine.Save().SelectMany(image => image))}", calls);
        }

        using InProcessFleet whole = new(2), paged = new(2) { PageWords = 1 << 12 };
        var (local, inOne, inPages) = (Load(null), Load(whole, watched: true), Load(paged));
        var call = 0;
        using var dying = new InProcessFleet(2) { PageWords = 1 << 12, Dies = () => ++call == inPages.Item2 / 2 || call == (3 * inPages.Item2 / 2) + 4 };

        Assert.All([inOne, inPages, Load(dying)], spread => Assert.Equal(local.Item1, spread.Item1));
        Assert.InRange(inPages.Item2, inOne.Item2 + 1, int.MaxValue);
        Assert.Equal(4, dying.Calls.Count);
    }
}
