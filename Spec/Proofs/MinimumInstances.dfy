include "MinimumUpdates.dfy"

// Theorem 6's path test and its least weight, applied to a triangle with a tail. The counterexamples of PrintedForests.dfy share that triangle.
module MinimumInstances {
  import opened IndexMaps
  import opened Tours
  import opened ForestModel
  import opened MinimumModel
  import opened Spanning
  import opened Minimality
  import opened ForestSteps
  import opened ForestUpdates
  import opened MinimumUpdates
  import opened Exchanges

  /** +0 1, +0 2 */
  ghost function Fork(): Forest {
    hide LinkBetween, AfterLink;
    Insert(Insert(Empty({0, 1, 2, 3}), Arc(0, 1)), Arc(0, 2))
  }

  /** (0,1) weighs 2, and every other edge 1. */
  function Weight(e: Arc): real { if e == Arc(0, 1) then 2.0 else 1.0 }

  ghost predicate Has(f: Forest, tree: set<Arc>, others: set<Arc>) {
    IsSpanningForest(f) && f.vertices.Keys == {0, 1, 2, 3} && f.tree.Keys == tree && f.others.Keys == others
  }

  const ForkArcs := {Arc(0, 1), Arc(1, 0), Arc(0, 2), Arc(2, 0)}

  /** With the tail (0,3), the test selects (0,1) for the path from 1 to 2, and does not select the tail. */
  lemma ThePathLeavesOutTheTail() {
    hide Insert, Fork, IsSpanningForest, Path, Downward;
    ForkIsMinimum();
    InsertLinks(Fork(), Arc(0, 3), {0, 1, 2});
    var f := Insert(Fork(), Arc(0, 3));
    InsertClosesACycle(f, Arc(1, 2), 0);
    f := Insert(f, Arc(1, 2));
    var forest := Edges(f.tree.Keys);
    assert forest == {Arc(0, 1), Arc(0, 2), Arc(0, 3)};
    var first := Down(f, Arc(0, 1));
    PathTestSelectsThePath(f, Arc(1, 2), first);
    assert Alone(forest, Arc(0, 1), {1});
    assert first in Path(f, Arc(1, 2));
    var tail := Down(f, Arc(0, 3));
    PathTestSelectsThePath(f, Arc(1, 2), tail);
    assert Arc(0, 1) in forest && Arc(0, 2) in forest;
    assert tail !in Path(f, Arc(1, 2));
  }

  /** Inserting (1,2) swaps (0,1) out. The old tree is then a rival, and weighs more. */
  lemma TheSwappedTriangleWeighsLeast() {
    hide Insert, Fork, IsSpanningForest, IsMinimumForest, InsertLightest, Total, IsForest, Connects;
    ForkIsMinimum();
    var g := TriangleSwaps();
    InsertKeepsTheForestMinimum(Fork(), Weight, Weight, Arc(1, 2), g);
    var rival := {Arc(0, 1), Arc(0, 2)};
    assert Edges(g.Arcs()) == {Arc(0, 1), Arc(0, 2), Arc(1, 2)} && Edges(g.tree.Keys) == {Arc(1, 2), Arc(0, 2)};
    TwoSidesSpanTheTriangle(Arc(0, 1));
    AMinimumForestHasTheLeastWeight(g, Weight, rival);
    TotalOfTwo(Arc(0, 1), Arc(0, 2));
    TotalOfTwo(Arc(1, 2), Arc(0, 2));
    assert Total(Edges(g.tree.Keys), Weight) == 2.0 && Total(rival, Weight) == 3.0;
  }

  lemma TwoSidesSpanTheTriangle(e: Arc)
    requires e == Arc(0, 1) || e == Arc(1, 2)
    ensures IsForest({e, Arc(0, 2)}) && Connects({e, Arc(0, 2)}, {Arc(0, 1), Arc(0, 2), Arc(1, 2)})
  {
    var forest := {e, Arc(0, 2)};
    assert Alone(forest, e, {1}) && Alone(forest, Arc(0, 2), if e == Arc(0, 1) then {2} else {0});
    assert e in forest && Arc(0, 2) in forest;
  }

  lemma TotalOfTwo(a: Arc, b: Arc)
    requires a != b
    ensures Total({a, b}, Weight) == Weight(a) + Weight(b)
  {
    AnyEdgeMayComeFirst({a, b}, Weight, a);
    AnyEdgeMayComeFirst({b}, Weight, b);
    assert {a, b} - {a} == {b} && {b} - {b} == {};
  }

  lemma ForkIsMinimum()
    ensures Has(Fork(), ForkArcs, {}) && IsMinimumForest(Fork(), Weight) && Fork().vertices[0].place.component == 0
  {
    hide Insert, IsSpanningForest, Alone, Crosses;
    var empty := Empty({0, 1, 2, 3});
    TheEmptyGraphHasASpanningForest({0, 1, 2, 3});
    InsertLinks(empty, Arc(0, 1), {0});
    InsertLinks(Insert(empty, Arc(0, 1)), Arc(0, 2), {0, 1});
  }

  lemma TriangleSpans() returns (f: Forest)
    ensures Fork().Knows(Arc(1, 2)) && f == Insert(Fork(), Arc(1, 2)) && Has(f, ForkArcs, {Arc(1, 2), Arc(2, 1)}) && f.vertices[0].place.component == 0
  {
    hide Insert, Fork, IsSpanningForest, IsMinimumForest;
    ForkIsMinimum();
    InsertClosesACycle(Fork(), Arc(1, 2), 0);
    f := Insert(Fork(), Arc(1, 2));
  }

  lemma TriangleSwaps() returns (g: Forest)
    ensures Fork().Knows(Arc(1, 2)) && g in InsertLightest(Fork(), Weight, Arc(1, 2))
    ensures Has(g, {Arc(1, 2), Arc(2, 1), Arc(0, 2), Arc(2, 0)}, {Arc(0, 1), Arc(1, 0)})
  {
    hide Insert, Fork, IsSpanningForest, Swapped, Replacements, Path, Downward;
    var f := TriangleSpans();
    var down, r := TheHeavySideIsOnThePath(f);
    assert down in Displaced(f, Weight, Arc(1, 2));
    g := Swapped(f, down, r);
    SwapKeepsASpanningForest(f, down, r);
    SwapKeepsTheVertices(f, down, r);
  }

  lemma TheHeavySideIsOnThePath(f: Forest) returns (down: Arc, r: Arc)
    requires Has(f, ForkArcs, {Arc(1, 2), Arc(2, 1)})
    ensures Both(down) == Both(Arc(0, 1)) == {Arc(0, 1), Arc(1, 0)} && EdgeOf(down) == Arc(0, 1) && f.Knows(down) && f.tree[down].at < f.tree[down.Reversed()].at
    ensures down == Downward(f, Arc(0, 1)) && down in Path(f, Arc(1, 2)) && r in Both(Arc(1, 2)) * Replacements(f, down)
  {
    hide IsSpanningForest, Replacements, Downward;
    down := Down(f, Arc(0, 1));
    PathTestSelectsThePath(f, Arc(1, 2), down);
    assert Alone(Edges(f.tree.Keys), Arc(0, 1), {1});
    r :| r in Both(Arc(1, 2)) * Replacements(f, down);
  }

  /** No edge leaves `side`, but the new one. */
  lemma InsertLinks(f: Forest, arc: Arc, side: set<Vertex>)
    requires IsSpanningForest(f) && f.Knows(arc) && Closed(f.Arcs(), side) && arc.from in side && arc.to !in side && f.others.Keys == {}
    ensures var g := Insert(f, arc); IsSpanningForest(g) && g.vertices.Keys == f.vertices.Keys && g.tree.Keys == f.tree.Keys + Both(arc) && g.others.Keys == {}
    ensures Insert(f, arc).vertices[arc.from].place.component == f.vertices[arc.from].place.component
  {
    hide IsSpanningForest, LinkBetween, Link.MapX, Link.MapY;
    QueryTellsWhatIsConnected(f, arc.from, arc.to);
    InsertKeepsASpanningForest(f, arc);
  }

  /** Its ends have a common neighbour. */
  lemma InsertClosesACycle(f: Forest, arc: Arc, common: Vertex)
    requires IsSpanningForest(f) && f.Knows(arc) && arc.from != arc.to && arc !in f.Arcs() && Arc(arc.from, common) in f.tree && Arc(common, arc.to) in f.tree
    ensures var g := Insert(f, arc); IsSpanningForest(g) && g.vertices == f.vertices && g.tree == f.tree && g.others.Keys == f.others.Keys + Both(arc)
  {
    hide IsSpanningForest, Linked, Connects, Edges;
    RecordsSpan(f);
    InsertKeepsASpanningForest(f, arc);
  }
}
