using Dmpc.Checking;
using Dmpc.Checking.Coyote;
using Dmpc.Model;
using Dmpc.Reports;
using Dmpc.Storage;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Library;

/// <summary>What the tool attaches to a run, attached by a user of the library.</summary>
public sealed class ListenerTests
{
    private static readonly Catalogue Planted = Catalogue.BuiltIn.With(new ForestThatIgnoresWeights("wrong-msf"));

    [Fact]
    public void TheCheckerStopsAWrongAlgorithmAtTheUpdateThatShowsIt()
    {
        var (checker, report) = (new Checker(CheckMode.Every), new RunReport());
        using var forest = new DynamicForest<string>("wrong-msf", new() { Catalogue = Planted, Listeners = { checker, report } });
        forest.Load([new("Rome", "Oslo", 5), new("Oslo", "Bonn", 5)]);

        var error = Assert.Throws<ViolationException>(() => forest.Insert("Bonn", "Rome", 1));
        Assert.Equal("forest.minimum", error.Invariant);
        Assert.Contains("(Rome,Bonn)", error.Message);
        Assert.Equal(error.Message, Assert.Throws<ViolationException>(checker.CheckNow).Message);
        Assert.Throws<InvalidOperationException>(() => forest.Delete("Rome", "Oslo"));
        Assert.Contains("Step 2 violates <code>forest.minimum</code>", PageOf(report));
        Assert.Equal(PageOf(report), PageOf(report));
    }

    [Fact]
    public void DisposingChecksTheFinalState()
    {
        var forest = new DynamicForest<int>("wrong-msf", new() { Catalogue = Planted, Listeners = { new Checker(CheckMode.End) } });
        forest.Load([new(1, 2, 5), new(2, 3, 5)]);
        forest.Insert(1, 3, 1);

        Assert.Equal("forest.minimum", Assert.Throws<ViolationException>(forest.Dispose).Invariant);
    }

    [Fact]
    public void AStepThatTheCheckerRejectsIsNotSaved()
    {
        using var files = new Sandbox();
        var saved = new SavedGraph<int>(files.PathOf("graph.db"));
        using (var forest = saved.OpenForest("wrong-msf", new() { Catalogue = Planted, Listeners = { new Checker() } }))
        {
            forest.Load([new(1, 2, 5), new(2, 3, 5)]);
            Assert.Throws<ViolationException>(() => forest.Insert(1, 3, 1));
        }

        var checker = new Checker();
        using var reopened = saved.OpenForest("wrong-msf", new() { Catalogue = Planted, Listeners = { checker } });
        Assert.Equal((2, 1), (reopened.EdgeCount, checker.States));
    }

    [Theory]
    [InlineData("three-halves")]
    [InlineData("two-plus-eps")]
    [InlineData("solomon")]
    public void AReportCoversQueriesAndOutlivesItsGraph(string algorithm)
    {
        var report = new RunReport();
        using (var matching = new DynamicMatching<string>(algorithm, new() { Listeners = { report } }))
        {
            matching.Insert("a", "b");
            Assert.Contains("insert (a, b)", PageOf(report));
            matching.Drain();
            matching.TryGetMate("a", out _);
        }

        Assert.All((string[])["insert (a, b)", "finish all pending work", "mate a", "states were not checked"], text => Assert.Contains(text, PageOf(report)));
    }

    [Fact]
    public void AListenerServesOneGraph()
    {
        var options = new GraphOptions { Listeners = { new Checker() } };
        using var first = new DynamicForest<int>("msf", options);

        Assert.Throws<ArgumentException>(() => new DynamicForest<int>("msf", options));
        Assert.Throws<InvalidOperationException>(() => PageOf(new RunReport()));
    }

    [Fact]
    public void TheSuitesFindAWrongAlgorithmAndItsBugReplaysFromAFile()
    {
        using var files = new Sandbox();
        Assert.Equal("forest.minimum", Assert.Throws<ViolationException>(() => Guarantee.CheckAlgorithm(Planted[^1])).Invariant);
        CoyoteBug.Find(Planted[^1])!.Save(files.PathOf("bug.txt"));
        var bug = CoyoteBug.Load(files.PathOf("bug.txt"), Planted);

        Assert.Equal(3, bug.Updates.Count);
        Assert.Equal("forest.minimum", Assert.Throws<ViolationException>(() => bug.Replay()).Invariant);
        Assert.Throws<ParameterException>(() => CoyoteBug.Load(files.PathOf("bug.txt")));
    }

    private static string PageOf(RunReport report)
    {
        using var page = new StringWriter();
        report.WriteTo(page);
        return page.ToString();
    }
}
