using Dmpc.Checking.Coyote;
using Dmpc.Checking.Coyote.Exhaustive;
using Dmpc.Checking.Exhaustive;
using Dmpc.Checking.Generators;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;
using FsCheck.Fluent;

namespace Dmpc.Conformance;

/// <summary>Where a tie's updates come from: one of the generators or searches of Dmpc.Checking. All are seeded, and none looks at the clock.</summary>
/// <param name="Feed">Has the tie follow every run, and returns what else went wrong, if anything: such as the invariant that a search found broken.</param>
internal sealed record Source(string Name, Func<Tie, string?> Feed)
{
    private const int DrillSeeds = 2;

    private static readonly CaseSize DrillSize = new(Vertices: 30, Updates: 400);

    /// <summary>The property suite's small cases.</summary>
    public static Source Generated(Algorithm algorithm) => new("scenarios", tie =>
    {
        new Trials(Trials.UsualCases, Seed: 1).Run(Scenarios.For(algorithm).Generator.ToArbitrary(), () => true, scenario => Play(tie, scenario, _ => scenario.Updates));
        return null;
    });

    /// <summary>Its drills, at a size that the models can follow.</summary>
    public static Source Drills(Algorithm algorithm) => new("drills", tie =>
    {
        var drills = from seed in Enumerable.Range(0, DrillSeeds * Drill.All.Count) select new DrillCase(Drill.All[seed % Drill.All.Count], DrillSize, seed, () => false);
        foreach (var drill in drills.TakeWhile(_ => tie.Departure is null))
        {
            Play(tie, Scenarios.Blank(algorithm, choices: null, drill), run => drill.Updates(edge => InSolution(run, edge)));
        }

        return null;
    });

    /// <summary>Every transition of <c>dmpc check --exhaustive</c>.</summary>
    public static Source Exhaustive(Algorithm algorithm) => new("exhaustive", tie =>
        ExhaustiveSuite.Run(algorithm, ExhaustiveSuite.ChoicesOf(algorithm), new SearchScope(), listener: tie).Failure?.Invariant);

    /// <summary>The scenarios of <c>dmpc explore</c>, with inboxes in a random order and each job at a speed of its own.</summary>
    public static Source Stalling(string name, Algorithm algorithm, IReadOnlyDictionary<string, string> settings, int scenarios) => new(name, tie =>
    {
        var stalled = false;
        for (var seed = 1; seed <= scenarios && tie.Departure is null; seed++)
        {
            var (scenario, random, slowness) = (TinyScenarios.Draw(algorithm, settings, seed), SeededRandom.For(seed, purpose: 1), new Dictionary<string, int>());
            bool Stalls(int machine, BackgroundJob job) => random.Next(10) < (slowness.TryGetValue(job.Name, out var tenths) ? tenths : slowness[job.Name] = random.Next(10));
            Play(tie, scenario, _ => scenario.Updates, new Pacing(new ChoosingScheduler(bound => random.Next(bound), Stalls)) { OnStall = _ => stalled = true });
        }

        return stalled ? null : "no job has stalled";
    });

    /// <summary>Every schedule of <c>dmpc explore --exhaustive</c>.</summary>
    public static Source Schedules(Algorithm algorithm, int vertices, int updates, bool lockStep) => new(lockStep ? "lock-step schedules" : "stalling schedules", tie =>
    {
        var search = new ScheduleSearch(new Coverage(algorithm), ScheduleSearch.UsualStates) { LockStep = lockStep, Listener = tie };
        return algorithm.TestParameters.Select(parameters => search.OfAll(algorithm, parameters, vertices, updates)).FirstOrDefault(bug => bug is not null)?.Invariant;
    });

    private static bool InSolution(Run<string> run, Edge edge) =>
        run.Names.TryFind(Text.Of(edge.U), out var u) && run.Names.TryFind(Text.Of(edge.V), out var v) && run.Graph.Solution.ContainsKey(new Edge(u, v));

    /// <summary>Takes the updates one by one, whatever batches the scenario has. Returns whether the model allowed them all.</summary>
    private static bool Play(Tie tie, Scenario scenario, Func<Run<string>, IEnumerable<Update<string>>> script, Pacing? pacing = null)
    {
        var plan = scenario.Plan();
        using var run = new Run<string>(plan with { Surroundings = new() { Host = new() { Scheduler = pacing } } }, NamedGraph.Of(scenario.Start), tie);
        run.Start();
        foreach (var update in script(run).TakeWhile(_ => tie.Departure is null))
        {
            run.Apply(update);
        }

        if (scenario.Drain && tie.Departure is null)
        {
            pacing?.Draining = true;
            run.Drain();
        }

        return tie.Departure is null;
    }
}
