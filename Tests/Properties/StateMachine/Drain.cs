namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Finishes the work that a matching has put off, after which it is maximal.</summary>
internal sealed class Drain : Command
{
    public override bool Pre(GraphModel model) => !model.Weighted;

    protected override void Perform(Subject subject, GraphModel after)
    {
        var matching = (DynamicMatching<int>)subject.Graph;
        var result = matching.Drain();
        subject.Follow(result, subject.Expected);

        Assert.All(after.Edges, edge => Assert.True(matching.TryGetMate(edge.U, out _) || matching.TryGetMate(edge.V, out _), $"{edge} has two free ends"));
        subject.Saw("Drain: with edges", after.EdgeCount > 0);
        subject.Saw("Drain: work put off", result.Entered.Count > 0);
    }
}
