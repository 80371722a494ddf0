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
}
