namespace Dmpc.Spec;

/// <summary>How fast a cost may grow.</summary>
/// <param name="Claim">As the paper writes it.</param>
/// <param name="At">Its value for a graph's size, without any constant.</param>
/// <param name="Unit">The function that <paramref name="At"/> computes; empty for a constant.</param>
public sealed record Growth(string Claim, string Unit, Func<Capacity, double> At)
{
    /// <summary>O(1).</summary>
    public static Growth Constant { get; } = new("O(1)", "", _ => 1);

    /// <summary>O(√N).</summary>
    public static Growth Root { get; } = new("O(√N)", "√N", size => Math.Sqrt(size.InputSize));

    /// <summary>O(N).</summary>
    internal static Growth Linear { get; } = new("O(N)", "N", size => size.InputSize);

    /// <summary>O(n/√N).</summary>
    public static Growth VerticesOverRoot { get; } = new("O(n/√N)", "n/√N", size => size.Vertices / Math.Sqrt(size.InputSize));

    /// <summary>Õ(1) names no power, and some power fits any finite measurement. So each row commits to that of its enforced bound.</summary>
    public static Growth Polylogarithm(int power) => new("Õ(1)", $"log{(power == 1 ? "" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[power])} N", size => Math.Pow(Math.Log2(size.InputSize), power));
}

/// <summary>What an algorithm claims of its cost: a row of the paper's Table 1, or a further one.</summary>
/// <param name="Amortized">Whether <paramref name="Rounds"/> is claimed of the mean, and not of every update.</param>
public sealed record TableRow(string Problem, Growth Rounds, Growth ActiveMachines, Growth WordsPerRound, bool Amortized = false);

/// <summary>The paper's results, in its order. Every row also claims O(√N) words per machine.</summary>
public static class TableOne
{
    internal static TableRow Maximal { get; } = new("maximal matching", Growth.Constant, Growth.Constant, Growth.Root);

    internal static TableRow ThreeHalves { get; } = new("3/2-approximate matching", Growth.Constant, Growth.VerticesOverRoot, Growth.Root);

    internal static TableRow TwoPlusEpsilon { get; } = new("(2+ε)-approximate matching", Growth.Constant, Growth.Polylogarithm(3), Growth.Polylogarithm(4));

    internal static TableRow Components { get; } = new("connected components", Growth.Constant, Growth.Root, Growth.Root);

    internal static TableRow MinimumForest { get; } = new("minimum spanning forest", Growth.Constant, Growth.Root, Growth.Root);

    internal static TableRow ReducedMatching { get; } = new("maximal matching, by reduction", Growth.Constant, Growth.Constant, Growth.Constant, Amortized: true);

    internal static TableRow ReducedComponents { get; } = new("connected components, by reduction", Growth.Polylogarithm(2), Growth.Constant, Growth.Constant, Amortized: true);

    internal static TableRow ReducedMinimumForest { get; } = new("minimum spanning forest, by reduction", Growth.Polylogarithm(4), Growth.Constant, Growth.Constant, Amortized: true);

    /// <summary>The claims of the batched matchings for a single update, which are no rows of the paper.</summary>
    internal static TableRow Batched(bool augments) =>
        new($"{(augments ? ThreeHalves : Maximal).Problem}, in batches", Growth.Constant, Growth.Root, Growth.Linear);

    /// <summary>The eight rows.</summary>
    public static IReadOnlyList<TableRow> Rows { get; } =
        [Maximal, ThreeHalves, TwoPlusEpsilon, Components, MinimumForest, ReducedMatching, ReducedComponents, ReducedMinimumForest];
}
