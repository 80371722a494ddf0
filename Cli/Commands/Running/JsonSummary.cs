using System.Text.Json;
using System.Text.Json.Nodes;
using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Reports.Runs;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

internal sealed record Timings(TimeSpan Read, TimeSpan Preprocess, TimeSpan Updates, TimeSpan Checks);

/// <summary>The object of --json. Scripts rely on its keys: add to them, and change none.</summary>
internal static class JsonSummary
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string Of(Run<string> run, IEnumerable<bool> answers, Timings seconds)
    {
        var (ledger, cluster) = (run.Graph.Ledger, run.Cluster?.Plan);
        var entropy = ledger.Traffic.Entropy;
        return new JsonObject
        {
            ["algorithm"] = run.Algorithm.Name,
            ["vertices"] = run.Names.Count,
            ["edges"] = run.Graph.EdgeCount,
            ["updates"] = new JsonObject { ["applied"] = run.Count(Effect.Applied), ["ignored"] = run.Ignored },
            ["answers"] = new JsonArray([.. answers.Select(answer => (JsonNode)answer)]),

            // JSON has no infinity, which a sum of finite weights can reach.
            ["result"] = new JsonObject(RunSummary.Figures(run).Select(figure => KeyValuePair.Create(figure.Key, double.IsFinite(figure.Value) ? (JsonNode?)figure.Value : null))),
            ["model"] = cluster is null ? null : new JsonObject
            {
                ["inputSize"] = run.Graph.Capacity.InputSize,
                ["machines"] = cluster.Machines,
                ["machineWords"] = cluster.MachineWords,
                ["peakMachineWords"] = ledger.PeakMachineWords,
                ["peakTotalWords"] = ledger.PeakTotalWords,
                ["rebuilds"] = run.Graph.Rebuilds,
            },
            ["cost"] = cluster is null ? null : new JsonObject
            {
                ["rounds"] = Of(ledger.Rounds, RunSummary.AllowedMean(run.Graph) ?? ledger.Bound.Rounds),
                ["activeMachines"] = Of(ledger.ActiveMachines, ledger.Bound.ActiveMachines),
                ["wordsPerRound"] = Of(ledger.WordsPerRound, ledger.Bound.WordsPerRound),
                ["entropyBits"] = entropy.Bits,
                ["entropyShare"] = entropy.Share,
            },
            ["preprocessing"] = new JsonObject { ["rounds"] = ledger.PreprocessingRounds },
            ["checks"] = new JsonObject
            {
                ["states"] = run.Checker?.States ?? 0,
                ["steps"] = run.Checker?.Steps ?? 0,
                ["stepsCovered"] = run.Checker?.StepsCovered ?? 0,
                ["answers"] = run.Checker?.Answers ?? 0,
                ["violations"] = run.Violation is { } violation ? new JsonArray(Of(violation, run)) : [],
            },
            ["seconds"] = new JsonObject
            {
                ["read"] = seconds.Read.TotalSeconds,
                ["preprocess"] = seconds.Preprocess.TotalSeconds,
                ["updates"] = seconds.Updates.TotalSeconds,
                ["checks"] = seconds.Checks.TotalSeconds,
            },
        }.ToJsonString(Indented);
    }

    private static JsonObject Of(Statistic statistic, long bound) => new() { ["max"] = statistic.Max, ["mean"] = statistic.Mean, ["bound"] = bound };

    private static JsonObject Of(Violation violation, Run run) =>
        new() { ["invariant"] = violation.Invariant, ["step"] = run.Step, ["witness"] = violation.Witness.Describe(run.NameOf) };
}
