using System.Globalization;
using System.Text.RegularExpressions;

namespace Dmpc.Cli.Traces;

/// <summary>The rounds of a stretch of a trace: how many, their words, and the busiest one's machines and words.</summary>
internal readonly partial record struct TraceCost(long Rounds, long Words, long MostActive, long MostWords)
{
    /// <summary>The number and the cost of the round that a line opens, if it opens one.</summary>
    public static (long Number, TraceCost Cost)? OfRound(string line)
    {
        if (!line.StartsWith("    round ", StringComparison.Ordinal) || Round().Match(line) is not { Success: true } match)
        {
            return null;
        }

        long Figure(int group) => long.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        return (Figure(1), new TraceCost(1, Figure(3), Figure(2), Figure(3)));
    }

    public static TraceCost operator +(TraceCost first, TraceCost second) =>
        new(first.Rounds + second.Rounds, first.Words + second.Words, Math.Max(first.MostActive, second.MostActive), Math.Max(first.MostWords, second.MostWords));

    [GeneratedRegex("^    round ([0-9]{1,18}): active ([0-9]{1,18}), words ([0-9]{1,18})$")]
    private static partial Regex Round();
}
