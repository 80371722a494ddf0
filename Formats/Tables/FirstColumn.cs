using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;

namespace Dmpc.Formats.Tables;

/// <summary>Signs that a table's first column holds something other than vertices.</summary>
internal static class FirstColumn
{
    /// <summary>Contact data such as SocioPatterns' has "t i j": dates, Unix times, or steps of 20 seconds.</summary>
    public static bool HoldsTimes(List<Row> rows)
    {
        if (rows.Count == 0 || TimeReader.IsDate(rows[0][0]))
        {
            return rows.Count > 0 && !TimeReader.IsDate(rows[0][1]);
        }

        List<long> Numbers(int column) => rows.ConvertAll(row => NumberReader.TryWhole(row[column], out var number) ? number : -1);
        static bool AreUnixTimes(List<long> numbers) => numbers.TrueForAll(number => number is > 500_000_000 and < 4_000_000_000);
        static bool AreSteps(List<long> numbers) => numbers.TrueForAll(number => number >= 0 && number % 20 == numbers[0] % 20);

        var (first, second) = (Numbers(0), Numbers(1));
        return (rows.Count > 1 && AreUnixTimes(first) && second.TrueForAll(number => number < 100_000_000) && !AreUnixTimes(Numbers(2)))
            || (AreSteps(first) && !AreSteps(second) && first.Distinct().Count() >= 3 && first.SequenceEqual(first.Order()) && first.Intersect(second).Count() < 2);
    }

    /// <summary>Whether no two rows have the same value in a column.</summary>
    public static bool HoldsRowIds(List<Row> rows, int column) => rows.Count > 2 && Values(rows, column).Count == rows.Count;

    /// <summary>Whether the source column looks like the rows' numbers or names, and the two columns after it like an edge's ends.</summary>
    public static bool HidesEnds(List<Row> rows, int source, int target)
    {
        if (rows.Count < 8 || rows[0].Count <= target + 1 || !HoldsRowIds(rows, source))
        {
            return false;
        }

        var counts = NumberReader.TryWhole(rows[0][source], out var first) && rows.Index().All(row => NumberReader.TryWhole(row.Item[source], out var id) && id == first + row.Index);
        return (counts || !Values(rows, source).Overlaps(Values(rows, target))) && LookLikeEnds(rows, target);
    }

    /// <summary>Whether a column and the next draw on the same values.</summary>
    public static bool LookLikeEnds(List<Row> rows, int column)
    {
        var (one, other) = (Values(rows, column), Values(rows, column + 1));
        return other.Count > 2 && 2 * one.Count(other.Contains) >= Math.Min(one.Count, other.Count) && 2 * other.Count >= one.Count;
    }

    public static HashSet<string> Values(List<Row> rows, int column) => [.. rows.Select(row => row[column].ToString())];

    /// <summary>As in a DynGraphLab sequence that lost its header.</summary>
    public static bool HoldsOpcodes(List<Row> rows) =>
        rows.Count >= 10 && rows.TrueForAll(row => row.Count == 3 && row[0] is "0" or "1" or "2" && row.IsWhole(1) && row.IsWhole(2))
        && (!rows.Exists(row => row[0] is "2") || (!rows.Exists(row => row[0] is "0") && rows.Zip(rows.Skip(1)).Any(pair => pair.First[0] is "2" && pair.Second[0] is "1")));
}
