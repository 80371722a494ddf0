using System.Numerics;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using ForestModel;
using Proved = ForestModel.__default;

namespace Dmpc.Conformance;

/// <summary><c>components</c> beside ForestModel.dfy, record for record. The swaps of <c>msf</c> are no steps of it.</summary>
internal sealed class ForestTie() : Tie("components", stranger: "msf")
{
    protected override IEnumerable<string> Branches => ["link", "add", "drop", "split", "replace"];

    protected override IEnumerable<string>? Explain(StateView before, Edge edge, bool inserts, StateView after)
    {
        var (from, to, arc) = (Of((TourView)before), Of((TourView)after), Tours.Arc.create(edge.U, edge.V));
        var branch = inserts ? (from.Query(edge.U, edge.V) ? "add" : "link")
            : !from.dtor_tree.Contains(arc) ? "drop"
            : Proved.Replacements(from, Proved.Downward(from, arc)).Count == 0 ? "split" : "replace";
        return (inserts ? Proved.Insert(from, arc).Equals(to) : Proved.Delete(from, arc).Elements.Any(to.Equals)) ? [branch] : null;
    }

    private static _IForest Of(TourView view) => ForestModel.Forest.create(
        MapOf(view.Vertices.Select((vertex, id) => ((BigInteger)id, Record.create(Place.create(vertex.Component, vertex.Anchor), vertex.Length)))),
        MapOf(view.TreeEdges.SelectMany(Arcs)),
        MapOf(view.OtherEdges.SelectMany(Arcs)));

    private static (Tours._IArc, _IPlace)[] Arcs(TourEdge edge) =>
    [
        (Tours.Arc.create(edge.Edge.U, edge.Edge.V), Place.create(edge.Component, edge.AtU)),
        (Tours.Arc.create(edge.Edge.V, edge.Edge.U), Place.create(edge.Component, edge.AtV)),
    ];
}
