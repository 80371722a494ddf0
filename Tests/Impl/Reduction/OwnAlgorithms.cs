using System.Runtime.CompilerServices;
using Dmpc.Reduction;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>The public entry point, with an algorithm that does to its memory what each request says.</summary>
public sealed class OwnAlgorithms
{
    private enum Verb
    {
        Allocate,
        Free,
        Read,
        Write,
        Draw,
        CopyWide,
        FlipByte,
    }

    public static TheoryData<bool> Local => [false, true];

    [Theory]
    [MemberData(nameof(Local))]
    public void AFreedBlockComesBackAsZeros(bool local) => Assert.All([1, 2, 7, 16, 17, 100], words =>
    {
        var memory = Start(local, words: 256);
        var block = (int)memory.Apply(new(Verb.Allocate, Number: words));
        var neighbour = (int)memory.Apply(new(Verb.Allocate, Number: words));
        memory.Apply(new(Verb.Write, neighbour, 0, 7));
        Enumerable.Range(0, words).ToList().ForEach(index => memory.Apply(new(Verb.Write, block, index, -1)));
        memory.Apply(new(Verb.Free, block, words));

        Assert.Equal(block, memory.Apply(new(Verb.Allocate, Number: words)));
        Assert.All(Enumerable.Range(0, words), index => Assert.Equal(0, memory.Apply(new(Verb.Read, block, index))));
        Assert.Equal(7, memory.Apply(new(Verb.Read, neighbour)));
    });

    /// <summary>The four memory machines hold 25 words each, so some copies cross a border.</summary>
    [Theory]
    [MemberData(nameof(Local))]
    public void AValueOfAnySizeMayLieAnywhere(bool local)
    {
        var memory = Start(local, words: 76);
        var array = (int)memory.Apply(new(Verb.Allocate, Number: 64));
        Enumerable.Range(0, 8).ToList().ForEach(index => memory.Apply(new(Verb.Write, array, index, long.MinValue + index)));
        List<Cost> costs = [];
        for (var step = 0; step < 56; step++)
        {
            memory.Apply(new(Verb.CopyWide, array + (2 * step)));
            costs.Add(memory.LastCost);
        }

        Assert.All(Enumerable.Range(0, 8), index => Assert.Equal(long.MinValue + index, memory.Apply(new(Verb.Read, array, 56 + index))));
        Assert.Equal([255, 0], [memory.Apply(new(Verb.FlipByte, array)), memory.Apply(new(Verb.FlipByte, array))]);
        Assert.All(costs, cost => Assert.Equal(local ? 0 : 2 + (2 * 4), cost.Rounds));
        Assert.Equal(local ? 0 : 3, costs.Max(cost => cost.ActiveMachines));
    }

    [Theory]
    [MemberData(nameof(Local))]
    public void AShortValueReplacesItsWholeCell(bool local)
    {
        var memory = Start(local, words: 1);
        var word = (int)memory.Apply(new(Verb.Allocate, Number: 1));
        memory.Apply(new(Verb.Write, word, 0, -1));
        memory.Apply(new(Verb.FlipByte, word));

        Assert.Equal(-1L << 32, memory.Apply(new(Verb.Read, word)));
    }

    [Theory]
    [MemberData(nameof(Local))]
    public void TheAlgorithmKeepsItsFields(bool local)
    {
        var sums = new Simulation<Summer, int, int>(new(Total: 10), 1, local);

        Assert.Equal([11, 13], [sums.Apply(1), sums.Apply(2)]);
    }

    [Fact]
    public void ASeedGivesTheSameDrawsUnderBothMemories()
    {
        static long[] Draws(bool local, long seed) => new Simulation<Obedient, Order, long>(default, 1, local, seed) is var memory
            ? [.. Enumerable.Range(0, 20).Select(_ => memory.Apply(new(Verb.Draw, Number: 1000)))]
            : [];

        Assert.Equal(Draws(local: false, seed: 5), Draws(local: true, seed: 5));
        Assert.NotEqual(Draws(local: false, seed: 5), Draws(local: false, seed: 6));
    }

    [Theory]
    [MemberData(nameof(Local))]
    public void AMistakeIsRefusedAndEndsTheSimulation(bool local)
    {
        var first = (int)Start(local, words: 8).Apply(new(Verb.Allocate, Number: 8));
        Order[] mistakes =
        [
            new(Verb.Read, 0), new(Verb.Read, 0, first / 2), new(Verb.Write, 3), new(Verb.Read, first, 8), new(Verb.Write, first + 2, -1), new(Verb.Read, first, int.MaxValue),
            new(Verb.Read, int.MaxValue), new(Verb.Free, 0, 1), new(Verb.Free, first, 9), new(Verb.Free, first, 0), new(Verb.Allocate), new(Verb.Draw),
        ];
        Assert.All(mistakes, mistake =>
        {
            var memory = Start(local, words: 8);
            Assert.Throws<ArgumentOutOfRangeException>(() => memory.Apply(mistake));
            Assert.Throws<InvalidOperationException>(() => memory.Apply(new(Verb.Read, first)));
        });
        Assert.All([9, int.MaxValue], words => Assert.Throws<InsufficientMemoryException>(() => Start(local, words: 8).Apply(new(Verb.Allocate, Number: words))));
    }

    [Fact]
    public void SizesOutOfRangeAreRefused()
    {
        Assert.All([0, -1, int.MaxValue], words => Assert.Throws<ArgumentOutOfRangeException>(() => Start(local: false, words)));
        Assert.Contains("16 words", Assert.Throws<ArgumentException>(() => new Simulation<Hoarder, int, int>(default, 1)).Message, StringComparison.Ordinal);
    }

    private static Simulation<Obedient, Order, long> Start(bool local, int words) => new(default, words, local);

    private readonly record struct Order(Verb Verb, int Address = 0, int Number = 0, long Value = 0);

    [InlineArray(8)]
    private struct Wide
    {
        private long _first;
    }

    private readonly record struct Hoarder(Wide First, Wide Second) : ISequentialAlgorithm<int, int>
    {
        public int Apply<TMemory>(TMemory memory, int request)
            where TMemory : IMemory =>
            request;
    }

    private record struct Summer(int Total) : ISequentialAlgorithm<int, int>
    {
        public int Apply<TMemory>(TMemory memory, int request)
            where TMemory : IMemory =>
            Total += request;
    }

    private readonly struct Obedient : ISequentialAlgorithm<Order, long>
    {
        public long Apply<TMemory>(TMemory memory, Order request)
            where TMemory : IMemory
        {
            var (verb, address, number, value) = request;
            switch (verb)
            {
                case Verb.Allocate:
                    return memory.Allocate<long>(number);
                case Verb.Read:
                    return memory.Read<long>(address, number);
                case Verb.Draw:
                    return memory.Draw(number);
                case Verb.Free:
                    memory.Free<long>(address, number);
                    return 0;
                case Verb.Write:
                    memory.Write(address, value, number);
                    return 0;
                case Verb.CopyWide:
                    memory.Write(address + 2, memory.Read<Wide>(address));
                    return 0;
                default:
                    memory.Write(address, (byte)~memory.Read<byte>(address));
                    return memory.Read<byte>(address);
            }
        }
    }
}
