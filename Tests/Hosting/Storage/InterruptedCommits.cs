using Dmpc.Storage;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>Starts from what a crash leaves in the middle of a checkpoint: a half-written file, and its journal.</summary>
public sealed class InterruptedCommits : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public InterruptedCommits()
    {
        var running = _sandbox.PathOf("running.db");
        ToolRun.Piped("+ a b\n", "run", "components", "-", "--state", running).Succeeded();
        ToolRun.Of("backup", running, Older).Succeeded();
        ToolRun.Piped("- a b\n+ a b\n", "run", "components", "-", "--state", running).Succeeded();
        var before = File.ReadAllBytes(running);
        using var database = StateDatabase.Open(running);
        database.Execute("PRAGMA cache_size = 1");
        database.Transaction(() =>
        {
            database.Drop(Head.Read(database.Read(Head.Key)).Generation);
            database.Write(Head.Key, new byte[1 << 18]);
            File.Copy(running, State);
            File.Copy(running + "-journal", State + "-journal");
        });
        Assert.NotEqual(before, File.ReadAllBytes(State));
    }

    private string State => _sandbox.PathOf("crashed.db");

    private string Older => _sandbox.PathOf("older.db");

    [Fact]
    public void ABackupOfItHoldsTheCommitBefore()
    {
        ToolRun.Of("backup", State, _sandbox.PathOf("copy.db")).Succeeded();

        Assert.Equal(["copy.db", "crashed.db", "crashed.db-journal", "older.db", "running.db"], _sandbox.FileNames);
        Assert.Equal(["a", "b", "a b 1"], StateFiles.Graph(_sandbox.PathOf("copy.db")));
    }

    [Fact]
    public void ABackupThatIsRestoredBesideTheJournalIsRefusedAndUntouched()
    {
        File.Copy(Older, State, overwrite: true);

        RefusedUntilTheJournalIsRemoved();
    }

    /// <summary>The journals of version 1 have no stamp. They are tried on a copy.</summary>
    [Fact]
    public void AJournalOfVersionOneIsRolledBackIntoItsOwnFileOnly()
    {
        var old = _sandbox.PathOf("old.db");
        File.Copy(Repository.PathOf("Tests", "Hosting", "Storage", "Fixtures", "version-1.db"), old);
        var graph = StateFiles.Graph(old);
        using (var database = StateDatabase.Open(old))
        {
            database.Execute("PRAGMA cache_size = 1; BEGIN; DELETE FROM pages");
            database.Write(Head.Key, new byte[1 << 18]);
            File.Copy(old, State, overwrite: true);
            File.Copy(old + "-journal", State + "-journal", overwrite: true);
            File.Copy(old + "-journal", _sandbox.PathOf("journal"));
        }

        Assert.Equal(graph, StateFiles.Graph(State));

        File.Copy(Older, State, overwrite: true);
        File.Copy(_sandbox.PathOf("journal"), State + "-journal");
        RefusedUntilTheJournalIsRemoved();
    }

    [Fact]
    public void TheFileOpensAsOfTheCommitBefore() => Assert.Equal(["a", "b", "a b 1"], StateFiles.Graph(State));

    [Fact]
    public void TheJournalOfARemovedFileIsNotRolledIntoANewOne()
    {
        File.Delete(State);

        ToolRun.Piped("+ x y\n", "run", "components", "-", "--state", State).Succeeded();

        Assert.Equal(["x", "y", "x y 1"], StateFiles.Graph(State));
    }

    public void Dispose() => _sandbox.Dispose();

    private void RefusedUntilTheJournalIsRemoved()
    {
        var run = ToolRun.Of("run", "components", "--state", State);

        Assert.Equal(2, run.ExitCode);
        Assert.True(run.Error.Contains("does not belong to the state file", StringComparison.Ordinal), run.Error);
        Assert.Equal(File.ReadAllBytes(Older), File.ReadAllBytes(State));
        File.Delete(State + "-journal");
        Assert.Equal(["a", "b", "a b 1"], StateFiles.Graph(State));
    }
}
