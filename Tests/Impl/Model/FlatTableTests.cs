using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Model;

public sealed class FlatTableTests
{
    /// <summary>Small tables wrap around their array all the time, and large ones have long runs.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    [InlineData(500)]
    public void ItAgreesWithADictionaryAsItFillsAndEmpties(int keys)
    {
        var (table, expected, random) = (new FlatTable<Pair>(), new Dictionary<long, Pair>(), SeededRandom.For(Depth.Seed, keys));
        for (var phase = 0; phase < Depth.Cases(10_000 / keys); phase++)
        {
            var filling = phase % 2 == 0;
            table.Reserve(random.Next(3));
            for (var step = 1; step <= 4 * keys; step++)
            {
                var pair = new Pair(random.Next(keys) + (phase / 8 * keys), step);
                Assert.Equal(expected.GetValueOrDefault(pair.Key), table[pair.Key]);
                if (filling && expected.TryAdd(pair.Key, pair))
                {
                    table.Add(pair);
                }
                else if ((!filling || random.Next(4) == 0) && expected.Remove(pair.Key))
                {
                    table.Remove(pair.Key);
                }
            }

            Assert.Equal(expected.Count, table.Count);
            Assert.Equal(expected.Values.OrderBy(pair => pair.Key), table.Entries.OrderBy(pair => pair.Key));
            Assert.InRange(table.Slots.Length, table.Count + 1, (8 * table.Count) + 8);
        }
    }

    private readonly record struct Pair(long Key, int Value) : IKeyed
    {
        public bool Vacant => Value == 0;
    }
}
