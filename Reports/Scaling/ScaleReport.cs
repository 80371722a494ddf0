using Dmpc.Checking.Scaling;
using Dmpc.Reports.Plots;
using OxyPlot;

namespace Dmpc.Reports.Scaling;

/// <summary>The page of <c>dmpc scale</c>.</summary>
internal static class ScaleReport
{
    public static void Write(TextWriter output, StudyPlan plan, IReadOnlyList<RowResult> rows)
    {
        var contradictions = rows.SelectMany(row => row.Contradictions).ToList();
        var verdict = contradictions.Count == 0
            ? Html.Of($"""<p id="verdict" class="holds">No measurement contradicts a claim</p>""")
            : Html.Of($"""<div id="verdict" class="broken">{contradictions.Select(text => Html.Of($"<p>{text}</p>"))}</div>""");
        Page.Write(output, "Table 1, measured: dmpc report", Html.Of($"""
            <header><h1><b>Table 1, measured</b> from N = {StudyPlan.Smallest:N0} to {plan.Largest:N0}</h1>{verdict}</header>
            {SummaryTables.Claims(plan, rows)}
            {SummaryTables.FromScratch(plan, rows)}
            {rows.Select(RowPlots.Of)}
            {LargerMachines(plan, [.. rows.Where(row => row.LargerMachines.Count > 0)])}
            {Traffic(plan, rows)}
            """));
    }

    private static Html LargerMachines(StudyPlan plan, IReadOnlyList<RowResult> rows)
    {
        static Html Figure(RowResult row)
        {
            var (first, last) = (row.LargerMachines[0], row.LargerMachines[^1]);
            List<(double X, double Y)> Series(Func<Sample, double> value) => [.. row.LargerMachines.Select(sample => ((double)sample.MachineWords, value(sample)))];
            var model = RowPlots.LogLog(
                "machine size S, in words",
                Plot.Line(Series(sample => (double)first.WordsPerRound.Max * sample.Machines / first.Machines), Plot.Red, LineStyle.Dash),
                Plot.Line(Series(sample => sample.WordsPerRound.Mean), Plot.Sky, marker: MarkerType.Circle),
                Plot.Line(Series(sample => sample.WordsPerRound.Max), Plot.Blue, marker: MarkerType.Circle));
            var note = FormattableString.Invariant($"{first.Machines:N0} → {last.Machines:N0} machines: {first.WordsPerRound.Max:N0} → {last.WordsPerRound.Max:N0} words");
            return Plot.Figure($"larger-{row.Algorithm}", row.Algorithm, note, model, RowPlots.Width, RowPlots.Height);
        }

        return rows.Count == 0 ? Html.Empty : Html.Of($"""
            <section id="larger"><h2>Words per round on larger machines</h2>
            <p>The paper's introduction predicts that communication is proportional to the number of machines. Uniform updates, N = {plan.LargerMachinesAt:N0}.</p>
            <p class="legend">{Plot.Key("worst update", Plot.Blue)}{Plot.Key("mean update", Plot.Sky)}{Plot.Key("proportional to the machines", Plot.Red, LineStyle.Dash)}</p>
            <div class="plots tiles">{rows.Select(Figure)}</div></section>
            """);
    }

    private static Html Traffic(StudyPlan plan, IReadOnlyList<RowResult> rows)
    {
        var figures =
            from row in rows
            let traffic = row.Typical.Traffic!
            where traffic.Pairs.Any()
            select Plot.Figure($"traffic-{row.Algorithm}", row.Algorithm, row.Typical.Entropy.ToString(), HeatMap.Of(traffic), width: 360, height: 300);
        return Html.Of($"""
            <section id="entropy"><h2>Traffic and its entropy</h2>
            <p>Words between pairs of machines, over uniform updates at N = {plan.Largest:N0}. An even square has the most entropy. A lone row and column are one machine at the end of every message. Each map ends with the last machine that took part.</p>
            <div class="plots tiles">{figures}</div></section>
            """);
    }
}
