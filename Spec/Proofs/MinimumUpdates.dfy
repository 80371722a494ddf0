include "Exchanges.dfy"
include "ForestUpdates.dfy"

// Theorem 6: section 5.1's updates keep the forest minimum.
module MinimumUpdates {
  import opened IndexMaps
  import opened Tours
  import opened ForestModel
  import opened MinimumModel
  import opened Spanning
  import opened Minimality
  import opened ForestSteps
  import opened ForestUpdates
  import opened Exchanges

  lemma TheEmptyGraphHasAMinimumForest(vertices: set<Vertex>, w: Weights)
    ensures IsMinimumForest(Empty(vertices), w)
  {
    TheEmptyGraphHasASpanningForest(vertices);
  }

  /** `before` are the weights until now. The edge is new, or its weight does not rise. */
  lemma InsertKeepsTheForestMinimum(f: Forest, before: Weights, w: Weights, arc: Arc, g: Forest)
    requires IsMinimumForest(f, before) && f.Knows(arc) && arc.from != arc.to && g in InsertLightest(f, w, arc)
    requires forall e {:trigger w(e)} | e in f.Arcs() :: if e == EdgeOf(arc) then w(e) <= before(e) else w(e) == before(e)
    ensures IsMinimumForest(g, w) && g.Arcs() == f.Arcs() + Both(arc)
  {
    hide IsSpanningForest, Insert, SwapIn, Crosses, Agrees;
    var h, r := Insert(f, arc), EdgeOf(arc);
    var forest, others := Edges(f.tree.Keys), Edges(f.others.Keys);
    InsertKeepsASpanningForest(f, arc);
    RecordsSpan(f);
    EdgesAreStoredBothWays(f, arc);
    InsertStoresOneEdge(f, arc);
    assert NoneIsLighter(forest, others - {r}, w);
    if arc !in h.tree {
      assert Edges(h.tree.Keys) == forest && Edges(h.others.Keys) - {r} == others - {r};
      SwapInKeepsTheForestMinimum(h, w, arc, g);
    } else if h == f {
      assert others - {r} == others;
    } else {
      assert Edges(h.tree.Keys) == forest + {r} && r !in forest && r !in others;
      forall e, side, x | Alone(forest + {r}, e, side) && x in others && Crosses(x, side) ensures w(e) <= w(x) {
        assert Left(forest, side) && Alone(forest, e, side) && x in others - {r};
      }
    }
  }

  /** The forest need not be minimum, and with ε it is not. */
  lemma AnyWeightsKeepASpanningForest(f: Forest, w: Weights, arc: Arc, g: Forest)
    requires IsSpanningForest(f) && f.Knows(arc) && arc.from != arc.to && (g in InsertLightest(f, w, arc) || g in DeleteLightest(f, w, arc))
    ensures IsSpanningForest(g) && g.vertices.Keys == f.vertices.Keys
  {
    hide IsSpanningForest, Insert, Swapped, Linked, Severed, Replacements;
    var h := Insert(f, arc);
    InsertKeepsASpanningForest(f, arc);
    if g in DeleteLightest(f, w, arc) {
      DeleteKeepsASpanningForest(f, arc, g);
    } else if g != h {
      var down, r :| down in Displaced(h, w, arc) && r in Both(arc) * Replacements(h, down) && g == Swapped(h, down, r);
      SwapKeepsASpanningForest(h, down, r);
      SwapKeepsTheVertices(h, down, r);
    }
  }

  lemma SwapKeepsTheVertices(f: Forest, down: Arc, r: Arc)
    requires f.Knows(down) && Both(down) <= f.tree.Keys && r in Replacements(f, down)
    ensures Swapped(f, down, r).vertices.Keys == f.vertices.Keys
  {
    hide AfterCut, AfterLink, CutOf;
  }

  lemma InsertStoresOneEdge(f: Forest, arc: Arc)
    requires f.Knows(arc) && (arc in f.others <==> arc.Reversed() in f.others)
    ensures var h := Insert(f, arc);
            || (h == f && arc in f.Arcs())
            || (arc !in f.Arcs() && h.tree.Keys == f.tree.Keys && h.others.Keys == f.others.Keys + Both(arc))
            || (arc !in f.Arcs() && h.tree.Keys == f.tree.Keys + Both(arc) && h.others.Keys == f.others.Keys)
  {
    hide AfterLink, LinkBetween;
  }

  lemma DeleteKeepsTheForestMinimum(f: Forest, w: Weights, arc: Arc, g: Forest)
    requires IsMinimumForest(f, w) && f.Knows(arc) && g in DeleteLightest(f, w, arc)
    ensures IsMinimumForest(g, w) && g.Arcs() == f.Arcs() - Both(arc)
  {
    hide IsSpanningForest, Linked, Severed, Replacements, Crosses, NoneIsLighter, Connects;
    assert g in Delete(f, arc);
    DeleteKeepsASpanningForest(f, arc, g);
    RecordsSpan(f);
    assert arc.Reversed().Reversed() == arc;
    if !(Both(arc) <= f.tree.Keys) {
      assert NoneIsLighter(Edges(g.tree.Keys), Edges(g.others.Keys), w) by { reveal NoneIsLighter; }
    } else if Replacements(f, Downward(f, arc)) == {} {
      SplitKeepsNoneLighter(f, w, Downward(f, arc));
    } else {
      var r := TheReplacement(f, w, arc, g);
      ReplacementKeepsNoneLighter(f, w, Downward(f, arc), r, g);
    }
  }

  lemma TheReplacement(f: Forest, w: Weights, arc: Arc, g: Forest) returns (r: Arc)
    requires f.Knows(arc) && Both(arc) <= f.tree.Keys && Replacements(f, Downward(f, arc)) != {} && g in DeleteLightest(f, w, arc)
    ensures r in Lightest(f, w, Downward(f, arc)) && g.tree.Keys == f.tree.Keys - Both(Downward(f, arc)) + Both(r) && g.others.Keys == f.others.Keys - Both(r)
  {
    hide AfterCut, AfterLink, CutOf, LinkBetween;
    r :| r in Lightest(f, w, Downward(f, arc)) && g == Linked(Severed(f, Downward(f, arc)), r);
  }

  lemma SplitKeepsNoneLighter(f: Forest, w: Weights, down: Arc)
    requires IsMinimumForest(f, w) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at && Replacements(f, down) == {}
    ensures NoneIsLighter(Edges(Severed(f, down).tree.Keys), Edges(Severed(f, down).others.Keys), w)
  {
    hide IsSpanningForest, Replacements, Crosses, NoneIsLighter, Connects, Alone, AfterCut, CutOf, Agrees;
    var forest, others := Edges(f.tree.Keys), Edges(f.others.Keys);
    var cut := Subtree(f, down);
    RecordsSpan(f);
    assert Edges(Severed(f, down).tree.Keys) == forest - {EdgeOf(down)} + {} && Edges(Severed(f, down).others.Keys) == others + {} == others;
    ExchangeKeepsNoneLighter(forest, others, w, EdgeOf(down), cut, {}, down, others);
  }

  lemma ReplacementKeepsNoneLighter(f: Forest, w: Weights, down: Arc, r: Arc, g: Forest)
    requires IsMinimumForest(f, w) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at && r in Lightest(f, w, down)
    requires g.tree.Keys == f.tree.Keys - Both(down) + Both(r) && g.others.Keys == f.others.Keys - Both(r)
    ensures NoneIsLighter(Edges(g.tree.Keys), Edges(g.others.Keys), w)
  {
    hide IsSpanningForest, Replacements, Crosses, Connects, Agrees;
    var forest, others := Edges(f.tree.Keys), Edges(f.others.Keys);
    var cut := Subtree(f, down);
    RecordsSpan(f);
    assert r in f.others && r.Reversed() in f.others && r !in f.tree && r.Reversed() !in f.tree by { reveal Replacements, Agrees; }
    assert EdgeOf(r) in others && others + {EdgeOf(r)} == others;
    assert Edges(g.tree.Keys) == forest - {EdgeOf(down)} + {EdgeOf(r)} && Edges(g.others.Keys) == others - {EdgeOf(r)};
    forall x | x in others && Crosses(x, cut) ensures w(EdgeOf(r)) <= w(x) {
      assert EdgeOf(x) == x && EdgeOf(x.Reversed()) == x;
    }
    ExchangeKeepsNoneLighter(forest, others, w, EdgeOf(down), cut, {EdgeOf(r)}, EdgeOf(r), others - {EdgeOf(r)});
  }

  /** The repaired path test selects exactly the edges of the tree path. */
  lemma PathTestSelectsThePath(f: Forest, arc: Arc, down: Arc)
    requires IsSpanningForest(f) && arc in f.others && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    ensures down in Path(f, arc) <==> OnThePath(Edges(f.tree.Keys), EdgeOf(down), EdgeOf(arc))
  {
    hide IsSpanningForest, Replacements, Crosses;
    var cut := Subtree(f, down);
    var forest, r := Edges(f.tree.Keys), EdgeOf(arc);
    RecordsSpan(f);
    assert arc.Reversed().Reversed() == arc && r in Edges(f.others.Keys) && Both(r) == Both(arc);
    assert down in Path(f, arc) <==> Crosses(r, cut) by {
      assert Crosses(r, cut) ==> r in Both(arc) * Replacements(f, down) || r.Reversed() in Both(arc) * Replacements(f, down);
    }
    if side :| Alone(forest, EdgeOf(down), side) && Crosses(r, side) {
      var flipped := Flip(side, cut);
      assert !Left(forest, flipped) && !Crosses(r, flipped);
    }
  }

  /** No spanning forest of the graph weighs less. */
  lemma AMinimumForestHasTheLeastWeight(f: Forest, w: Weights, rival: set<Arc>)
    requires IsMinimumForest(f, w) && rival <= Edges(f.Arcs()) && IsForest(rival) && Connects(rival, Edges(f.Arcs()))
    ensures Total(Edges(f.tree.Keys), w) <= Total(rival, w)
  {
    hide IsSpanningForest, Replacements, Crosses, Total, Alone;
    RecordsSpan(f);
    forall e | e in Edges(f.tree.Keys) ensures IsBridge(Edges(f.tree.Keys), e) {
      assert e.Reversed().Reversed() == e;
      var cut := Subtree(f, Downward(f, e));
    }
    assert Edges(f.Arcs()) == Edges(f.tree.Keys) + Edges(f.others.Keys);
    NoneLighterGivesTheLeastWeight(Edges(f.tree.Keys), Edges(f.others.Keys), w, rival);
  }

  lemma SwapInKeepsTheForestMinimum(f: Forest, w: Weights, arc: Arc, g: Forest)
    requires IsSpanningForest(f) && arc in f.others && NoneIsLighter(Edges(f.tree.Keys), Edges(f.others.Keys) - {EdgeOf(arc)}, w) && g in SwapIn(f, w, arc)
    ensures IsMinimumForest(g, w) && g.Arcs() == f.Arcs()
  {
    hide IsSpanningForest, NoneIsLighter, Swapped, Replacements, Edges, IsTheHeaviest;
    if Displaced(f, w, arc) == {} {
      NothingHeavierIsOnThePath(f, w, arc);
    } else {
      var down, entering :| down in Displaced(f, w, arc) && entering in Both(arc) * Replacements(f, down) && g == Swapped(f, down, entering);
      DisplacedIsTheHeaviest(f, w, arc, down);
      SwapKeepsASpanningForest(f, down, entering);
      SwapKeepsNoneLighter(f, w, arc, down, entering, g);
    }
  }

  lemma ThePathIsSelected(f: Forest, arc: Arc, e: Arc, side: set<Vertex>) returns (down: Arc)
    requires IsSpanningForest(f) && arc in f.others && Alone(Edges(f.tree.Keys), e, side) && Crosses(EdgeOf(arc), side)
    ensures down in Path(f, arc) && EdgeOf(down) == e
  {
    hide IsSpanningForest, Path, Crosses, Downward;
    down := Down(f, e);
    PathTestSelectsThePath(f, arc, down);
  }

  lemma Down(f: Forest, e: Arc) returns (down: Arc)
    requires IsSpanningForest(f) && e in f.tree && e.from < e.to
    ensures Both(e) <= f.tree.Keys && down == Downward(f, e) && Both(down) == Both(e) && EdgeOf(down) == e
    ensures f.Knows(down) && f.tree[down].at < f.tree[down.Reversed()].at
  {
    hide IsSpanningForest, Connects, Edges;
    RecordsSpan(f);
    assert e.Reversed().Reversed() == e;
    down := Downward(f, e);
  }

  lemma NothingHeavierIsOnThePath(f: Forest, w: Weights, arc: Arc)
    requires IsSpanningForest(f) && arc in f.others && NoneIsLighter(Edges(f.tree.Keys), Edges(f.others.Keys) - {EdgeOf(arc)}, w) && Displaced(f, w, arc) == {}
    ensures NoneIsLighter(Edges(f.tree.Keys), Edges(f.others.Keys), w)
  {
    hide IsSpanningForest, Path, Crosses, Alone, Edges, EdgeOf;
    forall e, side | Alone(Edges(f.tree.Keys), e, side) && Crosses(EdgeOf(arc), side) ensures w(e) <= w(EdgeOf(arc)) {
      var down := ThePathIsSelected(f, arc, e, side);
      var heaviest := Heaviest(Path(f, arc), w, down);
      assert heaviest !in Displaced(f, w, arc);
    }
    assert forall x {:trigger x in Edges(f.others.Keys)} | x in Edges(f.others.Keys) :: x == EdgeOf(arc) || x in Edges(f.others.Keys) - {EdgeOf(arc)};
  }

  /** No edge of the arc's path is heavier than `down`, and the arc is lighter. */
  ghost predicate IsTheHeaviest(forest: set<Arc>, w: Weights, arc: Arc, down: Arc) {
    w(EdgeOf(arc)) < w(EdgeOf(down)) && forall e, side | Alone(forest, e, side) && Crosses(EdgeOf(arc), side) :: w(e) <= w(EdgeOf(down))
  }

  lemma DisplacedIsTheHeaviest(f: Forest, w: Weights, arc: Arc, down: Arc)
    requires IsSpanningForest(f) && arc in f.others && down in Displaced(f, w, arc)
    ensures IsTheHeaviest(Edges(f.tree.Keys), w, arc, down) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
  {
    hide IsSpanningForest, Replacements, Crosses, Alone, Edges, EdgeOf;
    forall e, side | Alone(Edges(f.tree.Keys), e, side) && Crosses(EdgeOf(arc), side) ensures w(e) <= w(EdgeOf(down)) {
      var other := ThePathIsSelected(f, arc, e, side);
    }
  }

  lemma SwapKeepsNoneLighter(f: Forest, w: Weights, arc: Arc, down: Arc, entering: Arc, g: Forest)
    requires IsSpanningForest(f) && arc in f.others && NoneIsLighter(Edges(f.tree.Keys), Edges(f.others.Keys) - {EdgeOf(arc)}, w)
    requires IsTheHeaviest(Edges(f.tree.Keys), w, arc, down) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    requires entering in Both(arc) * Replacements(f, down)
    requires g.tree.Keys == f.tree.Keys - Both(down) + Both(entering) && g.others.Keys == f.others.Keys + Both(down) - Both(entering)
    ensures NoneIsLighter(Edges(g.tree.Keys), Edges(g.others.Keys), w) && g.Arcs() == f.Arcs()
  {
    hide IsSpanningForest, NoneIsLighter, IsTheHeaviest, Connects, Replacements, Crosses, Alone, Edges, Agrees, Both, EdgeOf, Forest.Arcs;
    var cut := Subtree(f, down);
    RecordsSpan(f);
    assert arc.from != arc.to && down.from != down.to by { reveal Forest.Arcs, Both; assert arc in f.Arcs() && down in f.Arcs(); }
    SwapExchangesTwoEdges(f, arc, down, entering, g);
    HeaviestMayLeave(Edges(f.tree.Keys), Edges(f.others.Keys), w, arc, down, cut);
  }

  lemma SwapExchangesTwoEdges(f: Forest, arc: Arc, down: Arc, entering: Arc, g: Forest)
    requires Agrees(f) && arc in f.others && arc.from != arc.to && down.from != down.to && Both(down) <= f.tree.Keys && entering in Both(arc)
    requires g.tree.Keys == f.tree.Keys - Both(down) + Both(entering) && g.others.Keys == f.others.Keys + Both(down) - Both(entering)
    ensures EdgeOf(entering) == EdgeOf(arc) && EdgeOf(arc) in Edges(f.others.Keys) && EdgeOf(arc) !in Edges(f.tree.Keys) && g.Arcs() == f.Arcs()
    ensures Edges(g.tree.Keys) == Edges(f.tree.Keys) - {EdgeOf(down)} + {EdgeOf(arc)} && Edges(g.others.Keys) == Edges(f.others.Keys) - {EdgeOf(arc)} + {EdgeOf(down)}
  {
    hide Agrees;
    EdgesAreStoredBothWays(f, arc);
  }

  lemma HeaviestMayLeave(forest: set<Arc>, others: set<Arc>, w: Weights, arc: Arc, down: Arc, cut: set<Vertex>)
    requires NoneIsLighter(forest, others - {EdgeOf(arc)}, w) && Connects(forest, others) && IsTheHeaviest(forest, w, arc, down)
    requires EdgeOf(arc) in others && EdgeOf(arc) !in forest && Alone(forest, EdgeOf(down), cut) && Crosses(EdgeOf(arc), cut)
    ensures NoneIsLighter(forest - {EdgeOf(down)} + {EdgeOf(arc)}, others - {EdgeOf(arc)} + {EdgeOf(down)}, w)
  {
    hide Crosses, EdgeOf, Connects, Alone;
    var e, r := EdgeOf(down), EdgeOf(arc);
    assert others - {r} + {r} == others;
    ExchangeKeepsNoneLighter(forest, others - {r}, w, e, cut, {r}, r, others - {r} + {e});
  }

  lemma Heaviest(arcs: set<Arc>, w: Weights, any: Arc) returns (heaviest: Arc)
    requires any in arcs
    ensures heaviest in arcs && forall other | other in arcs :: w(EdgeOf(other)) <= w(EdgeOf(heaviest))
  {
    heaviest := any;
    if next :| next in arcs - {any} {
      heaviest := Heaviest(arcs - {any}, w, next);
      heaviest := if w(EdgeOf(any)) > w(EdgeOf(heaviest)) then any else heaviest;
    }
    assert forall other | other in arcs && other != any :: other in arcs - {any};
  }

  lemma SwapKeepsASpanningForest(f: Forest, down: Arc, r: Arc)
    requires IsSpanningForest(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at && r in Replacements(f, down)
    ensures var g := Swapped(f, down, r); IsSpanningForest(g) && g.tree.Keys == f.tree.Keys - Both(down) + Both(r) && g.others.Keys == f.others.Keys + Both(down) - Both(r)
  {
    hide Describe, Linked, Severed, Spans, SpansBut, Agrees, Anchored, AfterCut, CutOf, Replacements;
    var tours :| Describe(f, tours);
    var s, root, cut := Severed(f, down), f.tree[down].component, CutOf(f, down);
    var after := CutPartsTheReplacements(f, tours, down);
    var start, end := AfterCut(f.tree[down], cut, root, down.to), AfterCut(f.tree[down.Reversed()], cut, root, down.to);
    KeptEdgeRunsBetweenTheSides(s, down, root, start, end);
    StoringKeepsTheTours(s, after, down, start, end);
    LinkSpans(s.(others := s.others[down := start][down.Reversed() := end]), after, r, root, down.to);
  }

  lemma KeptEdgeRunsBetweenTheSides(s: Forest, down: Arc, root: Vertex, start: Place, end: Place)
    requires SpansBut(s, root, down.to) && s.Knows(down) && s.vertices[down.from].place.component == root && s.vertices[down.to].place.component == down.to
    ensures SpansBut(s.(others := s.others[down := start][down.Reversed() := end]), root, down.to)
  {
  }

  /** The child's side of a tree edge. The interval test finds the non-tree edges that cross it. */
  lemma Subtree(f: Forest, down: Arc) returns (side: set<Vertex>)
    requires IsSpanningForest(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    ensures Alone(Edges(f.tree.Keys), EdgeOf(down), side)
    ensures forall x | x in f.others :: Crosses(x, side) <==> x in Replacements(f, down) || x.Reversed() in Replacements(f, down)
    ensures forall x | x in Replacements(f, down) :: Crosses(EdgeOf(x), side)
  {
    hide IsSpanningForest, CutOf, Cut.Inside, Agrees;
    side := SubtreeByPlaces(f, down);
    forall t | t in Edges(f.tree.Keys) && t != EdgeOf(down) ensures !Crosses(t, side) {
      assert t !in Both(down);
    }
    forall x | x in f.others ensures Crosses(x, side) <==> x in Replacements(f, down) || x.Reversed() in Replacements(f, down) {
      assert x.Reversed().Reversed() == x && x.Reversed() in f.others;
    }
  }

  lemma SubtreeByPlaces(f: Forest, down: Arc) returns (side: set<Vertex>)
    requires IsSpanningForest(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    ensures down.from !in side && down.to in side && forall t | t in f.tree && t !in Both(down) :: !Crosses(t, side)
    ensures forall x | x in f.others :: f.Knows(x) && x !in Both(down) && (x.from in side <==> f.others[x].component == f.tree[down].component && CutOf(f, down).Inside(f.others[x].at))
    ensures forall x {:trigger x.Reversed()} | x in f.others :: x.Reversed() in f.others && f.others[x].component == f.others[x.Reversed()].component
  {
    hide Describe, Cut.Map, Cut.Inside, CutOf, Anchored, Severed, Agrees;
    var tours :| Describe(f, tours);
    var s := Severed(f, down);
    RecordsAgree(f, tours);
    var after := CutKeepsTheTours(f, tours, down);
    RecordsAgree(s, after);
    side := set v | v in s.vertices && s.vertices[v].place.component == down.to;
    assert s.vertices.Keys == f.vertices.Keys by { reveal Severed; }
    forall t | t in f.tree && t !in Both(down) ensures !Crosses(t, side) {
      assert t in s.tree by { reveal Severed; }
      assert s.Knows(t) && s.Query(t.from, t.to) by { reveal Agrees; }
    }
    forall x | x in f.others
      ensures f.Knows(x) && x !in Both(down) && x.Reversed() in f.others && f.others[x].component == f.others[x.Reversed()].component
      ensures x.from in side <==> f.others[x].component == f.tree[down].component && CutOf(f, down).Inside(f.others[x].at)
    {
      assert f.Knows(x) && x !in f.tree && x.Reversed() in f.others && f.others[x].component == f.others[x.Reversed()].component by { reveal Agrees; }
      ComponentsAreRoots(f, tours);
      assert x in s.others && s.others[x] == AfterCut(f.others[x], CutOf(f, down), f.tree[down].component, down.to) by { reveal Severed; }
      assert s.others[x].component == s.vertices[x.from].place.component by { reveal Agrees; }
    }
  }

  lemma RecordsSpan(f: Forest)
    requires IsSpanningForest(f)
    ensures Agrees(f) && Connects(Edges(f.tree.Keys), Edges(f.others.Keys))
    ensures forall a | a in f.Arcs() :: a.from != a.to
    ensures forall a | a in f.tree && a.Reversed() in f.tree :: f.tree[a].at != f.tree[a.Reversed()].at
  {
    hide Describe, Agrees, Left, Crosses;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    forall a | a in f.Arcs() ensures a.from != a.to && (a in f.tree && a.Reversed() in f.tree ==> f.tree[a].at != f.tree[a.Reversed()].at) {
      ArcIsNoLoop(f, tours, a);
    }
    forall side, x | x in Edges(f.others.Keys) && Crosses(x, side) ensures Left(Edges(f.tree.Keys), side) {
      TreeLeavesTheSide(f, tours, x, side);
    }
  }

  lemma ArcIsNoLoop(f: Forest, tours: map<Vertex, Tour>, a: Arc)
    requires Describe(f, tours) && a in f.Arcs()
    ensures a.from != a.to && (a in f.tree && a.Reversed() in f.tree ==> f.tree[a].at != f.tree[a.Reversed()].at)
  {
    hide IsTour, Traced, Anchored, Tour.Anchors, Tour.Walks;
    AllFit(f, tours);
  }

  lemma TreeLeavesTheSide(f: Forest, tours: map<Vertex, Tour>, x: Arc, side: set<Vertex>)
    requires Describe(f, tours) && f.Knows(x) && f.Query(x.from, x.to) && Crosses(x, side)
    ensures Left(Edges(f.tree.Keys), side)
  {
    hide Describe, IsTour, Traced, OthersFollow, Walked, Agrees, Tour.Anchors;
    Parts(f, tours);
    var t := tours[f.vertices[x.from].place.component];
    if a :| a in Traced(t).arcs && a.from in side && a.to !in side {
      RecordsAgree(f, tours);
      EdgesAreStoredBothWays(f, a);
      assert EdgeOf(a) in Edges(f.tree.Keys) && Crosses(EdgeOf(a), side);
    } else {
      TourStaysInAClosedSet(t, side, x.from, f.vertices[x.from].place.at);
      TourStaysInAClosedSet(t, side, x.to, f.vertices[x.to].place.at);
    }
  }

  /** An instance: the first edge of a graph may be inserted, and deleted again. */
  lemma AFirstEdgeIsAMinimumForest() {
    hide IsMinimumForest;
    var f, w := Empty({0, 1}), (e: Arc) => 1.0;
    TheEmptyGraphHasAMinimumForest({0, 1}, w);
    var g := Insert(f, Arc(0, 1));
    InsertKeepsTheForestMinimum(f, w, w, Arc(0, 1), g);
    AnyWeightsKeepASpanningForest(f, w, Arc(0, 1), g);
    assert Replacements(g, Downward(g, Arc(0, 1))) == {};
    DeleteKeepsTheForestMinimum(g, w, Arc(0, 1), Severed(g, Downward(g, Arc(0, 1))));
  }
}
