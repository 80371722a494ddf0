using Dmpc.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dmpc.Tests.Project;

/// <summary>The meter sees fields, replies and what is given to <c>Keep</c>. No built-in leader holds anything else across an exchange.</summary>
public sealed class LeadersHoldNothingUnmetered
{
    private static readonly string[] FixedInSize =
    [
        // One record of the reduction.
        "Processor.Fetch: cells", "RemoteMemory.Read: cells", "RemoteMemory.Write: cells",

        // A question about one vertex or edge.
        "ForestMachine.Lead: request",

        // It fetches one vertex at a time.
        "ThreeHalvesMatching.SettleStartingGraph: Storage.Statistics.PendingVertices()",
    ];

    [Fact]
    public void InTheAlgorithms()
    {
        var files = Directory.EnumerateFiles(Repository.PathOf("Impl"), "*.cs", SearchOption.AllDirectories).Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj"));
        var dialogues = Read("Dmpc.Core", files.Select(File.ReadAllText));

        Assert.Superset(new HashSet<string> { "BatchLeader.Lead", "MaximalMatching.Settle", "ArbiterMachine.RunSchedulers", "LevelForest.Search" }, dialogues.Waiting.ToHashSet());
        Assert.Equal(FixedInSize.Order(), dialogues.Unmetered);
    }

    [Theory]
    [InlineData("List<int> seen = []; Exchange(); seen.Add(1);", "seen")]
    [InlineData("List<int> seen = []; Wait(); seen.Add(1);", "seen")]
    [InlineData("List<int> seen = []; while (seen.Count < 9) { seen.Add(1); Wait(); }", "seen")]
    [InlineData("var seen = new int[9]; foreach (var item in seen) { Wait(); }", "seen")]
    [InlineData("Wait(); _ = request.Sender;", "request")]
    [InlineData("var pair = (1, new List<int>()); Wait(); pair.Item2.Add(1);", "pair")]
    [InlineData("var text = Activator.CreateInstance<System.Text.StringBuilder>(); Wait(); text.Clear();", "text")]
    [InlineData("List<int> seen = []; { using var kept = Keep(seen); } Wait(); seen.Add(1);", "seen")]
    [InlineData("List<int> seen = []; using var kept = Keep(seen); Wait(); seen.Add(1);", null)]
    [InlineData("List<int> seen = []; seen.Add(1); var count = seen.Count; Wait(); Draw(count);", null)]
    public void InAPlantedLeader(string dialogue, string? held)
    {
        var source = $"abstract class Planted : Dmpc.Model.Machine {{ public override void Lead(Dmpc.Model.Message request) {{ {dialogue} }} void Wait() => Exchange(); }}";

        Assert.Equal(held is null ? [] : [$"Planted.Lead: {held}"], Read("Planted", [source]).Unmetered);
    }

    private static Dialogues Read(string assembly, IEnumerable<string> sources) => new(CSharpCompilation.Create(
        assembly,
        sources.Append(Example.ImplicitUsings).Select(source => CSharpSyntaxTree.ParseText(source)),
        Example.References.Where(reference => Path.GetFileNameWithoutExtension(reference.Display) != assembly),
        new(OutputKind.DynamicallyLinkedLibrary)));
}
