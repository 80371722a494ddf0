using System.IO.Compression;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Hosting.Storage;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Project.Released;

/// <summary>Release 0.1.0 wrote the files in the folder of that name. Every later release has to open them, so they are never written again.</summary>
public sealed class ReleasedFiles : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public static TheoryData<string> Algorithms => [.. Directory.GetDirectories(PathOf("")).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheToolsStateHasItsGraphItsSolutionAndItsPlaceInTheInput(string name)
    {
        var resumed = ToolRun.Of(
            "run", name, PathOf("generated.txt"), "--state", Unpacked(name, "tool.db"), "--resume", "--check", "every", "--json",
            "--changes", _sandbox.PathOf("changes.tsv"), "--solution", _sandbox.PathOf("now.tsv")).Json;
        var fresh = ToolRun.Of("run", name, PathOf("generated.txt"), "--json").Json;

        Assert.Equal(((int)fresh["vertices"]!, (int)fresh["edges"]!, 0), ((int)resumed["vertices"]!, (int)resumed["edges"]!, (int)resumed["updates"]!["applied"]!));
        static string Ends(IEnumerable<string> fields) => string.Join('\t', fields.Take(2));
        var solution = File.ReadLines(PathOf($"{name}/tool.tsv")).Select(line => Ends(line.Split('\t'))).ToHashSet();
        Assert.All(File.ReadLines(_sandbox.PathOf("changes.tsv")).Select(line => line.Split('\t')), change =>
            Assert.True(change[1] == "+" ? solution.Add(Ends(change[2..])) : solution.Remove(Ends(change[2..]))));
        Assert.Equal(File.ReadLines(_sandbox.PathOf("now.tsv")).Select(line => Ends(line.Split('\t'))).ToHashSet(), solution);
    }

    /// <summary>The file was copied while its graph was open, so much of it is in the log.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheLibrarysStateHasEveryVertexEdgeAndWeight(string name)
    {
        var file = new SavedGraph<string>(Unpacked(name, "library.db"));

        using DynamicGraph<string> graph = IsMatching(name) ? file.OpenMatching(name) : file.OpenForest(name);

        var stored = graph.Solution.Except(file.Rebuild?.Entered ?? []).Concat(file.Rebuild?.Left ?? []);
        string[] lines = [.. graph.Vertices, .. graph.Edges().Select(edge => $"{edge}"), .. stored.Select(edge => $"* {edge}")];
        Assert.Equal(File.ReadLines(PathOf($"{name}/library.txt")).ToHashSet(), lines.Select(Text.Escape).ToHashSet());
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AnUpdateRaisesTheFormatVersionAndLosesNothing(string name) => Assert.All([Unpacked(name, "tool.db"), Unpacked(name, "library.db")], state =>
    {
        var before = StateFiles.Graph(state);
        Assert.Equal(1, StateFiles.FormatVersion(state));
        string[] command = ["run", name, "-", "--state", state, "--check", "every", "--changes", "-"];
        static IEnumerable<string> Changes(ToolRun run) => run.Succeeded().Output.Split('\n').Where(line => line.Contains('\t'));

        var changes = Changes(ToolRun.Piped("+ new newer\n", command));

        Assert.Equal(StateDatabase.FormatVersion, StateFiles.FormatVersion(state));
        Assert.Equal(["new", "newer", "new newer 1"], StateFiles.Graph(state).Except(before).OrderBy(line => line.Length));
        Assert.Empty(before.Except(StateFiles.Graph(state)));
        Assert.Equal(changes, Changes(ToolRun.Piped("+ new newer\n", [.. command, "--resume", "--changes-after", "-1"])));
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheToolWritesTheSameTrace(string name)
    {
        var fixtures = Repository.PathOf("Tests", "Hosting", "Storage", "Fixtures");
        ToolRun.Of(
            "run", name, Path.Join(fixtures, "updates.txt"), "--start", Path.Join(fixtures, "start.txt"), "--capacity", "2,1", "--drain",
            "--trace", _sandbox.PathOf("now.trace")).Succeeded();

        Assert.StartsWith("the traces are the same", ToolRun.Of("diff", Unpacked(name, "tool.trace"), _sandbox.PathOf("now.trace")).Output);
    }

    /// <summary>Users keep such traces as snapshots in their own tests.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheLibraryWritesTheSameTrace(string name)
    {
        using var trace = new StringWriter();
        var options = new GraphOptions { Trace = trace };
        using DynamicGraph<string> graph = IsMatching(name) ? new DynamicMatching<string>(name, options) : new DynamicForest<string>(name, options);

        LibraryCalls.Make(graph);

        Assert.StartsWith("the traces are the same", ToolRun.Piped(trace.ToString(), "diff", Unpacked(name, "library.trace"), "-").Output);
    }

    /// <summary>No bug stands behind these schedules. They start on a tiny cluster, so a replay also has to grow as it did then.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void ASchedulePlaysToItsEnd(string name) =>
        Assert.Contains("The schedule ran clean", ToolRun.Of("replay", PathOf($"{name}/schedule.txt")).Succeeded().Output);

    public void Dispose() => _sandbox.Dispose();

    /// <summary>The line is as release 0.1.0 wrote it.</summary>
    [Fact]
    public void TheVertexThatSetsOffARebuildHasItsNameInTheTrace() => Assert.Contains(
        "m2 -> m2 WhichGrow [d]", ToolRun.Piped("+ a b\n+ c d\n", "run", "components", "-", "--capacity", "2,2", "--trace", "-").Succeeded().Output);

    private static string PathOf(string name) => Repository.PathOf("Tests", "Project", "Released", "0.1.0", name);

    private static bool IsMatching(string name) => Catalogue.BuiltIn.Named(name).Specify(new()).Problem == Problem.Matching;

    private string Unpacked(string algorithm, string name)
    {
        using var packed = new GZipStream(File.OpenRead(PathOf($"{algorithm}/{name}.gz")), CompressionMode.Decompress);
        using var file = File.Create(_sandbox.PathOf(name));
        packed.CopyTo(file);
        return file.Name;
    }
}
