using Dmpc.Checking.Coyote;
using Dmpc.Levels;
using Dmpc.Model;

namespace Dmpc.Benchmarks;

/// <summary>The table of docs/coyote.md: how soon each strategy finds a bug without each required rule. The counts repeat exactly.</summary>
internal static class FirstBugs
{
    private const int MostIterations = 100;

    private static readonly Algorithm Levels = Catalogue.BuiltIn.Named("two-plus-eps");

    /// <param name="rules">With none, all that are required.</param>
    public static void Run(string[] rules)
    {
        Console.WriteLine($"| Without | {string.Join(" | ", Strategy.All.Select(strategy => strategy.Name))} |\n|---|{string.Concat(Strategy.All.Select(_ => "---|"))}");
        foreach (var rule in rules.Length > 0 ? rules : ConflictRule.All.Where(rule => rule.Required).Select(rule => rule.Name))
        {
            var medians = Strategy.All.Select(strategy => Median(rule, strategy)).Select(median => median > MostIterations ? $"over {MostIterations}" : $"{median}");
            Console.WriteLine($"| `{rule}` | {string.Join(" | ", medians)} |");
        }
    }

    /// <summary>Of the seeds 1 to 3. The third search stops once it can no longer change the median.</summary>
    private static int Median(string rule, Strategy strategy)
    {
        int Iterations(int seed, int most)
        {
            Dictionary<string, string> settings = new() { [LevelsSettings.Without] = rule };
            var found = Explorer.Explore(Levels, number => TinyScenarios.Draw(Levels, settings, number), new SearchPlan(most, seed) { Strategy = strategy });
            return found.Bug is null ? most + 1 : found.Iterations;
        }

        var (first, second) = (Iterations(1, MostIterations), Iterations(2, MostIterations));
        var (low, high) = (Math.Min(first, second), Math.Max(first, second));
        return low == high ? low : Math.Clamp(Iterations(3, high - 1), low, high);
    }
}
