using Dmpc.Spec;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>A graph just after a call, beside its model.</summary>
/// <param name="Update">Null after a load or a drain.</param>
internal sealed record Moment(DynamicGraph<int> Graph, Update<int>? Update, UpdateResult<int> Result, GraphModel Before, GraphModel Model)
{
    public Snapshot<int> Snapshot => field ??= Graph.TakeSnapshot(Model.Edges);

    public bool Loaded => Update is null && Model != Before;

    public bool Drained => Update is null && Model == Before;

    public bool Deleted => Update is { Kind: UpdateKind.DeleteEdge } && Result.Changed;

    /// <summary>An edge of the solution was deleted, and another took its place.</summary>
    public bool Replaced => Deleted && Result.Left.Count > 0 && Result.Entered.Count > 0;

    /// <summary>An insertion drove another edge out of the solution.</summary>
    public bool Swapped => Update is { Kind: UpdateKind.InsertEdge } && Model.EdgeCount > Before.EdgeCount && Result.Left.Count > 0 && Result.GrowthCost.Rounds == 0;

    /// <summary>The call was one operation on the machines, which a bound of Table 1 is about.</summary>
    public bool IsOneOperation => Update is { IsOfVertex: false };

    /// <summary>The algorithm's own structures. They are internal, and serve only to tell whether a claim binds.</summary>
    public TView View<TView>()
        where TView : StateView => (TView)Snapshot.Views[0];
}
