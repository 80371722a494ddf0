using Dmpc.Tests.Support;

namespace Dmpc.Tests.Reports;

[Trait("Suite", "Browser")]
public sealed class RunReportInBrowser(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Square = "+ a b\n+ b c\n+ c d\n+ a d 5\n- b c\n? a c\n";

    private readonly Sandbox _files = new();

    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Algorithms))]
    public async Task EveryFrameDrawsAndNothingIsRequested(string algorithm)
    {
        var page = await chromium.Open(_files.Report(algorithm, Square + "+ e\n- a\n+ f f\n- x y\n", "--drain", "--start", _files.Write("start.txt", "p q\nq a\n")));
        var frames = await page.Evaluate<int>("JSON.parse(document.getElementById('story').textContent).steps.reduce((sum, step) => sum + step.rounds.length + 1, 0)");
        await page.Evaluate<int>($"for (let frame = 1; frame < {frames}; frame++) document.getElementById('next-round').click(); 0");

        Assert.Equal("finish all pending work", await page.Text("#step-title"));
        Assert.Equal(["b", "c", "d", "e", "f", "p", "q"], (await page.Texts("#graph .name")).Order());
        Assert.Equal(["Rounds", "Active machines", "Words per round", "Memory", "Traffic"], await page.Texts("figure:has(svg) figcaption b"));
        Assert.True(await page.Evaluate<bool>("[...document.querySelectorAll('figure svg')].every(plot => plot.getBoundingClientRect().height > 200)"));
        Assert.Empty(await page.Incidents());
    }

    [Fact]
    public async Task KeysStepThroughUpdatesAndRounds()
    {
        var page = await chromium.Open(_files.Report("msf", Square));
        await page.Press("ArrowRight", times: 4, shift: true);
        await page.Press("ArrowRight", times: 3);

        Assert.Equal(("Step 5", "delete (b, c)"), (await page.Text("#step-label"), await page.Text("#step-title")));
        Assert.StartsWith("Round 3 of 4: ", await page.Text("#status"));
        Assert.Contains("Found edge=(a,d):5 atU=1 atV=6", await page.Texts("#messages td"));
        Assert.Equal(await page.Count("#messages tr"), await page.Count("#lanes .arrow.now"));
        Assert.Equal("abbccddccbba", string.Concat(await page.Texts("#panels .cell b")));

        await page.Press("ArrowRight", times: 2);
        Assert.Equal("After 4 rounds: (b, c) left and (a, d) entered the forest", await page.Text("#status"));
        Assert.Equal((3, 1, 1), (await page.Count(".edge.chosen"), await page.Count(".edge.entered[data-edge='0 3']"), await page.Count(".edge.left[data-edge='1 2']")));
        Assert.Equal("addccddaabba", string.Concat(await page.Texts("#panels .cell b")));

        await page.Press("ArrowLeft");
        Assert.StartsWith("Round 4 of 4: ", await page.Text("#status"));
        await page.Press("ArrowRight", times: 9, shift: true);
        Assert.Equal(("are a and c connected?", "After 4 rounds: yes"), (await page.Text("#step-title"), await page.Text("#status")));
        await page.Click("#previous-step");
        Assert.Equal("Step 5", await page.Text("#step-label"));
        Assert.Empty(await page.Incidents());
    }

    [Fact]
    public async Task RoundsDoNotShowTheLevelsOfTheOutcome()
    {
        var page = await chromium.Open(_files.Report("two-plus-eps", "+ a b\n"));
        Assert.Equal((2, 0), (await page.Count("#graph .name"), await page.Count("#graph .badge")));

        await page.Press("ArrowRight", shift: true);
        Assert.Equal(["0", "0"], await page.Texts("#graph .badge"));
    }

    [Fact]
    public async Task NamesThatLookLikeMarkupStayText()
    {
        string[] names = ["<script>", "</script><b>", "<!--", "&amp;\"'", "<img/src=x>", "Zoë{0}😀"];
        var page = await chromium.Open(_files.Report("components", string.Concat(names.Skip(1).Select(name => $"+ {names[0]} {name}\n"))));

        Assert.Equal("insert (<script>, </script><b>)", await page.Text("#step-title"));
        Assert.Contains("edge=(<script>,</script><b>)", await page.Text("#messages td"));
        await page.Press("ArrowRight", times: names.Length, shift: true);
        Assert.Equal(names, await page.Texts("#graph .name"));
        Assert.Equal((2, 0), (await page.Count("script"), await page.Count("img")));
        Assert.Empty(await page.Incidents());
    }

    [Fact]
    public async Task ViolationOpensOnItsWitness()
    {
        var page = await chromium.Open(_files.ReportOfLostEdge(Script.Parse("+b <script>")));

        Assert.StartsWith("Step 3 violates graph.stored: ", await page.Text("#verdict"));
        Assert.StartsWith("Violates graph.stored: ", await page.Text("#status.broken"));
        Assert.Equal((1, 1), (await page.Count(".halo.culprit"), await page.Count(".halo.culprit[data-edge='0 1']")));
        Assert.StartsWith("graph.stored Exactly the graph's edges", await page.Text(".checks .broken"));
        Assert.Empty(await page.Incidents());
    }

    [Fact]
    public async Task ReplayedBugOpensOnItsWitness()
    {
        var schedules = Directory.GetFiles(Repository.PathOf("Tests", "Coyote", "Schedules")).Order(StringComparer.Ordinal);
        var (bug, report) = (schedules.First(path => File.ReadLines(path).Contains("# broke levels.single-owner")), _files.PathOf("bug.html"));
        var replay = ToolRun.Of("replay", bug, "--report", report);
        var page = await chromium.Open(report);
        var culprit = await page.Text(".vertex.culprit .name");

        Assert.Equal(1, replay.ExitCode);
        Assert.StartsWith($"Violates levels.single-owner: {culprit} ", await page.Text("#status"));
        Assert.EndsWith((await page.Text("#status"))["Violates ".Length..], replay.Output.TrimEnd());
        Assert.Equal([culprit], (await page.Texts(".panel:nth-child(3) .cell.culprit b")).Distinct());
        Assert.Contains(replay.Output.TrimEnd(), await page.Texts("#result dd"));

        await page.Press("ArrowLeft");
        Assert.Equal(0, await page.Count(".culprit"));
        Assert.Empty(await page.Incidents());
    }

    [Theory]
    [InlineData("""<img src="missing.png">""", "request file:")]
    [InlineData("""<meta http-equiv="Content-Security-Policy" content="default-src 'none'"><script>1</script>""", "console ")]
    [InlineData("<script>missing()</script>", "error ")]
    public async Task IncidentsAreNoticed(string markup, string incident)
    {
        var page = await chromium.Open(_files.Write("faulty.html", markup));

        Assert.Contains(await page.Incidents(), noticed => noticed.StartsWith(incident, StringComparison.Ordinal));
    }
}
