namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Closes a saved graph and opens its file again, which finds the same graph and the same solution. A graph in memory stays open.</summary>
internal sealed class Reopen : Command
{
    protected override void Perform(Subject subject, GraphModel after)
    {
        if (subject.File is { } file)
        {
            subject.Reopen();

            Assert.Null(file.Rebuild);
            Assert.Equal(after.Edges.ToHashSet(), subject.Graph.Edges().ToHashSet());
            subject.Saw(after.Weighted ? "OpenForest: with edges" : "OpenMatching: with edges", after.EdgeCount > 0);
            subject.Saw("Dispose: after growth", after.EdgeCount > 0 && Math.Max(after.VertexCount, after.EdgeCount) > Commands.FirstCapacity);
        }
    }
}
