using System.Numerics;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using ForestModel;
using Proved = ForestModel.__default;

namespace Dmpc.Conformance;

/// <summary><c>components</c> or <c>msf</c> beside its model, record for record. Each is the other's stranger.</summary>
internal sealed class ForestTie(bool minimum) : UpdateTie(minimum ? "msf" : "components", stranger: minimum ? "components" : "msf")
{
    protected override IEnumerable<string> Branches => [Ignore, "link", "add", "drop", "split", "replace", .. minimum ? ["swap", "lower", "swap by lowering"] : Array.Empty<string>()];

    protected override bool Weighted => minimum;

    protected override bool Same(StateView before, StateView after) => (before, after) is (TourView from, TourView to)
        && from.Vertices.SequenceEqual(to.Vertices) && Records(from.TreeEdges).SetEquals(Records(to.TreeEdges)) && Records(from.OtherEdges).SetEquals(Records(to.OtherEdges));

    protected override IEnumerable<string>? Explain(StateView before, Edge edge, bool inserts, StateView after)
    {
        var (from, to, arc) = (Of((TourView)before), Of((TourView)after), Tours.Arc.create(edge.U, edge.V));
        var weights = (inserts ? after : before).Edges.ToDictionary(stored => stored.Edge, stored => stored.Weight);

        // The model only compares weights, so their ranks will do, and exact fractions are slow.
        double[] ranks = [.. weights.Values.Distinct().Order()];
        Dafny.BigRational WeightOf(Tours._IArc one) => new(Array.BinarySearch(ranks, weights[new Edge((int)one.dtor_from, (int)one.dtor_to)]));
        var allowed = (minimum, inserts) switch
        {
            (false, true) => [Proved.Insert(from, arc)],
            (false, false) => Proved.Delete(from, arc).Elements,
            (true, true) => MinimumModel.__default.InsertLightest(from, WeightOf, arc).Elements,
            (true, false) => MinimumModel.__default.DeleteLightest(from, WeightOf, arc).Elements,
        };
        return allowed.Any(to.Equals) ? [inserts ? InsertionBranch(from, arc, to) : DeletionBranch(from, arc)] : null;
    }

    private static string InsertionBranch(_IForest from, Tours._IArc arc, _IForest to) =>
        !from.Query(arc.dtor_from, arc.dtor_to) ? "link"
        : from.Arcs().Contains(arc) ? (from.Equals(to) ? "lower" : "swap by lowering")
        : to.dtor_tree.Contains(arc) ? "swap" : "add";

    private static string DeletionBranch(_IForest from, Tours._IArc arc) =>
        !from.dtor_tree.Contains(arc) ? "drop" : Proved.Replacements(from, Proved.Downward(from, arc)).Count == 0 ? "split" : "replace";

    private static HashSet<TourEdge> Records(IEnumerable<TourEdge> edges) => [.. edges.Select(edge => edge with { Weight = 0 })];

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
