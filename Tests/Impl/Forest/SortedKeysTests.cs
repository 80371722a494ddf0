using Dmpc.Forest.Positions;
using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>Chains of over a hundred blocks, as the machines of a large graph hold, beside a plain array.</summary>
public sealed class SortedKeysTests
{
    private const int LongChain = 130;

    /// <summary>Keys lie below this, densely enough that many are equal.</summary>
    private const int Room = 4000;

    [Theory]
    [InlineData(4)]
    [InlineData(64)]
    public void AgreesWithAnArrayAndKeepsItsBlocksFilled(int blockSize)
    {
        var random = SeededRandom.For(Depth.Seed, blockSize);
        var expected = new long[LongChain * blockSize];
        for (var handle = PositionIndex.FirstHandle; handle < expected.Length; handle++)
        {
            expected[handle] = 1 + random.Next(Room);
        }

        var keys = new SortedKeys(expected, blockSize);
        Assert.InRange(BlockCounts(keys).Count, LongChain, 2 * LongChain);
        for (var step = 0; step < Depth.Cases(300); step++)
        {
            var start = 1 + random.Next(Room);
            var end = start + random.Next(Room + 1 - start);
            SwapRanges(keys, expected, start, start + random.Next(1 + Math.Min(end - start, 1 << random.Next(13))), end);
            for (var change = 0; change < blockSize; change++)
            {
                var handle = PositionIndex.FirstHandle + random.Next(expected.Length - PositionIndex.FirstHandle);
                Toggle(keys, expected, handle, 1 + random.Next(Room));
            }

            var actual = new long[expected.Length];
            keys.CopyTo(actual);
            Assert.True(expected.AsSpan().SequenceEqual(actual), $"The keys differ after step {step}.");
            Assert.Equal(expected.Where(key => key >= start).DefaultIfEmpty(long.MaxValue).Min(), keys.KeyAt(keys.Seek(start)));
            var counts = BlockCounts(keys);
            Assert.DoesNotContain(0, counts);
            Assert.All(counts.Zip(counts.Skip(1)), pair => Assert.InRange(pair.First + pair.Second, (3 * blockSize / 4) + 1, 2 * blockSize));
        }
    }

    /// <summary>The keys from start to middle pass those from middle to end, as a subtree does in a relink.</summary>
    private static void SwapRanges(SortedKeys keys, long[] expected, long start, long middle, long end)
    {
        keys.Lift(keys.Seek(start), keys.Seek(middle), end - middle);
        keys.Shift(keys.Seek(middle), keys.Seek(end), start - middle);
        keys.Drop();
        foreach (ref var key in expected.AsSpan())
        {
            key += key < start || key >= end ? 0 : key < middle ? end - middle : start - middle;
        }
    }

    private static void Toggle(SortedKeys keys, long[] expected, int handle, long key)
    {
        if (expected[handle] == 0)
        {
            keys.Add(handle, expected[handle] = key);
        }
        else
        {
            Assert.Equal(expected[handle], keys[handle]);
            keys.Remove(handle);
            expected[handle] = 0;
        }
    }

    private static List<int> BlockCounts(SortedKeys keys)
    {
        var end = keys.Seek(Keys.Of(0, 0));
        return [.. Enumerable.Range(0, end.Rank + 1).Select(rank => keys.Handles(rank, default, end).Length)];
    }
}
