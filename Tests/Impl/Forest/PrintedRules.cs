using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>The evidence for section 5 of docs/errata.md: each counterexample fails as printed, and holds once repaired.</summary>
public sealed class PrintedRules
{
    private static readonly Update<string>[] Moves =
    [
        .. from u in Enumerable.Range(0, PrintedForest.Vertices)
           from v in Enumerable.Range(0, PrintedForest.Vertices)
           where u != v
           from move in Script.Parse($"+{u} {v}, +{u} {v} 2" + (u < v ? $", -{u} {v}" : ""))
           select move,
    ];

    [Theory]
    [InlineData(Misprint.A1, "+0 1, +0 2", "tour", "0:1,1,4,4 1:2,3 2:2,3")]
    [InlineData(Misprint.A2, "+0 1, +0 2", "tour", "0:1,2,5,8 1:6,7 2:3,4")]
    [InlineData(Misprint.A3, "+0 1", "tour", "0:2,5 1:3,4")]
    [InlineData(Misprint.A4, "+0 1, +2 0", "tour", "0:2,3,4,7 1:5,6 2:1,8")]
    [InlineData(Misprint.A5, "+0 1, +2 1", "tour", "0:4,5 1:2,3,6,6 2:1,7")]
    [InlineData(Misprint.A6ShiftingX, "+0 1", "tour", "0:5,8 1:2,3")]
    [InlineData(Misprint.A6SparingX, "+0 1, +0 2", "tour", "0:1,1,4,4 1:6,7 2:2,3")]
    [InlineData(Misprint.A7, "+0 1, -0 1", "tour", "1:0,1")]
    [InlineData(Misprint.A8, "+0 1, +0 2, +1 2, -0 1", "deleted edge", "0:1,4,5,8 1:2,3 2:6,7")]
    [InlineData(Misprint.A9, "+0 1, +0 2, +3 1", "f and l", "0:4,5,8,9 1:2,3,10,11 2:6,7 3:1,12")]
    [InlineData(Misprint.A11, "+0 1 2, +0 2, +1 2", "weight", "0:1,4,5,8 1:6,7 2:2,3")]
    [InlineData(Misprint.A12, "+0 1 2, +0 2, +1 2, -1 2", "components", "0:2,3 2:1,4")]
    public void CounterexampleFailsAsPrintedAndNoShorterOneDoes(Misprint misprint, string script, string fault, string indexes)
    {
        var updates = Script.Parse(script);
        var printed = PrintedForest.After(misprint, updates);

        Assert.Equal((fault, indexes), (printed.Fault, printed.Indexes));
        Assert.Null(PrintedForest.After(Misprint.None, updates).Fault);
        Assert.All(Sequences(updates.Length - 1), shorter => Assert.Null(PrintedForest.After(misprint, shorter).Fault));
    }

    [Theory]
    [InlineData(Misprint.A1, "+0 1, +0 2, -0 1", 0, 2)]
    [InlineData(Misprint.A8, "+0 1, +0 2, +1 2, -0 1, -0 2", 0, 1)]
    [InlineData(Misprint.A9, "+0 1, +0 2, +3 1, -0 1", 0, 2)]
    [InlineData(Misprint.A12, "+0 1 2, +0 2, +1 2, -1 2", 0, 1)]
    public void MisprintLeadsToAWrongAnswer(Misprint misprint, string script, int u, int v)
    {
        var repaired = PrintedForest.After(Misprint.None, Script.Parse(script));

        Assert.Null(repaired.Fault);
        Assert.NotEqual(repaired.Connected(u, v), PrintedForest.After(misprint, Script.Parse(script)).Connected(u, v));
    }

    [SeededProperty(300)]
    public void RepairedRulesHold(byte[] picks) =>
        Assert.Null(PrintedForest.After(Misprint.None, picks.Select(pick => Moves[pick % Moves.Length])).Fault);

    [Fact]
    public void A10ACutCanRemoveEveryPositionThatANonTreeEdgeCouldCache()
    {
        Assert.Equal("0:1,8 1:2,3,6,7 2:4,5", PrintedForest.After(Misprint.None, Script.Parse("+0 1, +1 2, +0 2")).Indexes);
        Assert.Equal("1:1,4 2:2,3", PrintedForest.After(Misprint.None, Script.Parse("+0 1, +1 2, -0 1")).Indexes);
    }

    /// <summary>Two lone satellites join a lone centre, so φ and f are 0, and ψ is 0 for the first and the first's size for the second.</summary>
    [Theory]
    [InlineData(0, 4, "1:2,3 2:2,3", false)]
    [InlineData(0, 1, "1:2,3 2:2,3", false)]
    [InlineData(4, 4, "1:2,3 2:18,19", false)]
    [InlineData(4, 1, "1:2,3 2:6,7", true)]
    public void A13OnlyASizeWithTheNewEdgeAndNoFactorPlacesABatch(int size, int factor, string indexes, bool right)
    {
        string Placed(int satellite, int psi) => $"{satellite}:{(factor * psi) + 2},{(factor * psi) + 3}";
        var oneByOne = PrintedForest.After(Misprint.None, Script.Parse("+0 2, +0 1")).Indexes;

        Assert.Equal(indexes, $"{Placed(1, psi: 0)} {Placed(2, psi: size)}");
        Assert.Equal(right, oneByOne == "0:1,4,5,8 " + indexes);
    }

    [Fact]
    public void A14AndA16TheFourIndexesOfAnEdgeMoveByDifferentAmounts()
    {
        Assert.Equal("0:1,4 1:2,3", PrintedForest.After(Misprint.None, Script.Parse("+0 1")).Indexes);
        Assert.Equal("0:1,8 1:2,3,6,7 2:4,5", PrintedForest.After(Misprint.None, Script.Parse("+0 1, +1 2")).Indexes);
    }

    private static IEnumerable<Update<string>[]> Sequences(int length) =>
        length == 0 ? [[]] : Sequences(length - 1).SelectMany(earlier => Moves.Select(Update<string>[] (move) => [.. earlier, move]));
}
