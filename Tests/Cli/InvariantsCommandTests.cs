using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

public sealed class InvariantsCommandTests
{
    [Fact]
    public void ListsEveryRequirementOnce() => Assert.Equal(
        Invariants.All.Concat(Oracle.Invariants).Concat(Limits.All).Select(each => $"{each.Id}\t{each.Place}\t{each.Statement}").Order(),
        ToolRun.Of("invariants").Succeeded().Output.TrimEnd().Split('\n').Order());

    [Fact]
    public void ListsOnlyThoseOfOneAlgorithm()
    {
        Assert.Contains("matching.no-short-augmenting-path", ToolRun.Of("invariants", "three-halves").Succeeded().Output);
        Assert.DoesNotContain("matching.no-short-augmenting-path", ToolRun.Of("invariants", "maximal").Succeeded().Output);
        Assert.Equal(2, ToolRun.Of("invariants", "maximum").ExitCode);
    }
}
