namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Closes a saved graph and opens its file again, which finds the same graph and the same solution. A graph in memory stays open.</summary>
/// <param name="fromBackup">Whether a backup of the open file takes its place.</param>
internal sealed class Reopen(bool fromBackup) : Command
{
    public override string ToString() => fromBackup ? "Reopen a backup" : "Reopen";

    protected override void Perform(Subject subject, GraphModel after)
    {
        if (subject.File is { } file)
        {
            subject.Reopen(fromBackup);

            Assert.Null(file.Rebuild);
            Assert.Equal(after.Edges.ToHashSet(), subject.Graph.Edges().ToHashSet());
            subject.Saw(after.Weighted ? "OpenForest: with edges" : "OpenMatching: with edges", after.EdgeCount > 0);
            subject.Saw("BackUp: with edges", fromBackup && after.EdgeCount > 0);
            subject.Saw("Dispose: after growth", after.EdgeCount > 0 && Math.Max(after.VertexCount, after.EdgeCount) > Commands.FirstCapacity);
        }
    }
}
