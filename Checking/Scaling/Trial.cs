using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>One algorithm on one workload at one size: preprocess the graph, apply the updates, check the final state.</summary>
internal sealed record Trial(Algorithm Algorithm, Workload Workload, int InputSize, int Updates, long Seed)
{
    /// <summary>The states that meet the algorithm's <see cref="Expectations"/>.</summary>
    private const int Looks = 10;

    /// <summary>An <see cref="Account"/> needs every state, which is affordable up to this N.</summary>
    private const int LargestAccounted = 3_000;

    /// <summary>S, as a multiple of the algorithm's least.</summary>
    public int MachineFactor { get; init; } = 1;

    public bool KeepsTraffic { get; init; }

    /// <summary>Whether the updates go in batches as large as the cap. The sample's costs are then those of a batch.</summary>
    public bool InBatches { get; init; }

    /// <summary>Four edges to a vertex, as in the standard workloads, or a tree where the workload has no room for more.</summary>
    public Capacity Capacity
    {
        get
        {
            var vertices = Workload.MostEdges(InputSize / 5) >= InputSize - (InputSize / 5) ? InputSize / 5 : (InputSize / 2) + 1;
            return new Capacity(vertices, InputSize - vertices);
        }
    }

    public Sample Run()
    {
        var (capacity, counter) = (Capacity, new WordCounter());
        var stream = Workload.Generate(new WorkloadSize(capacity.Vertices, capacity.Edges, Updates), Seed).ToList();
        List<WeightedEdge> start = [.. stream.Take(capacity.Edges).Select(update => new WeightedEdge(update.Edge, update.Weight))];
        var parameters = new Parameters { Seed = Seed, MachineWords = MachineFactor * Algorithm.MachineSize.Words(capacity) };
        var runPlan = new RunPlan(Algorithm) { Parameters = parameters, Capacity = capacity, Surroundings = new() { Observer = counter } };
        var checker = new Checker(InputSize <= LargestAccounted && Algorithm.Account(capacity) is not null ? CheckMode.Every : CheckMode.End);
        var expecting = Algorithm.Expect() is { } expectation ? new Expecting(expectation, checker, gap: Math.Max(1, Updates / Looks)) : null;
        using var run = new Run<int>(runPlan, NamedGraph.Numbered(capacity.Vertices, start), checker, expecting);
        var feeder = new Feeder<int>(run, InBatches ? new BatchSize(Records: null) : null);
        try
        {
            run.Start();
            foreach (var (insert, edge, weight) in Within(stream.Skip(capacity.Edges)))
            {
                feeder.Take(insert ? Update.Insert(edge.U, edge.V, weight) : Update.Delete(edge.U, edge.V));
            }

            feeder.Close();
            run.Finish();
        }
        catch (ViolationException)
        {
            // The run keeps the violation, and the figures up to it still count.
        }

        var (plan, ledger, applied) = (run.Cluster!.Plan, run.Graph.Ledger, run.Step);
        return new Sample(this, plan.Machines, plan.MachineWords, InBatches ? plan.Batches!.Ceiling : plan.UpdateBound)
        {
            Rounds = ledger.Rounds,
            ActiveMachines = ledger.ActiveMachines,
            WordsPerRound = ledger.WordsPerRound,
            WordsPerUpdate = counter.PerUpdate,
            AmortizedRounds = (ledger.PreprocessingRounds + (ledger.Rounds.Mean * applied)) / (start.Count + applied),
            PeakMachineWords = ledger.PeakMachineWords,
            PeakTotalWords = ledger.PeakTotalWords,
            Preprocessing = counter.Preprocessing,
            PreprocessingWords = counter.PreprocessingWords,
            BatchSize = InBatches ? feeder.Limit : 1,
            MeanWordsPerUpdate = applied == 0 ? 0 : counter.UpdateWords / (double)applied,
            Entropy = ledger.Traffic.Entropy,
            Traffic = KeepsTraffic ? ledger.Traffic : null,
            Violation = run.Violation,
        };
    }

    /// <summary>Drops the edges that would take the graph past its starting size, so that N is exactly what the trial says.</summary>
    private static IEnumerable<EdgeUpdate> Within(IEnumerable<EdgeUpdate> updates)
    {
        var (room, dropped) = (0, new HashSet<Edge>());
        foreach (var update in updates)
        {
            if (update.Insert && room == 0)
            {
                dropped.Add(update.Edge);
            }
            else if (update.Insert || !dropped.Remove(update.Edge))
            {
                room += update.Insert ? -1 : 1;
                yield return update;
            }
        }
    }
}
