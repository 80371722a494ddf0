using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Loads insertions and added vertices as a starting graph. A graph that has edges refuses, and stays as it is.</summary>
internal sealed class Load(IReadOnlyList<Update<int>> start) : Command(start)
{
    public override Command With(IReadOnlyList<Update<int>> others) => new Load(others);

    /// <summary>Preprocessing takes the edges in an order of its own, so the heaviest first is tried too.</summary>
    public override IEnumerable<IEnumerable<Command>> Simpler() =>
    [
        Arguments.Select(update => new Edit(update)),
        Arguments.OrderByDescending(update => update.Weight).Select(update => new Edit(update)),
        .. Shrinking.Shorter(Arguments).Select(fewer => (Command[])[new Load(fewer)]),
    ];

    public override GraphModel Run(GraphModel model) => model.EdgeCount > 0 ? model : base.Run(model);

    protected override void Perform(Subject subject, GraphModel after)
    {
        UpdateResult<int> Call() => subject.Graph.Load(
            Arguments.Where(update => !update.IsOfVertex).Select(update => new GraphEdge<int>(update.First, update.Second, update.Weight)),
            Arguments.Where(update => update.IsOfVertex).Select(update => update.First));

        if (subject.Expected.EdgeCount > 0)
        {
            Assert.Throws<InvalidOperationException>(Call);
            subject.Saw("Load: refused");
        }
        else
        {
            subject.Follow(Call(), Run(subject.Expected));
            subject.Saw("Load: edges", after.EdgeCount > 0);
        }
    }
}
