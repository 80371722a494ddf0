using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Cli.Running;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>A seeded input with a starting graph, every kind of record, and enough growth for rebuilds.</summary>
internal sealed record Story(Update<string>[] Start, Update<string>[] Records)
{
    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    public static Story Of(int vertices, int updates)
    {
        var random = SeededRandom.For(Depth.Seed, vertices);
        var stream = Workload.Named("power-law").Generate(new WorkloadSize(vertices, 2 * vertices, updates), Depth.Seed).Select(update => update.Named).ToArray();
        string Any() => Text.Of(random.Next(vertices + 4));
        var (start, rest) = (stream[..(vertices / 2)], stream[(vertices / 2)..]);
        return new(start, [.. rest.SelectMany(update => (Update<string>[])(random.Next(24) switch
        {
            < 4 => [update, Update.Query(Any(), Any())],
            4 => [update, Update.RemoveVertex(Any())],
            5 => [update, Update.AddVertex(Any())],
            6 when update.Kind == UpdateKind.InsertEdge => [update, update with { Weight = update.Weight - 500_000 }],
            _ => [update],
        }))]);
    }

    public static string Lines(IEnumerable<Update<string>> records) => string.Concat(records.Select(record => $"{record}\n"));

    /// <summary>The records that take about this many rounds. The algorithms' rounds per update are worlds apart.</summary>
    public Story Within(long rounds, Algorithm algorithm)
    {
        using var run = new Run<string>(new RunPlan(algorithm), NamedGraph.Of(Start));
        run.Start();
        var taken = 0;
        for (; taken < Records.Length && (taken < 4 || rounds > 0); taken++)
        {
            run.Apply(Records[taken]);
            rounds -= run.Costs.Call.Rounds + run.Costs.Growth.Rounds;
        }

        return this with { Records = Records[..taken] };
    }

    /// <summary>The trace, the solution and the summary with all that the meter counted.</summary>
    public string Transcript(RunPlan plan, HostFactory? host = null, Action<Run<string>>? afterRecord = null, BatchSize? batch = null, bool traced = true)
    {
        using var text = new StringWriter();
        var printer = new Printer(answered: _ => { }, changed: null);
        using var run = new Run<string>(
            plan with { Trace = traced ? text : null, Surroundings = plan.Surroundings with { CreateCluster = host ?? plan.Surroundings.CreateCluster } }, NamedGraph.Of(Start), new Checker(CheckMode.End), printer);
        run.Start();
        var feeder = new Feeder<string>(run, batch);
        foreach (var record in Records)
        {
            feeder.Take(record);
            afterRecord?.Invoke(run);
        }

        feeder.Close();
        run.Finish();
        printer.WriteSolution(text);
        return text + JsonSummary.Of(run, [], new Timings(default, default, default, default));
    }
}
