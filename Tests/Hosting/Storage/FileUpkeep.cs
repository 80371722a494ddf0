using Dmpc.Cli;
using Dmpc.Formats;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>A state file over a long life: its size, its backups, and what others do to it.</summary>
public sealed class FileUpkeep : IDisposable
{
    private readonly Sandbox _sandbox = new();

    private string State => _sandbox.PathOf("run.db");

    private long Size => new FileInfo(State).Length;

    /// <summary>Each pause of a pipe is a commit, and under this schedule no checkpoint is ever due by the clock.</summary>
    [Fact]
    [Trait("Suite", "Deep")]
    public void UpdatesThatArriveOneAtATimeKeepTheFileSmall()
    {
        var (first, second) = (new string('a', 200), new string('b', 200));
        using var store = new GraphStore<string>(StateDatabase.Open(State), name => name, name => name) { Schedule = new Never() };
        using var run = new Run<string>(store.Open(new RunPlan(Catalogue.BuiltIn.Named("components")), seedAsked: false), store.ReadGraph(withEdges: false), store);
        store.History.Unfollowed = true;
        run.Start();
        for (var turn = 0; turn < 4000; turn++)
        {
            run.Apply(turn % 2 == 0 ? Update.Insert(first, second) : Update.Delete(first, second));
            store.Commit();
            Assert.InRange(Size, 0, 120_000);
        }
    }

    [Fact]
    public void AGraphThatHasDwindledGetsItsLastCheckpointHoweverSlowTheDisk()
    {
        var path = string.Concat(Enumerable.Range(0, 12_000).Select(vertex => $"+ {vertex} {vertex + 1}\n"));
        ToolRun.Piped(path, "run", "maximal", "-", "--state", State, "--check", "off").Succeeded();
        using var store = new GraphStore<int>(StateDatabase.Open(State), Text.Name, int.Parse) { Schedule = new Never() };
        using (var matching = new DynamicMatching<int>(new Run<int>(store.Open(GraphOptions.PlanFor("maximal", matching: true, null), seedAsked: false), store.ReadGraph(withEdges: false), store)))
        {
            store.Group(() => Enumerable.Range(2, 11_999).ToList().ForEach(vertex => matching.RemoveVertex(vertex)));
        }

        Assert.InRange(Size, 0, 200_000);
    }

    [Fact]
    public void QueriesDoNotPileUp()
    {
        using var store = new GraphStore<int>(StateDatabase.Open(State), Text.Name, int.Parse) { Schedule = new Never() };
        using var forest = new DynamicForest<int>(new Run<int>(store.Open(GraphOptions.PlanFor("components", matching: false, null), seedAsked: false), store.ReadGraph(withEdges: false), store));
        forest.Insert(1, 2);
        var before = store.Stored!.Head.Generation;

        Assert.Equal(130_000, Enumerable.Range(0, 130_000).Count(_ => forest.Connected(1, 2)));

        // A checkpoint empties the journal, after each megabyte of it.
        Assert.Equal(before + 2, store.Stored.Head.Generation);
        Assert.InRange(Size, 0, 120_000);
    }

    [Fact]
    public void TheFileOfAGraphThatHasDwindledIsSmallAgain()
    {
        var path = string.Concat(Enumerable.Range(0, 12_000).Select(vertex => $"+ {vertex} {vertex + 1}\n"));
        ToolRun.Piped(path, "run", "maximal", "-", "--state", State, "--check", "off").Succeeded();
        Assert.InRange(Size, 600_000, long.MaxValue);

        var file = new SavedGraph<int>(State);
        using (var matching = file.OpenMatching("maximal"))
        {
            file.Group(() => Enumerable.Range(2, 11_999).ToList().ForEach(vertex => matching.RemoveVertex(vertex)));
        }

        Assert.InRange(Size, 0, 200_000);
        Assert.Equal(["0", "1", "0 1 1"], StateFiles.Graph(State));
    }

    [Theory]
    [InlineData("removed", "removed or replaced")]
    [InlineData("replaced", "removed or replaced")]
    [InlineData("overwritten", "overwritten")]
    public void AFileThatGoesDuringARunFailsTheNextUpdate(string how, string message)
    {
        var (file, backup) = (new SavedGraph<string>(State), _sandbox.PathOf("backup.db"));
        using (var forest = file.OpenForest("components"))
        {
            forest.Insert("a", "b");
            file.BackUp(backup);
            forest.Insert("b", "c");
            File.Copy(backup, backup + "+");
            (how switch { "removed" => () => File.Delete(State), "replaced" => () => File.Move(backup + "+", State, overwrite: true), _ => (Action)(() => File.Copy(backup, State, overwrite: true)) })();

            Assert.Contains(message, Assert.Throws<IOException>(() => forest.Insert("c", "d")).Message);
        }

        Assert.True(how == "removed" ? !File.Exists(State) : File.ReadAllBytes(backup).SequenceEqual(File.ReadAllBytes(State)));
        Assert.True(how == "overwritten" || StateFiles.Graph(State + "-rescued").SequenceEqual(["a", "b", "c", "a b 1", "b c 1"]));
    }

    [Fact]
    public void AFileThatGoesAfterTheLastUpdateFailsTheEnd()
    {
        ToolRun.Piped("+ a b\n", "run", "components", "-", "--state", State).Succeeded();
        var forest = new SavedGraph<string>(State).OpenForest("components");
        File.Delete(State);

        Assert.Contains("removed or replaced", Assert.Throws<IOException>(forest.Dispose).Message);
    }

    [Fact]
    public void ABackupReplacesNothingAndCopiesNoDamage()
    {
        ToolRun.Piped("+ a b\n", "run", "components", "-", "--state", State).Succeeded();
        Assert.Contains("it exists", ToolRun.Of("backup", State, _sandbox.Write("notes", "mine")).Error);
        Assert.Contains("there is no state file", ToolRun.Of("backup", State + "?", State + "+").Error);
        StateFiles.Execute(State, "DELETE FROM pages WHERE section = 'changes'");

        Assert.Contains("page 0 of its changes is missing", ToolRun.Of("backup", State, State + "+").Error);

        Assert.Equal(["notes", "run.db"], _sandbox.FileNames);
        Assert.Equal("mine", _sandbox.Read("notes"));
    }

    [Theory]
    [InlineData("Run.DB", "run.db")]
    [InlineData("caf\u00e9.txt", "cafe\u0301.txt")]
    public void AnotherSpellingOfAPathIsRefusedWhereTheFileSystemTakesItForTheSame(string output, string other)
    {
        static string Folded(string path) => path.Replace("e\u0301", "\u00e9", StringComparison.Ordinal).ToUpperInvariant();
        bool ExistsFolded(string path) => Directory.EnumerateFiles(_sandbox.PathOf("")).Any(file => Folded(file) == Folded(path));
        bool ExistsExactly(string path) => Directory.EnumerateFiles(_sandbox.PathOf("")).Contains(path);

        OutputFile.RequireDistinct([_sandbox.PathOf(other)], [_sandbox.PathOf(output)], ExistsExactly);
        OutputFile.RequireDistinct([_sandbox.PathOf("\u00e4" + other)], [_sandbox.PathOf(output)], ExistsFolded);
        Assert.Throws<InputException>(() => OutputFile.RequireDistinct([_sandbox.PathOf(other)], [_sandbox.PathOf(output)], ExistsFolded));
        Assert.Throws<InputException>(() => OutputFile.RequireDistinct([], [_sandbox.PathOf(other), _sandbox.PathOf(output)], ExistsFolded));
        Assert.Empty(_sandbox.FileNames);
    }

    [Fact]
    public void TheJournalIsNoOutput() =>
        Assert.Contains("also uses that file", ToolRun.Piped("+ a b\n", "run", "msf", "-", "--state", State, "--solution", State + "-journal").Error);

    public void Dispose() => _sandbox.Dispose();

    private sealed class Never : CommitSchedule
    {
        public override bool CommitDue => false;

        public override bool CheckpointDue => false;

        public override bool LastCheckpointDue => false;
    }
}
