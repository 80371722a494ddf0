using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Applies several updates, which share their commits if the graph is saved. This is how a graph outgrows its capacity.</summary>
internal sealed class Group(IReadOnlyList<Update<int>> updates) : Command(updates)
{
    public override Command With(IReadOnlyList<Update<int>> others) => new Group(others);

    public override IEnumerable<IEnumerable<Command>> Simpler() =>
        [Arguments.Select(update => new Edit(update)), .. Shrinking.Shorter(Arguments).Select(fewer => (Command[])[new Group(fewer)])];

    protected override void Perform(Subject subject, GraphModel after)
    {
        if (subject.File is { } file)
        {
            var (before, step, solution) = (subject.Expected, file.Step, subject.Reported.ToHashSet());
            file.Group(() => ApplyAll(subject));
            subject.Saw("Group: changes", subject.Expected != before);

            Assert.Equal(step + Arguments.Count, file.Step);
            foreach (var changes in file.ChangesAfter(step))
            {
                Assert.True(changes.Left.All(solution.Remove) && changes.Entered.All(solution.Add), "The repeated changes do not fit the solution.");
                subject.Saw("ChangesAfter: changes");
            }

            Assert.Equal(subject.Reported, solution);
        }
        else
        {
            ApplyAll(subject);
        }
    }

    private static int RoomForVertices(Subject subject) => subject.Graph.TakeSnapshot().Graph.Vertices;

    private void ApplyAll(Subject subject)
    {
        var (room, hadEdges, rebuilds) = (RoomForVertices(subject), subject.Expected.EdgeCount > 0, 0);
        foreach (var update in Arguments)
        {
            var result = subject.Graph.Apply(update);
            subject.Follow(result, subject.Expected.After(update));
            subject.Saw("Apply: a change", result.Changed);
            rebuilds += result.GrowthCost.Rounds > 0 ? 1 : 0;
        }

        var grew = RoomForVertices(subject) > room;
        if (hadEdges && grew)
        {
            Assert.Equal(subject.Metered, rebuilds > 0);
            subject.Saw("Apply: a rebuild for more vertices");
        }

        subject.Saw("Apply: a rebuild for more edges", rebuilds > 0 && !grew);
    }
}
