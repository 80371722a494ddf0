using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>The autonomous systems of the internet in 2000 have hubs of over a thousand edges. DMPC_DATA names their folder.</summary>
[Trait("Suite", "RealData")]
public sealed class RealHubs
{
    [Theory]
    [InlineData("maximal")]
    [InlineData("three-halves")]
    public void TheInternetIsTornDownEdgeByEdge(string algorithm)
    {
        using var sandbox = new Sandbox();
        var graph = Path.Combine(Environment.GetEnvironmentVariable("DMPC_DATA") ?? "", "as20000102.txt");
        var deletions = File.ReadLines(graph).Where(line => line.Length > 0 && line[0] != '#').Select(line => $"- {line.Replace('\t', ' ')}").ToArray();
        new Random(1).Shuffle(deletions);
        File.WriteAllLines(sandbox.PathOf("deletions.txt"), deletions);

        var json = ToolRun.Of(["run", algorithm, sandbox.PathOf("deletions.txt"), "--start", graph, "--json"]).Json;

        Assert.Equal((12572, 0, 0), ((int)json["updates"]!["applied"]!, (int)json["edges"]!, (int)json["result"]!["matchingSize"]!));
        Assert.True((int)json["checks"]!["states"]! > 100);
    }
}
