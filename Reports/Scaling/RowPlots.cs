using Dmpc.Checking.Scaling;
using Dmpc.Reports.Plots;
using OxyPlot;
using OxyPlot.Series;

namespace Dmpc.Reports.Scaling;

/// <summary>A row's four measures against N on log-log axes, where a claim is a slope.</summary>
internal static class RowPlots
{
    public const int Width = 320;
    public const int Height = 290;

    private static readonly (OxyColor Colour, MarkerType Marker)[] Looks =
        [(Plot.Blue, MarkerType.Circle), (Plot.Green, MarkerType.Square), (Plot.Orange, MarkerType.Diamond), (Plot.Purple, MarkerType.Triangle), (Plot.Sky, MarkerType.Circle)];

    public static Html Of(RowResult row)
    {
        var workloads = row.Workloads.Select((name, index) => Plot.Key(name, Looks[index % Looks.Length].Colour));
        return Html.Of($"""
            <section id="row-{row.Algorithm}"><h2><code>{row.Algorithm}</code> {row.Row.Problem}</h2>
            <p class="legend">{workloads}{Plot.Key("the claim, with its constant", Plot.Ink, LineStyle.Dash)}{Plot.Key("recomputing from scratch", Plot.Grey, LineStyle.Dot)}</p>
            <div class="plots tiles">{row.Findings.Select(finding => Figure(row, finding))}</div></section>
            """);
    }

    /// <summary>At least a decade high, so that a constant looks flat.</summary>
    public static PlotModel LogLog(string across, params LineSeries[] lines)
    {
        var points = lines.SelectMany(line => line.Points).Where(point => point.Y > 0).DefaultIfEmpty(new DataPoint(1, 1)).ToList();
        var (low, high) = (points.Min(point => point.Y), points.Max(point => point.Y));
        var air = Math.Max(1.5, Math.Sqrt(10 * low / high));
        var model = Plot.Over(Plot.Logarithmic(across, points.Min(point => point.X) / 1.25, points.Max(point => point.X) * 1.25), Plot.Logarithmic(null, low / air, high * air));
        Array.ForEach(lines, model.Series.Add);
        return model;
    }

    private static Html Figure(RowResult row, Finding finding)
    {
        var measure = finding.Measure;
        var byWorkload = row.Samples.GroupBy(sample => sample.Trial.Workload).ToList();

        // The claim may depend on n, which differs between workloads of one N. It is drawn for the workload that sets its constant.
        var tightest = byWorkload.MaxBy(samples => samples.Max(sample => measure.Value(sample) / measure.Growth.At(sample.Trial.Capacity)))!;
        LineSeries[] lines =
        [
            Plot.Line(row.FromScratch.Select(sample => ((double)sample.Trial.InputSize, (double)(measure.OfPreprocessing(sample) ?? 0))).Where(point => point.Item2 > 0), Plot.Grey, LineStyle.Dot),
            .. byWorkload.Select((samples, index) => Plot.Line(
                samples.Select(sample => ((double)sample.Trial.InputSize, measure.Value(sample))), Looks[index % Looks.Length].Colour, marker: Looks[index % Looks.Length].Marker)).Reverse(),
            Plot.Line(tightest.Select(sample => ((double)sample.Trial.InputSize, finding.Constant * measure.Growth.At(sample.Trial.Capacity))), Plot.Ink, LineStyle.Dash),
        ];
        var title = $"{char.ToUpperInvariant(measure.Name[0])}{measure.Name[1..]}: {measure.Growth.Claim}{(finding.Holds ? "" : ", contradicted")}";
        var note = FormattableString.Invariant($"at most {finding.AtMost}; fitted slope {finding.Fit.Exponent:0.00}");
        return Plot.Figure($"{row.Algorithm}-{measure.Key}", title, note, LogLog("input size N", lines), Width, Height);
    }
}
