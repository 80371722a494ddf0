using Dmpc.Checking.Scaling;

namespace Dmpc.Reports.Scaling;

internal static class SummaryTables
{
    public static Html Claims(StudyPlan plan, IReadOnlyList<RowResult> rows)
    {
        static Html Cells(Finding finding) => Html.Of($"""
            <td class="claim">{finding.Measure.Growth.Claim}</td><td class="{(finding.Holds ? "" : "broken")}"><b>{finding.Value:N0}</b><small>≤ {finding.AtMost}</small></td>
            """);

        static Html Row(RowResult row) => Html.Of($"""
            <tr><th><a href="#row-{row.Algorithm}">{row.Algorithm}</a><small>{row.Row.Problem}{(row.Row.Amortized ? "; amortized" : "")}</small></th>{row.Findings.Select(Cells)}
            <td class="claim"><b>{row.Typical.Entropy.Share * 100:0}%</b><small>{row.Typical.Entropy.Bits:0.0} bits</small></td></tr>
            """);

        return Html.Of($"""
            <section id="table"><div class="scroll"><table class="figures">
            <thead><tr><th>Algorithm</th><th colspan="2">Rounds per update</th><th colspan="2">Active machines</th><th colspan="2">Words per round</th><th colspan="2">Machine memory</th><th>Entropy</th></tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div>
            <p class="legend">The paper's claim; the worst measurement at N = {plan.Largest:N0}; and under it the claim with the least constant that covers every N. Logarithms are to base 2.</p></section>
            """);
    }

    public static Html FromScratch(StudyPlan plan, IReadOnlyList<RowResult> rows)
    {
        static Html Row(RowResult row, Sample update, Sample scratch) => Html.Of($"""
            <tr><th>{row.Algorithm}</th><td>{update.Rounds.Mean:#,0.0}</td><td>{update.WordsPerUpdate.Mean:N0}</td>
            <td class="claim">{scratch.Trial.Algorithm}</td><td>{scratch.Preprocessing.Rounds:N0}</td><td>{scratch.PreprocessingWords:N0}</td><td><b>{row.Saving:N0} ×</b></td></tr>
            """);

        return Html.Of($"""
            <section id="saving"><h2>An update against recomputing</h2><div class="scroll"><table class="figures">
            <thead><tr><th>Algorithm</th><th>Rounds<small>mean update</small></th><th>Words<small>mean update</small></th><th>From scratch<small>by the preprocessing of</small></th><th>Rounds<small>from scratch</small></th><th>Words<small>from scratch</small></th><th>Saving<small>in words</small></th></tr></thead>
            <tbody>{rows.Where(row => row.Saving is not null).Select(row => Row(row, row.Typical, row.FromScratch[^1]))}</tbody></table></div>
            <p class="legend">The same uniform graph at N = {plan.Largest:N0}, under the same meter. Words are summed over all rounds.</p></section>
            """);
    }
}
