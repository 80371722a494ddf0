using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <summary>One test case, complete: running it again gives the same rounds and messages.</summary>
internal sealed record Scenario(Algorithm Algorithm, IReadOnlyList<Update<string>> Start, IReadOnlyList<Update<string>> Updates)
{
    private const string StartSuffix = ".start";

    public Parameters Parameters { get; init; } = new();

    /// <summary>The capacity to start with. One that is too small makes the run rebuild.</summary>
    public Capacity Capacity { get; init; } = new(Vertices: 16, Edges: 16);

    public bool Shuffle { get; init; }

    public bool Audit { get; init; }

    public bool Drain { get; init; }

    public RunPlan Plan(Action<HardCase>? onHardCase = null) => new(Algorithm)
    {
        Parameters = Parameters,
        Capacity = Capacity,
        Shuffle = Shuffle,
        Surroundings = new() { Host = new() { Audit = Audit, OnHardCase = onHardCase } },
    };

    /// <summary>Runs the scenario with every state checked.</summary>
    public Failure? Check(Action<HardCase>? onHardCase = null)
    {
        Run<string>? run = null;
        try
        {
            run = new Run<string>(Plan(onHardCase), NamedGraph.Of(Start), new Checker(CheckMode.Every));
            run.Start();
            foreach (var update in Updates)
            {
                run.Apply(update);
            }

            if (Drain)
            {
                run.Drain();
            }

            run.Finish();
            return null;
        }
        catch (ViolationException error) when (run is not null)
        {
            return new Failure(this, error.Violation.Invariant, error.Violation.Witness.Describe(run.NameOf), run.Step);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or ParameterException))
        {
            return new Failure(this, Failure.Crash, error.ToString(), run?.Step ?? 0);
        }
        finally
        {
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
        .. Options(Parameters), .. If(Shuffle, "--shuffle"), .. If(Audit, "--audit"), .. If(Drain, "--drain"),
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
