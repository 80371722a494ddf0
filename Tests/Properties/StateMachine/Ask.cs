using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Puts questions about two vertices. It shrinks to the one question that is answered wrongly.</summary>
internal sealed class Ask(IReadOnlyList<Question> questions, int u, int v) : Command(Update.Query(u, v))
{
    public override Command With(IReadOnlyList<Update<int>> others) => new Ask(questions, others[0].First, others[0].Second);

    public override IEnumerable<IEnumerable<Command>> Simpler() => Shrinking.Shorter(questions).Select(fewer => (Command[])[new Ask(fewer, u, v)]);

    public override string ToString() => $"{string.Join(", ", questions.Select(question => question.Method))} about {u} {v}";

    protected override void Perform(Subject subject, GraphModel after)
    {
        foreach (var question in questions)
        {
            // This costs nothing, so no question can pass on the cost of the one before.
            subject.Graph.ContainsVertex(u);
            Assert.Equal(default, subject.Graph.LastCost);

            subject.Saw(question.Effect(question.Check(subject, u, v)));
        }
    }
}
