using Dmpc.Spec;

namespace Dmpc.Tests.Spec;

/// <summary>The small types that everything else is written in.</summary>
public sealed class ValueTests
{
    [Fact]
    public void TwoOperationsAddTheirRoundsAndKeepTheirPeaks() => Assert.Equal(new Cost(7, 5, 60), new Cost(3, 5, 20).Then(new(4, 2, 60)));

    [Fact]
    public void TheEdgesOfACliqueHashApart() =>
        Assert.InRange((from u in Enumerable.Range(0, 100) from v in Enumerable.Range(0, u) select new Edge(u, v).GetHashCode()).Distinct().Count(), 4900, 4950);

    [Fact]
    public void AnUpdateOfAVertexRenamesItOnce() => Assert.All([Update.AddVertex("a"), Update.RemoveVertex("a"), new(UpdateKind.DeclareVertex, "a", "a")], update =>
    {
        var calls = 0;

        Assert.Equal(new Update<int>(update.Kind, 1, 1), update.Rename(_ => ++calls));
    });

    [Fact]
    public void OnlyOneIsSingular() =>
        Assert.Equal(["0 states", "1 vertex", "2 vertices"], [Text.Count(0, "state"), Text.Count(1, "vertex", "vertices"), Text.Count(2, "vertex", "vertices")]);

    [Theory]
    [InlineData("a\u001b\u202a\u202e\u2066\u2069", @"a\u001b\u202a\u202e\u2066\u2069")]
    [InlineData("a\t\n\u2029\u202f\u2065\u206a", "a\t\n\u2029\u202f\u2065\u206a")]
    public void ExactlyWhatATerminalObeysIsSpelledOut(string text, string inert) => Assert.Equal(inert, Text.Inert(text));

    [Theory]
    [InlineData("mfs", "msf")]
    [InlineData("mxx", null)]
    [InlineData("fsm", null)]
    [InlineData("smfx", null)]
    [InlineData("--SOLOMAN", "solomon")]
    [InlineData("hal", "three-halves")]
    [InlineData("ha", null)]
    [InlineData("unheard-of", null)]
    public void ANameIsSuggestedIfItIsCloseOrContainsWhatWasTyped(string typed, string? meant) =>
        Assert.Equal(meant is null ? "" : $" Did you mean '{meant}'?", Spelling.Suggest(typed, ["msf", "solomon", "three-halves"]));

    [Theory]
    [InlineData(100, true)]
    [InlineData(101, false)]
    public void AVeryLongNameIsNotCompared(int letters, bool suggests) => Assert.Equal(suggests, Spelling.Suggest(new('a', letters), [new string('a', 99) + "b"]) != "");
}
