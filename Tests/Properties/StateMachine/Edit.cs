using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Inserts an edge, lowers its weight or deletes it, or adds or removes a vertex, each by its own method.</summary>
internal sealed class Edit(Update<int> update) : Command(update)
{
    public override Command With(IReadOnlyList<Update<int>> others) => new Edit(others[0]);

    public override string ToString() => update.ToString();

    protected override void Perform(Subject subject, GraphModel after)
    {
        var (graph, before, u, v) = (subject.Graph, subject.Expected, update.First, update.Second);
        var result = update.Kind switch
        {
            UpdateKind.InsertEdge when graph is DynamicForest<int> forest && update.Weight != 1 => forest.Insert(u, v, update.Weight),
            UpdateKind.InsertEdge => graph.Insert(u, v),
            UpdateKind.DeleteEdge => graph.Delete(u, v),
            UpdateKind.AddVertex => graph.AddVertex(u),
            _ => graph.RemoveVertex(u),
        };
        subject.Follow(result, before.After(update));
        if (result.Changed && !update.IsOfVertex && u != v)
        {
            Assert.Equal(subject.Metered, result.Cost.Rounds > 0);
        }

        var inserts = update.Kind == UpdateKind.InsertEdge;
        subject.Saw("Insert: a new edge", inserts && after.EdgeCount > before.EdgeCount);
        subject.Saw("Insert: a lower weight", inserts && result.Changed && before.Contains(u, v));
        subject.Saw("Insert: no change", inserts && !result.Changed);
        subject.Saw("Delete: an edge of the solution", update.Kind == UpdateKind.DeleteEdge && result.Left.Count > 0);
        subject.Saw("Delete: an absent edge", update.Kind == UpdateKind.DeleteEdge && !result.Changed);
        subject.Saw("AddVertex: a new one", update.Kind == UpdateKind.AddVertex && result.Changed);
        subject.Saw("RemoveVertex: one with edges", update.Kind == UpdateKind.RemoveVertex && after.EdgeCount < before.EdgeCount);
    }
}
