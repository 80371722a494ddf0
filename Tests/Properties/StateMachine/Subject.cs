using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Storage;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>The graph under test, in memory or in a file, and its solution as the results of its updates tell it.</summary>
internal sealed class Subject : IDisposable
{
    private readonly Opening _opening;
    private readonly DirectoryInfo? _folder;

    public Subject(Opening opening)
    {
        (_opening, Expected) = (opening, opening.Model());
        if (opening.Saved)
        {
            // Every update is synced, which a file system in memory does for nothing.
            _folder = Directory.CreateDirectory(Path.Combine(Directory.Exists("/dev/shm") ? "/dev/shm" : Path.GetTempPath(), $"dmpc-test-{Guid.NewGuid():N}"));
            File = new(FilePath);
        }

        Graph = Open();
    }

    public DynamicGraph<int> Graph { get; private set; }

    public SavedGraph<int>? File { get; }

    /// <summary>The model that <see cref="Graph"/> last agreed with.</summary>
    public GraphModel Expected { get; private set; }

    public HashSet<GraphEdge<int>> Reported { get; } = [];

    public bool Metered => _opening.Variant.Metered;

    private string FilePath => Path.Combine(_folder!.FullName, "graph.db");

    /// <summary>Counts something that happened, if it did.</summary>
    public void Saw(string effect, bool happened = true)
    {
        if (happened)
        {
            _opening.Effects[effect] = _opening.Effects.GetValueOrDefault(effect) + 1;
        }
    }

    /// <summary>Takes in the result of a call that should have led to this model.</summary>
    public void Follow(UpdateResult<int> result, GraphModel model)
    {
        Assert.Equal(model != Expected, result.Changed);
        Assert.Equal(result.Cost, Graph.LastCost);
        Assert.True(result.Left.All(Reported.Remove), "An edge left, but was not there.");
        Assert.True(result.Entered.All(Reported.Add), "An edge entered twice.");
        AgreeWith(model);
    }

    /// <summary>Compares all that can be read without a round.</summary>
    public void AgreeWith(GraphModel model)
    {
        Expected = model;
        Assert.Equal((model.VertexCount, model.EdgeCount, Reported.Count), (Graph.Vertices.Count, Graph.EdgeCount, Graph.Solution.Count));
        Assert.True(Graph.Vertices.ToHashSet().SetEquals(model.Vertices), "The vertices are not the model's.");
        Assert.True(Reported.SetEquals(Graph.Solution), "The solution is not the one that was reported.");
        Assert.True(Reported.IsSubsetOf(model.Edges), "The solution has an edge or a weight that the model lacks.");
        if (Graph is DynamicForest<int> forest)
        {
            Assert.Equal(Reported.Sum(edge => edge.Weight), forest.Weight);
            if (forest.Specification is { Problem: Problem.MinimumSpanningForest, Buckets.Exact: true })
            {
                Assert.True(forest.Weight == model.MinimumForestWeight(), "The forest is heavier than the model's minimum.");
            }
        }
    }

    public void Reopen(bool fromBackup)
    {
        var backup = FilePath + ".backup";
        if (fromBackup)
        {
            File!.BackUp(backup);
        }

        Graph.Dispose();
        if (fromBackup)
        {
            System.IO.File.Move(backup, FilePath, overwrite: true);
        }

        Graph = Open();
    }

    /// <summary>Cleans up after a failure, which a checker would report once more.</summary>
    public void Abandon()
    {
        try
        {
            Dispose();
        }
        catch (ViolationException)
        {
            // The first failure is the one to show.
        }
    }

    public void Dispose()
    {
        try
        {
            Graph.Dispose();
        }
        finally
        {
            _folder?.Delete(recursive: true);
        }
    }

    private DynamicGraph<int> Open()
    {
        var (variant, options) = (_opening.Variant, _opening.Variant.Options());
        if (_opening.Checked)
        {
            options.Listeners.Add(new Checker(CheckMode.Every));
        }

        return File is null ? variant.Create(options)
            : variant.Problem == Problem.Matching ? File.OpenMatching(variant.Algorithm.Name, options)
            : File.OpenForest(variant.Algorithm.Name, options);
    }
}
