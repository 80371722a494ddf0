using System.Numerics;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using MatchingModel;
using Proved = MatchingModel.__default;

namespace Dmpc.Conformance;

/// <summary><c>maximal</c> or <c>three-halves</c> beside MatchingModel.dfy. Each is the other's stranger.</summary>
internal sealed class MatchingTie(bool augments) : UpdateTie(augments ? "three-halves" : "maximal", stranger: augments ? "maximal" : "three-halves")
{
    /// <summary>The two branches that settle no vertex, and so note no rule.</summary>
    private const string Add = "add", Drop = "drop";

    protected override IEnumerable<string> Branches =>
        [Ignore, Add, Drop, .. Rule.AllSingletonConstructors.Where(rule => augments || !(rule.is_Augment || rule.is_TakeSuspended)).Select(NameOf)];

    protected override bool Same(StateView before, StateView after) => Of((CoordinatedView)before).Equals(Of((CoordinatedView)after));

    protected override IEnumerable<string>? Explain(StateView before, Edge edge, bool inserts, StateView after)
    {
        var view = (CoordinatedView)after;
        var (from, to, thresholds) = (Of((CoordinatedView)before), Of(view), view.Sizes.Thresholds);
        var alive = Lists(view, view.InRole(MachineRole.Packed));
        var setting = Setting.create(Heaviness.Thresholds.create(thresholds.Heavy, thresholds.Alive), alive, augments);
        var step = (inserts ? Proved.Insert(setting, from, edge.U, edge.V) : Proved.Delete(setting, from, edge.U, edge.V)).Elements.FirstOrDefault(allowed =>
            allowed.dtor_neighbours.Equals(to.dtor_neighbours) && allowed.dtor_mates.Equals(to.dtor_mates) && allowed.dtor_free.Equals(to.dtor_free)
            && allowed.dtor_counters.Equals(to.dtor_counters));

        // Theorems 7 and 8 take this as given.
        var suits = setting.dtor_thresholds.Suit(view.Edges.Count) && setting.Fits(to);
        return suits ? step?.dtor_rules.Elements.Select(NameOf).DefaultIfEmpty(inserts ? Add : Drop) : null;
    }

    private static Dafny.Set<BigInteger> SetOf(IEnumerable<int> vertices) => Dafny.Set<BigInteger>.FromCollection(vertices.Select(vertex => (BigInteger)vertex));

    private static Dafny.IMap<BigInteger, Dafny.ISet<BigInteger>> Lists(CoordinatedView view, IEnumerable<EdgeMachineView> machines)
    {
        var lists = machines.SelectMany(view.Replayed).ToLookup(arc => arc.Vertex, arc => arc.Neighbour);
        return MapOf(Enumerable.Range(0, view.Vertices.Count).Select(vertex => ((BigInteger)vertex, (Dafny.ISet<BigInteger>)SetOf(lists[vertex]))));
    }

    /// <summary>Section 3's machines keep no counters, so theirs are worked out. Then a stranger differs by its matching, and not by those.</summary>
    private static _IState Of(CoordinatedView view)
    {
        var (lists, vertices) = (Lists(view, view.Machines), view.Vertices.Index().ToList());
        var free = SetOf(vertices.Where(vertex => vertex.Item.Mate == MatchingInvariants.Free).Select(vertex => vertex.Index));
        int Counter(int vertex) => view.Sizes.Augments ? view.Vertices[vertex].FreeNeighbours : Dafny.Map<BigInteger, Dafny.ISet<BigInteger>>.Select(lists, vertex).Elements.Count(free.Contains);
        return State.create(
            lists,
            MapOf(vertices.Where(vertex => vertex.Item.Mate >= 0).Select(vertex => ((BigInteger)vertex.Index, (BigInteger)vertex.Item.Mate))),
            free,
            MapOf(vertices.Select(vertex => ((BigInteger)vertex.Index, (BigInteger)Counter(vertex.Index)))),
            Dafny.Set<_IRule>.Empty);
    }
}
