using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Impl.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>The small structures of the coordinator and the edge machines, each on its own.</summary>
public sealed class StorageParts
{
    [Fact]
    public void AHistoryWrapsOnceForEachFilling()
    {
        var history = new History<int>(capacity: 3);

        Assert.Equal([3, 6], Enumerable.Range(1, 7).Where(entry =>
        {
            history.Add(entry);
            return history.Wraps;
        }));
    }

    [Fact]
    public void AHistoryRefusesToTellWhatItHasForgotten()
    {
        var history = new History<int>(capacity: 3);
        Array.ForEach([0, 1, 2, 3], history.Add);

        Assert.Equal([1, 2, 3], history.Since(1).ToArray());
        Assert.Throws<InvalidOperationException>(() => history.Since(0).ToArray());
    }

    [Fact]
    public void ACycleOfTheRefreshTellsEveryStatisticsMachineOfAMergeOnce()
    {
        var (coordinator, sizes) = (new Puppet(new Rig()), new StorageSizes(new(30, 16), Thresholds.Paper(16), unit: 6, augments: false));
        var statistics = new Statistics(coordinator, sizes);
        List<HardCase> seen = [];

        var sent = Mail.SentBy(
            coordinator,
            () =>
            {
                statistics.Record(new(From: 5, To: 6));
                Array.ForEach(new int[2 * sizes.StatisticsMachines], _ => statistics.Refresh());
            },
            seen.Add);

        Assert.Equal([1, 2, 3], sent.Envelopes.ToArray().Select(envelope => envelope.Receiver));
        Assert.Empty(seen);
    }

    [Theory]
    [InlineData(3, 8)]
    [InlineData(8, 3)]
    public void ThePartnerDoesNotDependOnTheOrderOfTheReplies(int first, int second)
    {
        var machine = new Puppet(new Rig());

        Assert.Equal(3, Partner.LeastOf(Mail.SentBy(machine, () => Array.ForEach([first, second], neighbour => machine.Reply(new Partner(neighbour, Mate: -1)))))?.Neighbour);
    }

    [Fact]
    public void MachinesTakeTurnsAsInAQueue()
    {
        var (random, turns, queue) = (new Random((int)Depth.Seed), new RoundRobin(), new List<int>());
        for (var step = 0; step < 1000; step++)
        {
            var machine = random.Next(8);
            if (queue.Remove(machine))
            {
                turns.Remove(machine);
                continue;
            }

            turns.Add(machine);
            queue.Add(machine);
            Assert.Equal(queue[0], turns.Next());
            queue = [.. queue[1..], queue[0]];
        }
    }

    [Fact]
    public void AListFitsAMachineUpToItsLastWord()
    {
        var sizes = new StorageSizes(new(16, 16), Thresholds.Paper(16), unit: 6, augments: false);
        var pool = new EdgePool(new Puppet(new Rig()), sizes);
        var machine = pool.Open(MachineRole.Packed);
        pool.SetLoad(machine, sizes.PackedWords - 5);

        Assert.Equal(machine, pool.ToFit(words: 5));
        Assert.NotEqual(machine, pool.ToFit(words: 6));
    }

    /// <summary>With five vertices and three bits each to a word, a full filter lets about 1.3% of the others through.</summary>
    [Fact]
    public void AFilterStaysSharpAsItsTableGrows()
    {
        var (random, table) = (new Random((int)Depth.Seed), new FilteredTable<EdgeList>());
        var vertices = Enumerable.Range(0, 50_000).Select(_ => random.Next(100_000_000)).Distinct().ToArray();
        Array.ForEach(vertices[..2000], vertex => table.Add(new(vertex, default)));

        Assert.All(vertices[..2000], vertex => Assert.True(table.Filter.MayHave(vertex)));
        Assert.InRange(vertices[2000..].Count(table.Filter.MayHave), 0, 0.02 * 48_000);
    }

    [Theory]
    [InlineData("maximal")]
    [InlineData("three-halves")]
    public void TheSuitesAlsoTryTheLowestThreshold(string algorithm) =>
        Assert.Equal([null, "lowest"], Catalogue.BuiltIn.Named(algorithm).TestParameters.Select(choice => choice.Settings.GetValueOrDefault("heavy-threshold")).Distinct());
}
