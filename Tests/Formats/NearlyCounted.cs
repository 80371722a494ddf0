using Dmpc.Tests.Support;

namespace Dmpc.Tests.Formats;

/// <summary>A first line that is nearly the counts of the 12 edges below it.</summary>
public sealed class NearlyCounted
{
    [Theory]
    [InlineData(12, 12, false)]
    [InlineData(11, 13, true)]
    [InlineData(14, 13, true)]
    [InlineData(15, 13, false)]
    public void IsAnEdgeWithAWarning(int declared, int edges, bool warns)
    {
        using var sandbox = new Sandbox();
        var file = sandbox.Write("graph.txt", $"20 {declared}\n" + string.Concat(Enumerable.Range(1, 12).Select(vertex => $"{(vertex * 7 % 5) + 13} {vertex}\n")));

        var run = ToolRun.Of("run", "components", file, "--json");

        Assert.Equal((edges, warns), ((int)run.Json["edges"]!, run.Error.Contains("give --format counted", StringComparison.Ordinal)));
    }
}
