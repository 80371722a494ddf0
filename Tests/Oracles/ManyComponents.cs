using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Tests.Oracles;

public sealed class ManyComponents
{
    [Fact]
    public void CostTheOracleLinearMemory()
    {
        const int Pairs = 5_000;
        List<Edge> edges = [.. Enumerable.Range(0, Pairs).Select(pair => new Edge(2 * pair, (2 * pair) + 1))];
        var graph = new GraphView((2 * Pairs) + 1, edges.ToDictionary(edge => edge, _ => 1.0));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Null(ForestOracle.SameComponents.Check(graph, new StateView([], edges)));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000 * Pairs);
        Assert.NotNull(ForestOracle.SameComponents.Check(graph, new StateView([], edges[1..])));
    }
}
