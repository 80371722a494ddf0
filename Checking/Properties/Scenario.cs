using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <summary>One test case, complete: running it again gives the same rounds and messages.</summary>
internal sealed record Scenario(Algorithm Algorithm, IReadOnlyList<Update<string>> Start, IReadOnlyList<Update<string>> Updates)
{
    private const string StartSuffix = ".start";

    /// <summary>Up to this many records, every state is checked. A check takes time in proportion to the graph, so a longer case has fewer.</summary>
    private const int Short = 300;
    private const int FewestChecks = 16;

    public Parameters Parameters { get; init; } = new();

    /// <summary>The capacity to start with. One that is too small makes the run rebuild.</summary>
    public Capacity Capacity { get; init; } = new(Vertices: 16, Edges: 16);

    public bool Shuffle { get; init; }

    public bool Audit { get; init; }

    public bool Drain { get; init; }

    /// <summary>Null applies the updates one by one.</summary>
    public BatchSize? Batch { get; init; }

    /// <summary>An algorithm that takes batches gets them for half of all numbers, small and as large as they come.</summary>
    public static BatchSize? BatchFor(Algorithm algorithm, long number) => !algorithm.TakesBatches ? null : (number % 8) switch
    {
        0 => new(Records: 2),
        1 => new(Records: 3),
        2 => new(Records: 8),
        3 => new(Records: null),
        _ => null,
    };

    public RunPlan Plan(Action<HardCase>? onHardCase = null) => new(Algorithm)
    {
        Parameters = Parameters,
        Capacity = Capacity,
        Shuffle = Shuffle,
        Surroundings = new() { Host = new() { Audit = Audit, OnHardCase = onHardCase } },
    };

    /// <summary>Runs the scenario with its states checked. A failure's scenario ends with the record at which it showed.</summary>
    public Failure? Check(Action<HardCase>? onHardCase = null) => Play(_ => Updates, Updates.Count, onHardCase, out _).Failure;

    /// <summary>The same, with updates that are drawn one by one while the run goes on.</summary>
    /// <param name="length">About how many they are.</param>
    /// <param name="states">How many states were checked.</param>
    public Played Play(Func<Run<string>, IEnumerable<Update<string>>> script, int length, Action<HardCase>? onHardCase, out long states)
    {
        var stride = length <= Short ? 1 : Math.Max(2, length / Math.Max(FewestChecks, Short * Short / length));
        var checker = new Checker(stride == 1 ? CheckMode.Every : CheckMode.End) { ChecksEveryAnswer = true, FillsGaps = stride > 1 };
        List<Update<string>> sent = [];
        Run<string>? run = null;
        Played Ended(string? invariant = null, string witness = "") => new(
            new CaseSize(run?.IdsUsed ?? 0, sent.Count(update => update.Kind != UpdateKind.Query)),
            invariant is null ? null : new Failure(sent.SequenceEqual(Updates) ? this : this with { Updates = sent }, invariant, witness, run?.Step ?? 0));

        try
        {
            run = new Run<string>(Plan(onHardCase), NamedGraph.Of(Start), checker);
            run.Start();
            var feeder = new Feeder<string>(run, Batch);
            foreach (var update in script(run))
            {
                sent.Add(update);
                feeder.Take(update);
                if (stride > 1 && sent.Count % stride == 0)
                {
                    checker.CheckNow();
                }
            }

            feeder.Close();
            if (Drain)
            {
                checker.CheckNow();
                run.Drain();
            }

            run.Finish();
            return Ended();
        }
        catch (ViolationException error) when (run is not null)
        {
            return Ended(error.Violation.Invariant, error.Violation.Witness.Describe(run.NameOf));
        }
        catch (Exception error) when (Failure.IsCrash(error))
        {
            return Ended(Failure.Crash, error.ToString());
        }
        finally
        {
            states = checker.States;
            run?.Dispose();
        }
    }

    /// <summary>The files that hold this scenario: its updates at the path, and its starting graph, if any, beside them.</summary>
    public IReadOnlyList<(string Path, IReadOnlyList<Update<string>> Updates)> Files(string path) =>
        Start.Count == 0 ? [(path, Updates)] : [(path, Updates), (path + StartSuffix, Start)];

    /// <summary>Writes the <see cref="Files"/>, and returns the <see cref="Arguments"/>.</summary>
    public IReadOnlyList<string> Save(string path)
    {
        foreach (var (name, updates) in Files(path))
        {
            using var file = File.CreateText(name);
            UpdateFormat.Write(file, updates);
        }

        return Arguments(path);
    }

    /// <summary>The tool's arguments that replay the <see cref="Files"/>.</summary>
    public IReadOnlyList<string> Arguments(string path) =>
    [
        "run", Algorithm.Name, path, .. If(Start.Count > 0, "--start", path + StartSuffix),
        "--check", "every", "--seed", Text.Of(Parameters.Seed), "--capacity", $"{Text.Of(Capacity.Vertices)},{Text.Of(Capacity.Edges)}",
        .. Options(Parameters), .. If(Shuffle, "--shuffle"), .. If(Audit, "--audit"), .. If(Drain, "--drain"), .. If(Batch is not null, "--batch", $"{Batch}"),
    ];

    /// <summary>The tool's options that choose these parameters, but for the seed.</summary>
    public static IReadOnlyList<string> Options(Parameters parameters) =>
    [
        .. If(parameters.Epsilon is not null, "--epsilon", Text.Of(parameters.Epsilon ?? 0)),
        .. If(parameters.MachineWords is not null, "--machine-words", Text.Of(parameters.MachineWords ?? 0)),
        .. parameters.Settings.SelectMany(setting => If(true, "--" + setting.Key, setting.Value)),
    ];

    public override string ToString() => $"{Algorithm}: {Start.Count} starting edges, {Updates.Count} updates";

    private static string[] If(bool condition, params string[] words) => condition ? words : [];
}
