using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Applies several updates in one call.</summary>
internal sealed class Batch(IReadOnlyList<Update<int>> updates) : Command(updates)
{
    public override Command With(IReadOnlyList<Update<int>> others) => new Batch(others);

    public override IEnumerable<IEnumerable<Command>> Simpler() =>
        [Arguments.Select(update => new Edit(update)), .. Shrinking.Shorter(Arguments).Select(fewer => (Command[])[new Batch(fewer)])];

    protected override void Perform(Subject subject, GraphModel after)
    {
        var result = subject.Graph.ApplyBatch(Arguments);
        subject.Follow(result, subject.Expected.After(Arguments));

        Assert.Empty(result.Left.Intersect(result.Entered));
        subject.Saw("ApplyBatch: edges leave and enter", result.Left.Count > 0 && result.Entered.Count > 0);
    }
}
