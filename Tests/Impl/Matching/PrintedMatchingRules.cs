using System.Globalization;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>The evidence for docs/errata.md: each regression file breaks its rule as printed, at its last update, and passes the repair.</summary>
public sealed class PrintedMatchingRules
{
    [Theory]
    [InlineData("B1", "no alive neighbour of 0 has a light mate")]
    [InlineData("B2", "both ends of (0,5) are free")]
    [InlineData("B3", "share a vertex")]
    [InlineData("B4", "0 is heavy and free")]
    [InlineData("C1", "share a vertex")]
    [InlineData("C2", "4, 2, 3, 0 is an augmenting path")]
    [InlineData("C3", "4, 1, 3, 5 is an augmenting path")]
    [InlineData("C4", "0 is heavy and free")]
    [InlineData("C5", "2, 9, 10, 11 is an augmenting path")]
    [InlineData("C6", "5, 0, 2, 1 is an augmenting path")]
    [InlineData("C7", "8, 0, 2, 3 is an augmenting path")]
    public void FailsAsPrintedAndHoldsAsRepaired(string label, string fault)
    {
        var updates = Counterexample(label);
        var thresholds = Thresholds.Paper(MostEdges(updates));

        var faults = Faults(new PrintedMatching(thresholds, augments: label[0] == 'C', label), updates);

        Assert.All(faults[..^1], Assert.Null);
        Assert.Contains(fault, faults[^1], StringComparison.Ordinal);
        Assert.All(Faults(new PrintedMatching(thresholds, augments: label[0] == 'C', printed: null), updates), Assert.Null);
    }

    [Fact]
    public void TooSmallAnMLeavesNoLightMate()
    {
        var updates = Counterexample("B5");

        Assert.Contains(Faults(new PrintedMatching(Thresholds.Paper(1), augments: false, printed: null), updates), fault => fault?.EndsWith("has a light mate", StringComparison.Ordinal) == true);
        Assert.All(Faults(new PrintedMatching(Thresholds.Paper(MostEdges(updates)), augments: false, printed: null), updates), Assert.Null);
    }

    /// <summary>The first file that has the label, as signed edges.</summary>
    private static List<(int Sign, int U, int V)> Counterexample(string label)
    {
        var pattern = $"{char.ToLowerInvariant(label[0])}{label[1..].PadLeft(2, '0')}-*.txt";
        return
        [
            .. from line in File.ReadLines(Directory.GetFiles(Repository.PathOf("Tests", "Impl", "Regressions", "matching"), pattern).Order(StringComparer.Ordinal).First())
               where line[0] != '#'
               let words = line.Split(' ')
               select (words[0] == "+" ? 1 : -1, int.Parse(words[1], CultureInfo.InvariantCulture), int.Parse(words[2], CultureInfo.InvariantCulture)),
        ];
    }

    private static int MostEdges(List<(int Sign, int U, int V)> updates) => Enumerable.Range(1, updates.Count).Max(length => updates.Take(length).Sum(update => update.Sign));

    private static List<string?> Faults(PrintedMatching model, List<(int Sign, int U, int V)> updates) => updates.ConvertAll(update =>
    {
        (update.Sign > 0 ? model.Insert : (Action<int, int>)model.Delete)(update.U, update.V);
        return model.Fault;
    });
}
