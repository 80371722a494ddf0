using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>Which trials measure a row of Table 1.</summary>
/// <param name="Updates">The same at every size, so that a maximum does not grow merely by having more chances.</param>
internal sealed record StudyPlan(int Largest, int Updates, long Seed = 1)
{
    public const int Smallest = 1_000;

    private static readonly int[] MachineFactors = [1, 2, 4, 8, 16];

    public static StudyPlan Quick { get; } = new(Largest: 100_000, Updates: 4_000);

    public static StudyPlan Full { get; } = new(Largest: 1_000_000, Updates: 20_000);

    /// <summary>1,000, 3,000, 10,000 and so on, and the largest.</summary>
    public IReadOnlyList<int> Sizes =>
        [.. Enumerable.Range(0, 12).Select(step => Smallest * Math.Pow(10, step / 2) * (step % 2 == 0 ? 1 : 3)).Where(size => size < Largest).Select(size => (int)size), Largest];

    /// <summary>The N at which S varies. One size shows the effect, so it need not be the costliest.</summary>
    public int LargerMachinesAt => Math.Min(Largest, Quick.Largest);

    /// <summary>The algorithm whose preprocessing is the static MPC algorithm for a problem.</summary>
    public static string StaticAlgorithmFor(Problem problem) => problem switch
    {
        Problem.Matching => "maximal",
        Problem.SpanningForest => "components",
        _ => "msf",
    };

    public IEnumerable<Trial> Trials(Algorithm algorithm) =>
        from workload in (string[])["uniform", "power-law", .. WorstCasesFor(algorithm)]
        from size in Sizes
        select Trial(algorithm, workload, size, algorithm.Claims.Amortized);

    public IEnumerable<Trial> Batches(Algorithm algorithm) => algorithm.TakesBatches ? Trials(algorithm).Select(trial => trial with { InBatches = true, KeepsTraffic = false }) : [];

    public IEnumerable<Trial> FromScratch(Algorithm algorithm) => Sizes.Select(size => Trial(algorithm, "uniform", size, amortized: false));

    public IEnumerable<Trial> LargerMachines(Algorithm algorithm) =>
        from factor in algorithm.Claims.WordsPerRound == Growth.Root ? MachineFactors : []
        select Trial(algorithm, "uniform", LargerMachinesAt, algorithm.Claims.Amortized) with { MachineFactor = factor };

    private static string[] WorstCasesFor(Algorithm algorithm) => algorithm.Specify(new()).Problem switch
    {
        Problem.Matching when algorithm.Expect() is not null => ["hubs", "star", "schedulers"],
        Problem.Matching => ["hubs", "star"],
        Problem.MinimumSpanningForest when algorithm.Claims.Amortized => ["lightest", "bridge", "sparse-bridge"],
        _ when algorithm.Claims.Amortized => ["path", "bridge", "sparse-bridge"],
        _ => ["path", "bridge"],
    };

    /// <summary>An amortized bound speaks of long sequences, so there the updates grow with the graph.</summary>
    private Trial Trial(Algorithm algorithm, string workload, int size, bool amortized) =>
        new(algorithm, Workload.Named(workload), size, amortized ? size / 4 : Updates, Seed) { KeepsTraffic = workload == "uniform" && size == Largest };
}
