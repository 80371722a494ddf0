using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Hosting.Orleans;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>Saved state in the library. A copy of an open file is what a crash at that moment would leave.</summary>
public sealed class SavedGraphTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    private string Path => _sandbox.PathOf("graph.db");

    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void AGraphThatCrashesAndIsReopenedActsLikeOneThatStayedOpen(string name)
    {
        var matching = Catalogue.BuiltIn.Named(name).Specify(new()).Problem == Problem.Matching;
        using DynamicGraph<int> unbroken = matching ? new DynamicMatching<int>(name) : new DynamicForest<int>(name);
        var (random, path) = (SeededRandom.For(Depth.Seed, 5), Path);
        for (var life = 0; life < 4; life++)
        {
            var file = new SavedGraph<int>(path);
            using DynamicGraph<int> saved = matching ? file.OpenMatching(name) : file.OpenForest(name);
            Assert.Null(file.Rebuild);
            Assert.Equal(unbroken.Vertices, saved.Vertices);
            Assert.Equal(unbroken.Solution, saved.Solution);
            file.Group(() =>
            {
                for (var call = 0; call <= Depth.Cases(60); call++)
                {
                    var (kind, u, v) = (life + call == 0 ? -1 : call == Depth.Cases(60) ? 9 : random.Next(14), random.Next(20), random.Next(20));
                    Assert.Equal(Call(unbroken, kind, u, v), Call(saved, kind, u, v));
                    Assert.Equal(unbroken.LastCost, saved.LastCost);
                }
            });
            File.Copy(path, path += "+");
        }
    }

    [Fact]
    public void AnUpdateIsInTheFileWhenItsCallReturns()
    {
        using var forest = new SavedGraph<string>(Path).OpenForest("msf");

        forest.Insert("a", "\ud800 \t", 2.5);

        File.Copy(Path, Path + "+");
        Assert.Equal(["a", "\ud800 \t", "a \ud800 \t 2.5"], StateFiles.Graph(Path + "+"));
    }

    [Fact]
    public void TheToolAndTheLibraryShareTheirFiles()
    {
        ToolRun.Piped("+ 1 2 5\n+ 2 3 4\n", "run", "msf", "-", "--state", Path, "--seed", "9").Succeeded();
        using (var forest = new SavedGraph<long>(Path).OpenForest("msf"))
        {
            Assert.Equal([new GraphEdge<long>(1, 2, 5)], forest.Insert(1, 3, 1).Left);
        }

        Assert.Equal(5, (double)ToolRun.Piped("+ 007 7 0\n", "run", "msf", "-", "--state", Path, "--json").Json["result"]!["forestWeight"]!);
        Assert.Contains("'007'", Assert.Throws<InvalidDataException>(() => new SavedGraph<long>(Path).OpenForest("msf")).Message);
        Assert.Throws<ArgumentException>(() => new SavedGraph<string>(Path).OpenForest("components"));
        Assert.Throws<ArgumentException>(() => new SavedGraph<string>(Path).OpenForest("msf", new GraphOptions { Seed = 2 }));
    }

    [Fact]
    public void TheToolResumesAFileThatTheLibraryMade()
    {
        using (var forest = new SavedGraph<string>(Path).OpenForest("components"))
        {
            forest.Insert("a", "b");
        }

        Assert.StartsWith("yes\n", ToolRun.Piped("+ b c\n? a c\n", "run", "components", "-", "--state", Path, "--resume").Succeeded().Output);
    }

    [Fact]
    public void TheToolDrainsAgainAfterTheLibrarysUpdates()
    {
        bool Drains() => ToolRun.Of("run", "two-plus-eps", "--state", Path, "--drain", "--trace", "-").Succeeded().Output.Contains("step 2: drain", StringComparison.Ordinal);
        ToolRun.Piped("+ a b\n", "run", "two-plus-eps", "-", "--state", Path, "--drain").Succeeded();
        Assert.False(Drains());

        using (var matching = new SavedGraph<string>(Path).OpenMatching("two-plus-eps"))
        {
            matching.Insert("b", "c");
            matching.Delete("a", "b");
        }

        Assert.True(Drains());
    }

    [Fact]
    public void WithoutItsImagesAGraphIsRebuiltAndTheDifferenceIsTold()
    {
        HashSet<GraphEdge<int>> solution;
        using (var forest = new SavedGraph<int>(Path).OpenForest("components"))
        {
            Enumerable.Range(0, 6).Reverse().SelectMany(u => Enumerable.Range(0, u).Select(v => (u, v))).ToList().ForEach(edge => forest.Insert(edge.u, edge.v));
            forest.Delete(5, 4);
            forest.Delete(5, 0);
            forest.Insert(5, 0);
            solution = [.. forest.Solution];
        }

        StateFiles.Execute(Path, "DELETE FROM pages WHERE section = 'images'");
        var file = new SavedGraph<int>(Path);
        using var rebuilt = file.OpenForest("components");

        Assert.NotEmpty(file.Rebuild!.Left);
        Assert.True(solution.Except(file.Rebuild.Left).Concat(file.Rebuild.Entered).ToHashSet().SetEquals(rebuilt.Solution));
    }

    [Fact]
    public void AVertexThatWouldComeBackAsAnotherIsNotStored()
    {
        var noon = new TimeOnly(12, 0);
        using (var forest = new SavedGraph<TimeOnly>(Path).OpenForest("components"))
        {
            forest.AddVertex(noon);
            Assert.Contains("cannot be stored", Assert.Throws<InvalidOperationException>(() => forest.AddVertex(new TimeOnly(12, 0, 30))).Message);
            Assert.Throws<InvalidOperationException>(() => forest.Insert(noon.AddHours(1), new TimeOnly(12, 0, 30)));
            Assert.Throws<InvalidOperationException>(() => forest.Load([new(noon.AddHours(2), new TimeOnly(12, 0, 30))]));
            Assert.False(forest.Delete(noon, new TimeOnly(12, 0, 30)).Changed);
            Assert.Equal([noon], forest.Vertices);
            Assert.Single(forest.Insert(noon, noon.AddHours(3)).Entered);
        }

        using var reopened = new SavedGraph<TimeOnly>(Path).OpenForest("components");
        Assert.Equal([noon, noon.AddHours(3)], reopened.Vertices);
    }

    public void Dispose() => _sandbox.Dispose();

    private static string Call(DynamicGraph<int> graph, int kind, int u, int v) => (kind, graph) switch
    {
        (-1, _) => Spelled(graph.Load([new(1, 2), new(2, 3), new(3, 1)])),
        (0, _) => Spelled(graph.RemoveVertex(u)),
        (1 or 2, _) when graph.Solution.Count > 0 && graph.Solution.ElementAt(u % graph.Solution.Count) is var edge => Spelled(graph.Delete(edge.U, edge.V)),
        (3, _) => $"{graph.ContainsEdge(u, v)} {graph.Edges().Count} {graph.CollectSolution().Count} {graph.LastCost}",
        (4, DynamicForest<int> forest) => $"{forest.Connected(u, v)} {forest.IsBridge(u, v)} {forest.ComponentCount()} {forest.ComponentSize(u)} {forest.ComponentMembers(v).Count}",
        (4, DynamicMatching<int> matching) => $"{matching.TryGetMate(u, out var mate)} {mate} {Spelled(matching.Drain())}",
        (_, DynamicForest<int> forest) => Spelled(forest.Insert(u, v, kind)),
        _ => Spelled(graph.Insert(u, v)),
    };

    private static string Spelled(UpdateResult<int> result) => $"{string.Join(' ', result.Left)} / {string.Join(' ', result.Entered)}";
}
