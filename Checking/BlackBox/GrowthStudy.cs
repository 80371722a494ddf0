using System.Diagnostics;
using Dmpc.Checking.Properties;
using Dmpc.Checking.Scaling;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>The time of an update on one workload, at each size that there was time for.</summary>
/// <param name="Stopped">What the program did wrong at the next size, if that is why there is none.</param>
internal sealed record GrowthRow(string Workload, IReadOnlyList<(int Vertices, double Seconds)> Times, string? Stopped)
{
    /// <summary>Of the three largest sizes, since fixed costs hide the growth at the small ones.</summary>
    public double? Exponent => Times.Count < 2 ? null : PowerLaw.Fit(Times.TakeLast(3).Select(time => ((double)time.Vertices, time.Seconds))).Exponent;
}

/// <summary>Times a program's updates at growing sizes. It judges no answer.</summary>
internal sealed class GrowthStudy(Launcher launcher, Trials trials)
{
    private const int Factor = 4;

    /// <summary>Requests are sent this many at a time, which any pipe holds.</summary>
    private const int Burst = 100;
    private const int FewestVertices = 100;
    private const int FewestUpdates = 4000;

    private static readonly (string Name, double EdgesPerVertex)[] Workloads = [("uniform", 2), ("lightest", 2), ("hubs", 2), ("middle", 1), ("shedding-star", 1)];

    public static CaseSize UsualLimits => new(Vertices: 64_000, Updates: 128_000);

    public IReadOnlyList<int> Sizes { get; } =
        [.. Enumerable.Range(0, 5).Select(step => trials.Limits!.Value.Vertices / (int)Math.Pow(Factor, step)).Where((size, step) => step == 0 || size >= (step < 3 ? 8 : FewestVertices)).Reverse()];

    public List<GrowthRow> Run()
    {
        var clock = Stopwatch.StartNew();
        return [.. Workloads.Select((workload, index) => Row(workload.Name, workload.EdgesPerVertex, (trials.Time - clock.Elapsed) / (Workloads.Length - index)))];
    }

    private GrowthRow Row(string name, double edgesPerVertex, TimeSpan time)
    {
        var (clock, workload) = (Stopwatch.StartNew(), Workload.Named(name));
        List<(int, double)> times = [];
        try
        {
            foreach (var vertices in Sizes)
            {
                trials.OnProgress?.Invoke($"timing {name} on {vertices} vertices");
                var edges = (int)Math.Min(edgesPerVertex * vertices, workload.MostEdges(vertices));
                var size = new WorkloadSize(vertices, edges, Math.Min(Math.Max(FewestUpdates, 2 * vertices), trials.Limits!.Value.Updates));
                if (Time(workload, size, () => times.Count > 0 && clock.Elapsed > time, time / (Sizes.Count + 1)) is not { } seconds)
                {
                    break;
                }

                times.Add((vertices, seconds));
            }
        }
        catch (ViolationException error)
        {
            return new GrowthRow(name, times, $"{error.Violation.Invariant} on {Sizes[times.Count]} vertices: {error.Violation.Witness}");
        }

        return new GrowthRow(name, times, null);
    }

    /// <summary>The seconds of an update after the loading. Where only answers count, a query follows each, so that putting work off gains nothing.</summary>
    /// <returns>Null if the loading was overdue.</returns>
    private double? Time(Workload workload, WorkloadSize size, Func<bool> overdue, TimeSpan longest)
    {
        var updates = workload.Generate(size, trials.Seed).Select(update => update.Named).SelectMany(launcher.Promise.NewUpdates().Admit).ToList();
        using var program = new ProgramUnderTest(launcher, size.Vertices, Handling.Usual);
        foreach (var burst in updates.Take(size.Edges).Chunk(Burst))
        {
            program.Rush(burst);
            if (overdue())
            {
                return null;
            }
        }

        var (clock, done) = (Stopwatch.StartNew(), 0);
        foreach (var burst in updates.Skip(size.Edges).Chunk(Burst / 2).TakeWhile(_ => done == 0 || clock.Elapsed < longest))
        {
            program.Rush(launcher.Promise.AnswersOnly ? [.. burst.SelectMany(update => new[] { update, Update.Query(update.First, update.Second) })] : burst);
            done += burst.Length;
        }

        return clock.Elapsed.TotalSeconds / done;
    }
}
