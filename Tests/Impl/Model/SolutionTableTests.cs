using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Model;

public sealed class SolutionTableTests
{
    /// <summary>Few vertices keep the table small, so that its runs often wrap around its end. More make it grow.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(12)]
    [InlineData(90)]
    public void AgreesWithADictionary(int vertices)
    {
        var (table, expected, random) = (new SolutionTable(), new Dictionary<Edge, double>(), SeededRandom.For(Depth.Seed, vertices));
        for (var step = 0; step < Depth.Cases(20_000); step++)
        {
            var edge = new Edge(random.Next(vertices), random.Next(vertices));
            switch (random.Next(3))
            {
                case 0:
                    Assert.Equal(expected.TryAdd(edge, step), table.TryAdd(edge, step));
                    break;
                case 1:
                    Assert.Equal((expected.Remove(edge, out var weight), weight), (table.Remove(edge, out var found), found));
                    break;
                default:
                    table.Reweigh(edge, -step);
                    if (expected.ContainsKey(edge))
                    {
                        expected[edge] = -step;
                    }

                    break;
            }

            Assert.Equal((expected.Count, expected.ContainsKey(edge), expected.GetValueOrDefault(edge)), (table.Count, table.ContainsKey(edge), table.GetValueOrDefault(edge)));
        }

        Assert.Equal(expected.OrderBy(pair => pair.Key), table.OrderBy(pair => pair.Key));
    }
}
