using System.Globalization;
using Dmpc.Checking.BlackBox;

namespace Dmpc.Cli.Checks;

/// <summary>The table of <c>check --growth</c>.</summary>
internal static class GrowthReport
{
    public static string Of(IReadOnlyList<int> sizes, IReadOnlyList<GrowthRow> rows)
    {
        static string Line(string first, IEnumerable<string> cells) => first.PadRight(14) + string.Concat(cells.Select(cell => cell.PadLeft(11)));
        static string Number(double? number, string format) => number?.ToString(format, CultureInfo.InvariantCulture) ?? "-";

        var steepest = rows.Where(row => row.Exponent is not null).MaxBy(row => row.Exponent);
        string[] lines =
        [
            "microseconds per update, by the number of vertices n. No answer was judged.",
            Line("workload", [.. sizes.Select(size => Number(size, "F0")), "exponent"]),
            .. rows.Select(row => Line(row.Workload, [.. sizes.Select((_, index) => Number(index < row.Times.Count ? row.Times[index].Seconds * 1e6 : null, "F1")), Number(row.Exponent, "F2")])),
            steepest is null ? "no workload was timed at two sizes, so there is no exponent" : $"an update takes time like n^{Number(steepest.Exponent, "F2")} on {steepest.Workload}, the steepest",
            .. rows.Where(row => row.Stopped is not null).Select(row => $"{row.Workload} stopped at a {row.Stopped}"),
        ];
        return string.Join('\n', lines);
    }
}
