using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>Section 7's lemma: the machines do what the sequential algorithm does, in rounds that are a constant times its accesses.</summary>
public sealed class BothMemories
{
    public static TheoryData<string> Algorithms => Counted.Algorithms;

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void GiveTheSameChangesInTwoRoundsAnAccess(string name)
    {
        var (size, capacity) = (new WorkloadSize(Vertices: 120, Edges: 400, Updates: Depth.Cases(400)), new Capacity(120, 7140));
        var stream = Workload.Named("power-law").Generate(size, Depth.Seed).ToList();
        using var remote = new GrowingGraph(Catalogue.BuiltIn.Named(name), new Parameters(), capacity);
        using var local = new GrowingGraph(Catalogue.BuiltIn.Named(name), ReductionAlgorithm.Local, capacity);
        var counted = new Counted(name, capacity);

        var start = stream[..size.Edges];
        Array.ForEach([remote, local], graph => graph.Load([.. start.Select(update => new WeightedEdge(update.Edge, update.Weight))]));
        start.ForEach(update => counted.Apply(update));
        counted.FinishLoading();
        Assert.Equal(remote.Changes.All, local.Changes.All);
        Assert.Equal((2 * counted.Accesses) + (2 * size.Edges) + 1, remote.Ledger.PreprocessingRounds);

        var changes = 0;
        foreach (var update in stream[size.Edges..])
        {
            foreach (var graph in (GrowingGraph[])[remote, local])
            {
                graph.BeginStep();
                _ = update.Insert ? graph.Insert(update.Edge, update.Weight) : graph.Delete(update.Edge);
            }

            changes += local.Changes.All.Length;
            Assert.Equal(remote.Changes.All, local.Changes.All);
            Assert.Equal((2 * counted.Apply(update)) + 2, remote.Ledger.Last.Rounds);
        }

        Assert.True(changes > 30);
        Assert.Equal(0, local.Ledger.Rounds.Max);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheProcessorHoldsOneWordAndAllElseIsInTheMemory(string name)
    {
        var (kind, capacity) = (((ReductionAlgorithm)Catalogue.BuiltIn.Named(name)).Kind, new Capacity(80, 300));
        var (heap, reporter) = (SequentialGraph.HeapOf(kind, capacity), new LocalReporter(onHardCase: null));
        var memory = new LocalMemory(heap, new int[heap.Limit], new Parameters().Seed);
        using var remote = new GrowingGraph(Catalogue.BuiltIn.Named(name), new Parameters(), capacity);
        foreach (var update in Workload.Named("lightest").Generate(new WorkloadSize(Vertices: 80, Edges: 300, Updates: 300), Depth.Seed))
        {
            remote.BeginStep();
            reporter.Changes.Clear();

            // A new program for each update has forgotten whatever the last one kept in its own fields.
            var program = SequentialGraph.Create(kind, memory, new Layout(), capacity, reporter);
            Assert.Equal(
                update.Insert ? remote.Insert(update.Edge, update.Weight) : remote.Delete(update.Edge),
                update.Insert ? program.Insert(update.Edge, update.Weight) : program.Delete(update.Edge));
        }

        var cluster = ((ClusterEngine)remote.Engine).Cluster;
        Assert.Equal(1, cluster.Meter.Memory[Processor.Number]);
        Assert.All(cluster.Inspect().OfType<MemoryMachine>(), holder =>
            Assert.Equal(Enumerable.Range(holder.Start, holder.Contents.Length).Select(address => memory[address]), holder.Contents.ToArray()));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void FreedMemoryIsReused(string name)
    {
        var stream = Workload.Named("lightest").Generate(new WorkloadSize(Vertices: 50, Edges: 200, Updates: 20_000), Depth.Seed).ToList();
        var counted = new Counted(name, new Capacity(50, 200));
        stream[..2200].ForEach(update => counted.Apply(update));
        var early = counted.HighestAddress;
        stream[2200..].ForEach(update => counted.Apply(update));

        Assert.InRange(counted.HighestAddress, early, 1.5 * early);
    }

    [Fact]
    public void TheToolReportsNoModelForLocalMemory()
    {
        const string Updates = "+ a b 2\n+ b c 3\n+ a c 1\n- a b\n? a b\n";
        var (remote, local) = (ToolRun.Piped(Updates, "run", "hdt-msf", "-", "--json").Json, ToolRun.Piped(Updates, "run", "hdt-msf", "-", "--json", "--memory", "local").Json);

        Assert.All([remote, local], summary => Assert.Equal(4, (double)summary["result"]!["forestWeight"]!));
        Assert.NotNull(remote["cost"]);
        Assert.Null(local["cost"] ?? local["model"]);
    }

    [Theory]
    [InlineData("remote or local, not 'near'", "--memory", "near")]
    [InlineData("takes no machine size", "--memory", "local", "--machine-words", "9000")]
    [InlineData("too large for the reduction", "--capacity", "100000000,500000000")]
    public void AnImpossibleChoiceIsRefused(string reason, params string[] options)
    {
        var run = ToolRun.Piped("+ a b\n", ["run", "solomon", "-", .. options]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }
}
