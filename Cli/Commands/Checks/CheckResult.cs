using Dmpc.Checking.Exhaustive;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Checks;

/// <summary>What any of the suites found, for the summary and for JUnit.</summary>
/// <param name="Suite">Which one ran.</param>
/// <param name="Rows">What it covered.</param>
internal sealed record CheckResult(string Suite, IReadOnlyList<(string Label, string Text)> Rows, Failure? Failure, IReadOnlyDictionary<HardCase, long> HardCases)
{
    /// <param name="coverage">How much of the updates' effect was judged.</param>
    public static CheckResult Of(string suite, (string, string)[] subject, SuiteResult result, string source, string coverage)
    {
        var reduced = result.Reduced == 0 ? "" : $"; {Text.Count(result.Reduced, "case was", "cases were")} made smaller to fit the time";
        (string, string)[] rows =
        [
            .. subject,
            ("cases", $"{result.Cases}, from {source}{(result.LeftOut == 0 ? "" : $"; there was no time for {result.LeftOut} more")}"),
            ("sizes", $"up to {result.Largest.Vertices} vertices and {Text.Count(result.Largest.Updates, "update")}{reduced}"),
            ("updates", $"{result.Updates}, {coverage}"),
        ];
        return new CheckResult(suite, rows, result.Failure, result.HardCases);
    }

    public static CheckResult Of((string, string) subject, SearchScope scope, IEnumerable<Parameters> choices, ExhaustiveResult result)
    {
        static string Size(SearchSize size) => $"{size.States} states, {size.Updates} updates";
        static string Options(Parameters choice) =>
            string.Join(' ', Scenario.Options(choice)) is { Length: > 0 } options ? options : "the defaults";

        (string, string)[] rows =
        [
            subject,
            ("parameters", string.Join("; ", choices.Select(Options))),
            ("sequences", $"all on {scope.Vertices} vertices to depth {scope.Depth}: {Size(result.Sequences)}"),
            ("starting graphs", $"all on {scope.StartVertices} vertices, then any one update: {Size(result.Starts)}"),
            .. result.Batches is { } batches
                ? [("batches", $"all graphs on {scope.BatchVertices} vertices, then any batch of {SearchScope.Batch}: {batches.States} states, {batches.Updates} batches")]
                : Array.Empty<(string, string)>(),
        ];
        return new CheckResult("exhaustive", rows, result.Failure, result.HardCases);
    }

    public string Summary()
    {
        static IEnumerable<string> Aligned(List<(string Label, string Text)> rows) =>
            rows.Select(row => row.Label.PadRight(rows.Max(other => other.Label.Length) + 2) + row.Text);

        var counts = HardCases.Select(count => (count.Key.Id, count.Value == 0 ? "not reached" : Text.Of(count.Value)));
        return string.Join('\n', [.. Aligned([.. Rows, ("result", "no violation")]), .. HardCases.Count == 0 ? [] : Aligned([("hard case", "times"), .. counts]).Prepend("")]);
    }
}
