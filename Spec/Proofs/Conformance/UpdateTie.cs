using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Conformance;

/// <summary>A tie whose model takes a whole update in one step, so the machines' memory before and after it is all that it needs.</summary>
/// <param name="stranger">A sound algorithm with the same records and other rules.</param>
internal abstract class UpdateTie(string algorithm, string stranger) : Tie(algorithm)
{
    /// <summary>An update that leaves the graph as it is has to leave the records too.</summary>
    protected const string Ignore = "ignore";

    private bool _single;
    private (StateView Before, Edge Edge, double? Weight)? _update;

    /// <summary>Whether inserting a present edge with a lower weight is a step of the model.</summary>
    protected virtual bool Weighted => false;

    protected override IEnumerable<Source> Strangers => [Source.Generated(Catalogue.BuiltIn.Named(stranger)) with { Name = stranger }];

    public override void Begin(Operation operation) => (_single, _update) = (operation == Operation.Update, null);

    /// <summary>The branches by which the model gets from one state of the machines to the next, or null if it cannot.</summary>
    protected abstract IEnumerable<string>? Explain(StateView before, Edge edge, bool inserts, StateView after);

    /// <summary>Whether both stand for the same state of the model.</summary>
    protected abstract bool Same(StateView before, StateView after);

    protected override void See(Inbox messages)
    {
        // The request is alone in the first round. That of a batch is neither of these.
        if (_single)
        {
            _single = false;
            _update = messages[0].Is(out InsertEdge insertion) ? (Run.Graph.Engine.Inspect(), insertion.Edge, insertion.Weight)
                : messages[0].Is(out DeleteEdge deletion) ? (Run.Graph.Engine.Inspect(), deletion.Edge, null)
                : null;
        }
    }

    protected override void Conclude()
    {
        if (_update is not var (before, edge, weight))
        {
            return;
        }

        var (after, stored) = (Run.Graph.Engine.Inspect(), before.Edges.Where(other => other.Edge == edge).Select(other => (double?)other.Weight).FirstOrDefault());
        var changes = weight is null ? stored is not null : stored is null || (Weighted && weight < stored);
        if (Weighted && !KeepsWeights(before, edge, changes ? weight : stored, after))
        {
            Refuse($"the update of {edge} leaves a wrong weight");
        }
        else if ((changes ? Explain(before, edge, inserts: weight is not null, after) : Same(before, after) ? [Ignore] : null) is { } branches)
        {
            Allow(branches);
        }
        else
        {
            Refuse($"{(weight is null ? "deleting" : "inserting")} {edge} turns the solution {Listed(before.Solution)} of the graph "
                + $"{Listed(before.Edges.Select(other => other.Edge))} into {Listed(after.Solution)}");
        }
    }

    /// <summary>Theorem 6 takes it as given that the edge has this weight, or is absent, and that no other weight changes.</summary>
    private static bool KeepsWeights(StateView before, Edge edge, double? weight, StateView after) =>
        after.Edges.ToHashSet().SetEquals(before.Edges.Where(other => other.Edge != edge).Concat(weight is { } value ? [new WeightedEdge(edge, value)] : []));

    private static string Listed(IEnumerable<Edge> edges) => $"[{string.Join(' ', edges.Order())}]";
}
