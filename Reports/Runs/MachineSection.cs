using Dmpc.Model;
using Dmpc.Reports.Plots;
using Dmpc.Reports.Steps;
using OxyPlot;
using OxyPlot.Series;

namespace Dmpc.Reports.Runs;

/// <summary>What each machine holds, and who talked to whom.</summary>
internal static class MachineSection
{
    private const int MostBars = 300;

    public static Html Of(Cluster cluster, CostLedger ledger) => Html.Of($"""
        <section id="machines"><h2>Machines</h2><div class="plots wide">
        <div>{Memory(cluster, ledger)}<p class="legend">{Plot.Key("at the end", Plot.Blue)}{Plot.Key("the most that any machine ever held", Plot.Orange, LineStyle.Dot)}{Plot.Key("S, the limit", Plot.Red, LineStyle.Dash)}</p></div>
        <div>{Traffic(ledger.Traffic)}</div>
        </div>{(MachineRoles.Legend(cluster.Plan) is [_, ..] roles ? Html.Of($"""<p id="roles" class="legend">{roles}</p>""") : Html.Empty)}</section>
        """);

    private static Html Memory(Cluster cluster, CostLedger ledger)
    {
        var (machines, limit, peak) = (cluster.Plan.Machines, cluster.Plan.MachineWords, ledger.PeakMachineWords);
        var group = (machines + MostBars - 1) / MostBars;
        var gap = machines <= 60 ? 0.12 : 0;
        var bars = new RectangleBarSeries { FillColor = Plot.Blue, StrokeThickness = 0 };
        foreach (var (index, words) in cluster.Meter.Memory.Chunk(group).Index())
        {
            bars.Items.Add(new RectangleBarItem((index * group) - 0.5 + gap, 0, (index * group) + words.Length - 0.5 - gap, words.Max()));
        }

        var top = Math.Max(limit, peak);
        var (left, right) = (-0.5 - (machines / 100.0), machines - 0.5);
        var model = Plot.Over(Plot.Linear("machine", left, right), top > 12L * peak ? Plot.Logarithmic("words", 1, top * 1.5) : Plot.Linear("words", 0, top * 1.08));
        if (model.Axes[1].IsLogarithmic())
        {
            foreach (var bar in bars.Items)
            {
                (bar.Y0, bar.Y1) = (1, Math.Max(1, bar.Y1));
            }
        }

        model.Series.Add(bars);
        model.Series.Add(Plot.Line([(left, peak), (right, peak)], Plot.Orange, LineStyle.Dot));
        model.Series.Add(Plot.Line([(left, limit), (right, limit)], Plot.Red, LineStyle.Dash));
        var note = FormattableString.Invariant($"{machines:N0} machines, peak {peak:N0} of {limit:N0} words{(group > 1 ? $"; a bar is the fullest of {group}" : "")}");
        return Plot.Figure("memory", "Memory", note, model, width: 600, height: 400);
    }

    private static Html Traffic(TrafficMatrix traffic)
    {
        if (!traffic.Pairs.Any())
        {
            return Html.Of($"<p>No machine sent anything to another during an edge update.</p>");
        }

        var (note, group) = ($"entropy {traffic.Entropy}", HeatMap.MachinesPerCell(traffic));
        var cells = group > 1 ? FormattableString.Invariant($" A cell is the mean of {group} × {group} pairs.") : "";
        return Html.Of($"""{Plot.Figure("traffic", "Traffic", note, HeatMap.Of(traffic), width: 600, height: 400)}<p class="legend">Words between machines, over all edge updates; white is none.{cells}</p>""");
    }
}
