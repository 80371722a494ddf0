using Dmpc.BatchMatching;
using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Forest.Batches;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Batches;

public class HardBatches
{
    public static TheoryData<string> Batching => ["components", "msf", "batch-maximal", "batch-three-halves"];

    [Theory]
    [MemberData(nameof(Batching))]
    public void RandomAndHardBatchesAreRightAndReachEveryHardCase(string algorithm)
    {
        HashSet<HardCase> seen = [];
        for (var seed = 0; seed < 40; seed++)
        {
            RandomBatches(algorithm, vertices: 3 + (seed * seed / 12), seed, batches: 12, seen);
        }

        HardOnes(algorithm, vertices: 1500, seen);

        var wanted = algorithm.StartsWith("batch", StringComparison.Ordinal) ? MatchingBatchCases.Of(algorithm == "batch-three-halves") : ForestBatchCases.Of(algorithm == "msf");
        Assert.Empty(wanted.Except(seen));
    }

    [Theory]
    [Trait("Suite", "Deep")]
    [MemberData(nameof(Batching))]
    public void SoAreLargerOnes(string algorithm)
    {
        HashSet<HardCase> seen = [];
        RandomBatches(algorithm, vertices: 3000, seed: 1, batches: 12, seen);
        HardOnes(algorithm, vertices: 12_000, seen);

        Assert.Contains(BatchCases.RelayedSpread, seen);
    }

    /// <summary>A listener to hard cases makes the host step its machines one after another.</summary>
    [Theory]
    [Trait("Suite", "Deep")]
    [MemberData(nameof(Batching))]
    public void AllCoresGiveTheTraceOfOne(string algorithm)
    {
        var stream = Workload.Named("power-law").Generate(new WorkloadSize(10_000, 45_000, 3000), seed: 1).Select(update => update.Named).ToArray();
        string Trace(Action<HardCase>? onHardCase)
        {
            using var text = new StringWriter();
            var plan = new RunPlan(Catalogue.BuiltIn.Named(algorithm)) { Capacity = new(10_000, 46_000), Trace = text, Surroundings = new() { Host = new() { OnHardCase = onHardCase } } };
            using var run = plan.Play([], stream, CheckMode.End, new BatchSize(Records: null));
            Assert.Equal(onHardCase is null && Environment.ProcessorCount > 1, ((LocalCluster)run.Cluster!).RoundsInLanes > 0);
            return $"{text}";
        }

        Assert.True(Trace(onHardCase: null) == Trace(_ => { }));
    }

    [Theory]
    [InlineData(1_000, false, 64)]
    [InlineData(500_000, false, 1416)]
    [InlineData(500_000, true, 1132)]
    [InlineData(600_000_000, false, 48990)]
    public void TheCapIsAShareOfTheMachineSize(int size, bool minimum, int cap) => Assert.Equal(cap, BoundAt(size, minimum).Bound.Cap);

    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 11)]
    public void TheMergeTreeFitsTheCeilingAtEveryCapacity(bool minimum, int otherRounds)
    {
        for (var size = 600_000_000; size > 0; size = size * 9L / 10 is var smaller ? (int)smaller : 0)
        {
            var (bound, machines, words) = BoundAt(size, minimum);
            Assert.InRange(otherRounds + new MergeTree(words, bound.Cap).Depth(machines), 1, bound.Ceiling.Rounds);
        }
    }

    private static (BatchBound Bound, int Machines, int Words) BoundAt(int size, bool minimum)
    {
        var (algorithm, capacity) = (Catalogue.BuiltIn.Named(minimum ? "msf" : "components"), new Capacity(size / 6, size - (size / 6)));
        var plan = algorithm.Deploy(capacity, algorithm.MachineSize.Words(capacity), new()).Plan;
        return (plan.Batches!, plan.Machines, plan.MachineWords);
    }

    /// <summary>Few weights make ties, and an edge is often named again in its batch.</summary>
    private static void RandomBatches(string algorithm, int vertices, int seed, int batches, HashSet<HardCase> seen)
    {
        var random = new Random(seed);
        var (edges, weights) = (vertices * (1 + (seed % 4)) * 3 / 4, seed % 3 == 0 ? 3 : 1000);
        using var bench = new BatchBench(algorithm, new(vertices, edges), [], seen, seed, distrust: seed % 2 == 0, epsilon: algorithm == "msf" && seed % 5 == 0 ? 0.5 : null);
        for (var batch = 0; batch < batches; batch++)
        {
            var (present, solution, updates) = (bench.Edges, bench.Solution, new List<Update<int>>());
            var deletions = present.Count < edges / 2 ? 1 : present.Count < edges ? 4 : 8;
            for (var left = 1 + random.Next(Math.Min(2 * edges, 2 * bench.Bound.Cap)); left > 0; left--)
            {
                var deletes = random.Next(10) < deletions;
                var known = random.Next(3) == 0 ? solution : present;
                var edge = updates.Count > 0 && random.Next(6) == 0 && updates[random.Next(updates.Count)] is var again ? new Edge(again.First, again.Second)
                    : known.Count > 0 && (deletes || random.Next(6) == 0) ? known[random.Next(known.Count)]
                    : new Edge(random.Next(vertices), random.Next(vertices));
                updates.Add(deletes ? Update.Delete(edge.V, edge.U) : Update.Insert(edge.U, edge.V, random.Next(weights) - 1));
            }

            bench.Apply(updates);

            // Single updates find the positions as a batch has left them, and the next batch finds theirs.
            if (batch % 4 == 3 && bench.Solution is [var first, ..])
            {
                bench.Run.Apply(Update.Delete(first.U, first.V));
            }
        }
    }

    private static void HardOnes(string algorithm, int vertices, HashSet<HardCase> seen)
    {
        var random = new Random(vertices);
        List<WeightedEdge> Graph(IEnumerable<(int U, int V)> pairs) => [.. pairs.Select(pair => new Edge(pair.U, pair.V)).Distinct().Select(edge => new WeightedEdge(edge, random.NextDouble()))];
        var (all, side) = (Enumerable.Range(1, vertices - 1).ToList(), (int)Math.Sqrt(8 * vertices));
        List<WeightedEdge>[] graphs =
        [
            Graph(all.Select(vertex => (vertex - 1, vertex))),
            Graph(all.SelectMany(vertex => new[] { (0, vertex), (vertex - 1, vertex) })),
            Graph(from u in Enumerable.Range(0, side) from v in Enumerable.Range(0, u) select (u, v)),
            Graph(from hub in Enumerable.Range(0, side) from leaf in Enumerable.Range(side, vertices - side) where random.Next(side) < 6 select (hub, leaf)),
        ];
        foreach (var graph in graphs)
        {
            using var bench = new BatchBench(algorithm, new(vertices, graph.Count), graph, seen);
            var spread = bench.Solution.OrderBy(_ => random.Next()).Take(bench.Bound.Cap).ToList();
            bench.Delete(spread);
            bench.Insert(spread.Select(edge => new WeightedEdge(edge, -random.NextDouble())));
            bench.Delete(bench.Solution);
            bench.Apply(bench.Solution.SelectMany(edge => new[] { Update.Delete(edge.U, edge.V), Update.Insert(edge.U, edge.V, 1 + random.NextDouble()) }));
            bench.Insert(Graph(all.Select(_ => (random.Next(vertices / 2), (vertices / 2) + random.Next(vertices / 2)))));
        }

        // Every edge is new and joins two trees, which makes the longest map.
        using var empty = new BatchBench(algorithm, new(vertices, vertices), [], seen);
        empty.Insert(Graph(all.Where(vertex => vertex % 2 == 1).Select(vertex => (vertex - 1, vertex))));
        empty.Insert(Graph(all.Where(vertex => vertex % 2 == 0).Select(vertex => (vertex - 1, vertex))));
    }
}
