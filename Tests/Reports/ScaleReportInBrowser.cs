using Dmpc.Tests.Checking.Scaling;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Reports;

[Trait("Suite", "Browser")]
public sealed class ScaleReportInBrowser(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task EveryClaimHasItsPlotAndNothingIsRequested()
    {
        ToolRun.Of("scale", "components", "msf", "--largest", "10000", "--report", _files.PathOf("scale.html")).Succeeded();
        var page = await chromium.Open(_files.PathOf("scale.html"));

        Assert.Equal(["Rounds: O(1)", "Active machines: O(√N)", "Words per round: O(√N)", "Machine memory: O(√N)"], await page.Texts("#row-msf figure:has(svg) b"));
        Assert.Equal((2, 2, 2, 0), (await page.Count("#saving tbody tr"), await page.Count("#larger svg"), await page.Count("#entropy svg"), await page.Count(".broken")));
        Assert.True(await page.Evaluate<bool>("(ids => new Set(ids).size === ids.length)([...document.querySelectorAll('[id]')].map(element => element.id))"));
        Assert.Empty(await page.Incidents());
    }

    [Fact]
    public async Task ContradictedClaimIsMarked()
    {
        Saboteur.Hoarder.Scale("--report", _files.PathOf("scale.html"));
        var page = await chromium.Open(_files.PathOf("scale.html"));

        Assert.Contains("claims O(√N) for machine memory", await page.Text("#verdict.broken"));
        Assert.Equal((1, "Machine memory: O(√N), contradicted"), (await page.Count("#table td.broken"), await page.Text("#components-machineMemory b")));
    }
}
