using Dmpc.Checking.Workloads;
using Dmpc.Spec;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>
/// Mean rounds from 64 to 6,400 vertices, on workloads made to hurt. Rounds are two for each counted access and two more, as
/// <see cref="BothMemories"/> shows. A linear search would grow a hundredfold and a √n one tenfold, while log² n grows 4.4-fold.
/// </summary>
public sealed class AmortizedGrowth(ITestOutputHelper output)
{
    private const int Smallest = 64;
    private const int Largest = 100 * Smallest;

    public static IEnumerable<object[]> Cases =>
        from name in (string[])["hdt-components", "hdt-msf", "solomon"]
        from workload in (string[])["bridge", "middle", "lightest", "shedding-star", "hubs"]
        select new object[] { name, workload };

    [Theory]
    [MemberData(nameof(Cases))]
    public void IsPolylogarithmicForTheForestsAndFlatForTheMatching(string name, string workload)
    {
        var (small, large) = (MeanRounds(name, workload, Smallest), MeanRounds(name, workload, Largest));
        var logs = Math.Log(Largest) / Math.Log(Smallest);

        output.WriteLine($"{name} {workload}: {small:0} and {large:0} rounds");

        // The bound of hdt-msf is log⁴ n, but that would let √n pass at these sizes.
        Assert.InRange(large / small, 0.5, name switch { "hdt-components" => logs * logs, "hdt-msf" => logs * logs * logs, _ => 1.25 });
    }

    /// <summary>Over the whole stream, since the insertions pay for the later searches. There are twice as many updates as edges.</summary>
    private static double MeanRounds(string name, string workload, int vertices)
    {
        var edges = workload switch { "bridge" => 8 * vertices, "lightest" or "hubs" => 2 * vertices, _ => vertices - 1 };
        var counted = new Counted(name, new Capacity(vertices, edges));
        return Workload.Named(workload).Generate(new WorkloadSize(vertices, edges, 2 * edges), Depth.Seed).Average(update => (2 * counted.Apply(update)) + 2);
    }
}
