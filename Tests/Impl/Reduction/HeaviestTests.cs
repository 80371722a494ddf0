using Dmpc.Reduction.Hdt;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Reduction;

public sealed class HeaviestTests
{
    [Fact]
    public void OrdersEdgesAsTheSpecificationDoesAndAboveAVertex()
    {
        double[] weights = [double.MinValue, -2, -1, -double.Epsilon, -0.0, 0, double.Epsilon, 1, 2, double.MaxValue];
        List<WeightedEdge> edges = [.. from weight in weights from ends in (Edge[])[new(0, 1), new(0, int.MaxValue), new(1, 2)] select new WeightedEdge(ends, weight)];

        Assert.All(edges, first =>
        {
            Assert.Equal(first.Edge, Heaviest.Sum(default, Heaviest.Of(first)).Edge);
            Assert.All(edges, second => Assert.Equal(Heaviest.Of(first.CompareTo(second) < 0 ? second : first), Heaviest.Sum(Heaviest.Of(first), Heaviest.Of(second))));
        });
    }
}
