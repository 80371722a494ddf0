using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Reports.Runs;

/// <summary>The summary for people: the guarantee, the result, the costs beside their bounds, and what was checked.</summary>
internal static class RunSummary
{
    public static string Of(Run run)
    {
        List<(string Label, string Text)> rows = [(run.Algorithm.Name, run.Graph.Specification.Guarantee), .. Rows(run)];
        var width = rows.Max(row => row.Label.Length) + 2;
        return string.Join('\n', rows.Select(row => row.Label.PadRight(width) + row.Text));
    }

    public static IEnumerable<(string Label, string Text)> Rows(Run run)
    {
        var graph = $"{Text.Count(run.Ids.Count(), "vertex", "vertices")}, {Text.Count(run.Graph.EdgeCount, "edge")}";
        return
        [
            ("graph", $"{graph}; {Text.Count(run.Count(Effect.Applied), "update")} applied, {run.Ignored} ignored" + (run.Batches > 0 ? $", in {Text.Count(run.Batches, "batch", "batches")}" : "")),
            ("result", string.Join(", ", Figures(run).Select(figure => $"{Words(figure.Key)} {ValueOf(figure.Key, figure.Value)}"))),
            .. run.Cluster?.Plan is { } cluster ? Costs(run.Graph, cluster, run.Batches > 0 ? "batch" : "update") : [("model", "none: local memory is not metered")],
            ("checked", Checks(run)),
            .. run.Checker is { } checker && checker.States < checker.Steps ? [("coverage", Coverage(checker))] : Array.Empty<(string, string)>(),
        ];
    }

    /// <summary>The figures of the result, by their JSON key.</summary>
    public static IEnumerable<(string Key, double Value)> Figures(Run run)
    {
        var (graph, problem) = (run.Graph, run.Graph.Specification.Problem);
        yield return problem == Problem.Matching ? ("matchingSize", graph.Solution.Count) : ("components", run.Ids.Count() - graph.Solution.Count);
        if (problem == Problem.MinimumSpanningForest)
        {
            yield return ("forestWeight", ExactSum.Of(graph.Solution.Values).Value);
        }

        if (problem == Problem.Matching && run.Checker is { } checker)
        {
            yield return ("maximumMatching", MatchingOracle.MaximumSize(checker.Graph));
        }

        foreach (var figure in run is { Violation: null, InCall: false } && graph.Specification.HasFigures ? graph.Engine.Inspect().Figures : [])
        {
            yield return figure;
        }
    }

    /// <summary>How much a verdict is worth.</summary>
    public static string Coverage(Checker checker) => checker.States >= checker.Steps ? "every state checked"
        : $"{checker.States} of {checker.Steps} states checked whole" + (checker.StepsCovered > checker.States ? $", and the matching after {checker.StepsCovered}" : "");

    /// <summary>The mean that the meter allowed, if the run needed more than an amortized bound gives its updates alone.</summary>
    public static long? AllowedMean(GrowingGraph graph) => graph.Ledger is { Bound.Amortized: true, Rounds: var rounds } && rounds.Mean > graph.Ledger.Bound.Rounds
        ? (long)Math.Ceiling(rounds.Mean + ((double)graph.Engine.Core.SavedRounds / rounds.Count))
        : null;

    private static IEnumerable<(string, string)> Costs(GrowingGraph graph, ClusterPlan cluster, string unit)
    {
        static string Against(Statistic measured, long bound) => FormattableString.Invariant($"max {measured.Max}, mean {measured.Mean:0.#} (bound {bound})");

        var (ledger, bound) = (graph.Ledger, graph.Ledger.Bound);
        yield return ("model", $"N = {graph.Capacity.InputSize}: {cluster.Machines} machines of {cluster.MachineWords} words, the fullest held {ledger.PeakMachineWords}");
        yield return ($"rounds per {unit}", AllowedMean(graph) is { } allowed
            ? Against(ledger.Rounds, allowed) + $", amortized: {bound.Rounds} for each {unit}, and what starting edges, queries and deleted matches paid in"
            : Against(ledger.Rounds, bound.Rounds) + (bound.Amortized ? ", amortized" : ""));
        yield return ("active machines", Against(ledger.ActiveMachines, bound.ActiveMachines));
        yield return ("words per round", Against(ledger.WordsPerRound, bound.WordsPerRound));
        yield return ("traffic entropy", ledger.Traffic.Entropy.ToString());
        if (ledger.PreprocessingRounds > 0)
        {
            yield return ("preprocessing", $"{ledger.PreprocessingRounds} rounds" + (graph.Rebuilds > 0 ? $", with {Text.Count(graph.Rebuilds, "rebuild")}" : ""));
        }
    }

    private static string Checks(Run run)
    {
        var states = run.Checker is { } checker
            ? $"{Text.Count(checker.States, "state")} against {checker.Invariants.Count} invariants and oracles, and {Text.Count(checker.Answers, "answer")}"
            : run.Plan.ForLibrary ? "no states (no Checker)" : "no states (--check off)";
        return $"{states}: {(run.Violation is { } violation ? $"VIOLATED {violation.Invariant}" : run.InCall ? "a call failed halfway" : "no violation")}";
    }

    /// <summary>Where the JSON has null, this says why.</summary>
    private static string ValueOf(string key, double value) => double.IsFinite(value) ? Text.Of(value)
        : key == LevelsView.CertifiedRatioKey ? "none yet (no edge is matched; --drain settles the temporarily free)"
        : "out of range";

    /// <summary>Turns "forestWeight" into "forest weight".</summary>
    private static string Words(string key) => string.Concat(key.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));
}
