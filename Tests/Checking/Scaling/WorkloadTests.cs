using Dmpc.Checking.Workloads;
using Dmpc.Spec;

namespace Dmpc.Tests.Checking.Scaling;

public sealed class WorkloadTests
{
    public static TheoryData<string> Names => [.. Workload.All.Select(workload => workload.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void EverySmallSizeGivesValidUpdatesAndAsManyAsAsked(string name)
    {
        var workload = Workload.Named(name);
        for (var vertices = 2; vertices <= 14; vertices++)
        {
            for (var edges = 0; edges <= workload.MostEdges(vertices); edges++)
            {
                var (stream, present) = (workload.Generate(new WorkloadSize(vertices, edges, Updates: 60), seed: 1).ToList(), new HashSet<Edge>());

                Assert.Equal(edges + 60, stream.Count);
                Assert.All(stream.Take(edges), update => Assert.True(update.Insert));
                Assert.All(stream, update => Assert.True(
                    update.Edge.U < update.Edge.V && update.Edge.V < vertices && (update.Insert ? present.Add(update.Edge) : present.Remove(update.Edge)),
                    $"{update} on {vertices} vertices and {edges} edges"));
            }
        }
    }

    [Theory]
    [InlineData(200)]
    [InlineData(20_000)]
    public void HubsAreHeavy(int vertices)
    {
        var edges = Workload.Named("hubs").Generate(new WorkloadSize(vertices, 4 * vertices, Updates: 0), seed: 1);

        Assert.InRange(edges.Count(update => update.Edge.Touches(0)), (2 * Math.Sqrt(4 * vertices)) + 1, vertices);
    }

    [Fact]
    public void LightestDeletesTheLightest()
    {
        Dictionary<Edge, double> weights = [];
        foreach (var (insert, edge, weight) in Workload.Named("lightest").Generate(new WorkloadSize(20, 50, Updates: 200), seed: 1))
        {
            Assert.True(insert ? weights.TryAdd(edge, weight) : weights.Remove(edge, out var lightest) && lightest < weights.Values.Min());
        }
    }
}
