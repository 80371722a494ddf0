using Dmpc.Checking.Runs;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Cli.Running;

/// <summary>The summary for people: the guarantee, the result, the costs beside their bounds, and what was checked.</summary>
internal static class TextSummary
{
    public static string Of(RunResult result)
    {
        List<(string Label, string Text)> rows = [(result.Run.Algorithm.Name, result.Run.Graph.Specification.Guarantee), .. Rows(result)];
        var width = rows.Max(row => row.Label.Length) + 2;
        return string.Join('\n', rows.Select(row => row.Label.PadRight(width) + row.Text));
    }

    public static IEnumerable<(string Label, string Text)> Rows(RunResult result)
    {
        var run = result.Run;
        var graph = $"{Text.Count(run.Names.Count, "vertex", "vertices")}, {Text.Count(run.Graph.EdgeCount, "edge")}";
        return
        [
            ("graph", $"{graph}; {Text.Count(run.Count(Effect.Applied), "update")} applied, {IgnoredUpdates.Count(run)} ignored"),
            ("result", string.Join(", ", result.Figures.Select(figure => $"{Words(figure.Key)} {ValueOf(figure.Key, figure.Value)}"))),
            .. result.Cluster is { } cluster ? Costs(run.Graph, cluster) : [("model", "none: local memory is not metered")],
            ("checked", Checks(result)),
        ];
    }

    private static IEnumerable<(string, string)> Costs(GrowingGraph graph, ClusterPlan cluster)
    {
        static string Against(Statistic measured, long bound) => FormattableString.Invariant($"max {measured.Max}, mean {measured.Mean:0.#} (bound {bound})");

        var (ledger, bound) = (graph.Ledger, graph.Ledger.Bound);
        yield return ("model", $"N = {graph.Capacity.InputSize}: {cluster.Machines} machines of {cluster.MachineWords} words, the fullest held {ledger.PeakMachineWords}");
        yield return ("rounds per update", Against(ledger.Rounds, bound.Rounds) + (bound.Amortized ? ", amortized" : ""));
        yield return ("active machines", Against(ledger.ActiveMachines, bound.ActiveMachines));
        yield return ("words per round", Against(ledger.WordsPerRound, bound.WordsPerRound));
        yield return ("traffic entropy", ledger.Traffic.Entropy.ToString());
        if (ledger.PreprocessingRounds > 0)
        {
            yield return ("preprocessing", $"{ledger.PreprocessingRounds} rounds" + (graph.Rebuilds > 0 ? $", with {Text.Count(graph.Rebuilds, "rebuild")}" : ""));
        }
    }

    private static string Checks(RunResult result)
    {
        var states = result.Run.Checker is { } checker
            ? $"{Text.Count(checker.States, "state")} against {checker.InvariantCount} invariants and oracles, and {Text.Count(checker.AnswersChecked, "answer")}"
            : "no states (--check off)";
        return $"{states}: {(result.Violation is { } violation ? $"VIOLATED {violation.Invariant}" : "no violation")}";
    }

    /// <summary>Where the JSON has null, this says why.</summary>
    private static string ValueOf(string key, double value) => double.IsFinite(value) ? Text.Of(value)
        : key == LevelsView.CertifiedRatioKey ? "none yet (no edge is matched; --drain settles the temporarily free)"
        : "out of range";

    /// <summary>Turns "forestWeight" into "forest weight".</summary>
    private static string Words(string key) => string.Concat(key.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));
}
