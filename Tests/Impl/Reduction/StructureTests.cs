using Dmpc.Checking;
using Dmpc.Reduction;
using Dmpc.Reduction.Structures;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>What the sequential structures promise beyond right answers on small graphs.</summary>
public sealed class StructureTests
{
    private const int Root = Heap.HeaderCells;

    [Fact]
    public void APairingHeapGivesItsHighestFirst()
    {
        var (memory, random) = (Memory(), new Random((int)Depth.Seed));
        int[] priorities = [.. Enumerable.Range(0, 50).Select(_ => random.Next(20))];
        Array.ForEach(priorities, priority => PairingHeap.Add(memory, Root, memory.Allocate<int>(PairingHeap.NodeCells), priority));

        Assert.Equal(priorities.OrderDescending(), priorities.Select(_ =>
        {
            var highest = memory[Root];
            PairingHeap.Remove(memory, Root, highest);
            return memory[highest + PairingHeap.Priority];
        }));
    }

    [Fact]
    public void APairingHeapOfEqualPrioritiesIsAList()
    {
        var memory = Memory();
        int[] nodes = [.. Enumerable.Range(0, 4).Select(_ => memory.Allocate<int>(PairingHeap.NodeCells))];
        Array.ForEach(nodes, node => PairingHeap.Add(memory, Root, node, priority: 1));

        Assert.Equal([0, .. nodes[..^1]], nodes.Select(node => memory[node + PairingHeap.Child]));
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(16, 16)]
    [InlineData(17, 32)]
    public void OnlyALargeBlockIsRoundedUp(int words, int taken)
    {
        var memory = Memory();

        Assert.Equal(-2 * taken, memory.Allocate<long>(words) - memory.Allocate<long>(words));
    }

    [Fact]
    public void AFreedBlockIsReusedOnlyForItsOwnSize()
    {
        int[] sizes = [.. Enumerable.Range(1, 16), 32, 64, 128];
        foreach (var (freed, wanted) in from one in sizes from other in sizes select (one, other))
        {
            var memory = Memory();
            var block = memory.Allocate<long>(freed);
            memory.Free<long>(block, freed);

            Assert.Equal(freed == wanted, memory.Allocate<long>(wanted) == block);
        }
    }

    [Fact]
    public void AWildIndexIsRefusedByTheAddressThatItReaches()
    {
        var guarded = new GuardedMemory<LocalMemory>(Memory(), new Heap(Start: 100, Limit: 200));

        Assert.Equal(300L, Assert.Throws<ArgumentOutOfRangeException>(() => guarded.Read<long>(100, index: 100)).ActualValue);
        Assert.Equal(4L, Assert.Throws<ArgumentOutOfRangeException>(() => guarded.Read<long>(4, index: 100)).ActualValue);
    }

    [Fact]
    public void TheLastBlockOfTheMemoryCanBeFreed()
    {
        var heap = new Heap(Start: Root, Limit: Root + 4);
        var guarded = new GuardedMemory<LocalMemory>(new LocalMemory(heap, new int[heap.Limit], seed: 1), heap);

        guarded.Free<long>(guarded.Allocate<long>(2), 2);

        Assert.Equal(Root, guarded.Allocate<long>(2));
    }

    [Theory]
    [InlineData("hdt-components")]
    [InlineData("hdt-msf")]
    public void TheComponentsAreCountedAsTreesJoinAndSplit(string algorithm)
    {
        using var forest = new DynamicForest<string>(algorithm);

        Assert.Equal([1, 1, 2, 3], Script.Parse("+a b, +b c, +d e, -a b").Select(update =>
        {
            forest.Apply(update);
            return forest.ComponentCount();
        }));
    }

    /// <summary>The question cuts a tree edge and links it again, at a level that it works out from the edge's own.</summary>
    [Fact]
    public void AskingForBridgesAmongRaisedEdgesKeepsTheLevelsInOrder()
    {
        using var forest = new DynamicForest<int>("hdt-components", new() { Settings = { ["memory"] = "local" }, Listeners = { new Checker(CheckMode.Every) } });
        GraphEdge<int>[] cliques = [.. from u in Enumerable.Range(0, 24) from v in Enumerable.Range(u / 12 * 12, u % 12) select new GraphEdge<int>(u, v)];
        forest.Load(cliques);
        forest.Insert(0, 12);

        // No edge replaces the bridge, so the search raises a whole clique.
        Assert.True(forest.IsBridge(0, 12));
        Assert.DoesNotContain(cliques, edge => forest.IsBridge(edge.U, edge.V));
        Array.ForEach(cliques, edge => forest.Delete(edge.U, edge.V));
        Assert.Equal(23, forest.ComponentCount());
    }

    /// <summary>On 64 vertices a side of up to 4·6 is erased. The chord (0,2) stamps its ends.</summary>
    [Theory]
    [InlineData(24, true)]
    [InlineData(25, false)]
    public void StampsOutliveTheLossOfASmallSide(int side, bool kept) =>
        Assert.Equal(kept ? [0, 2] : [], Stamped([.. Path(0, 64), .. Script.Parse($"+0 2, -{63 - side} {64 - side}")]));

    [Fact]
    public void StampsOutliveTheLossOfASmallSideAtTheLowerEnd() => Assert.Equal([61, 63], Stamped([.. Path(0, 64), .. Script.Parse("+61 63, -3 4")]));

    [Fact]
    public void TheAnchorsLossOfItsTreeExpiresAllStamps() => Assert.Empty(Stamped([.. Path(0, 64), .. Script.Parse("+0 2, +61 63, -3 4")]));

    [Theory]
    [InlineData(3, 0)]
    [InlineData(5, 4)]
    public void StampsMoveOnlyToALargerTree(int second, int stamped) =>
        Assert.Equal([stamped, stamped + 2], Stamped([.. Path(0, 4), .. Path(4, second), .. Script.Parse("+0 2, +4 6")]));

    private static LocalMemory Memory() => new(new Heap(Start: Root + 2, Limit: 1000), new int[1000], seed: 1);

    private static IEnumerable<Update<string>> Path(int first, int vertices) =>
        Enumerable.Range(first + 1, vertices - 1).Select(vertex => Update.Insert(Text.Of(vertex - 1), Text.Of(vertex)));

    private static IEnumerable<int> Stamped(Update<string>[] updates)
    {
        using var run = new RunPlan(Catalogue.BuiltIn.Named("hdt-components")) { Parameters = ReductionAlgorithm.Local, Capacity = new(64, 128) }.Play([], updates, CheckMode.End);
        return ((LevelView)run.Graph.Engine.Inspect()).KnownConnected.Order();
    }
}
