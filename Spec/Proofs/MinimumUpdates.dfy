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
  lemma {:isolate_assertions} InsertKeepsTheForestMinimum(f: Forest, before: Weights, w: Weights, arc: Arc, g: Forest)
    requires IsMinimumForest(f, before) && f.Knows(arc) && arc.from != arc.to && g in InsertLightest(f, w, arc)
    requires forall e {:trigger w(e)} | e in f.Arcs() :: if e == EdgeOf(arc) then w(e) <= before(e) else w(e) == before(e)
    ensures IsMinimumForest(g, w) && g.Arcs() == f.Arcs() + Both(arc)
  {
    hide IsSpanningForest, Insert, SwapIn, Crosses;
    var h, r := Insert(f, arc), EdgeOf(arc);
    var forest, others := Edges(f.tree.Keys), Edges(f.others.Keys);
    InsertKeepsASpanningForest(f, arc);
    RecordsSpan(f);
    RecordsSpan(h);
    assert arc.Reversed().Reversed() == arc;
    assert h == f || (arc !in f.Arcs() && (h.tree.Keys == f.tree.Keys || (h.tree.Keys == f.tree.Keys + Both(arc) && h.others.Keys == f.others.Keys))) by { reveal Insert; }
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

  lemma {:isolate_assertions} DeleteKeepsTheForestMinimum(f: Forest, w: Weights, arc: Arc, g: Forest)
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

  lemma {:isolate_assertions} SplitKeepsNoneLighter(f: Forest, w: Weights, down: Arc)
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

  lemma {:isolate_assertions} ReplacementKeepsNoneLighter(f: Forest, w: Weights, down: Arc, r: Arc, g: Forest)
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
  lemma {:isolate_assertions} PathTestSelectsThePath(f: Forest, arc: Arc, down: Arc)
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

  lemma {:isolate_assertions} SwapInKeepsTheForestMinimum(f: Forest, w: Weights, arc: Arc, g: Forest)
    requires IsSpanningForest(f) && arc in f.others && NoneIsLighter(Edges(f.tree.Keys), Edges(f.others.Keys) - {EdgeOf(arc)}, w) && g in SwapIn(f, w, arc)
    ensures IsMinimumForest(g, w) && g.Arcs() == f.Arcs()
  {
    hide IsSpanningForest, Swapped, Replacements, Crosses;
    var forest, r := Edges(f.tree.Keys), EdgeOf(arc);
    var others := Edges(f.others.Keys) - {r};
    RecordsSpan(f);
    assert arc.Reversed().Reversed() == arc && Edges(f.others.Keys) == others + {r};
    forall e, side | Alone(forest, e, side) && Crosses(r, side) ensures Downward(f, e) in Path(f, arc) && EdgeOf(Downward(f, e)) == e {
      assert e.Reversed().Reversed() == e;
      PathTestSelectsThePath(f, arc, Downward(f, e));
    }
    if Displaced(f, w, arc) == {} {
      forall e, side | Alone(forest, e, side) && Crosses(r, side) ensures w(e) <= w(r) {
        var heaviest := Heaviest(Path(f, arc), w, Downward(f, e));
        assert heaviest !in Displaced(f, w, arc);
      }
    } else {
      var down, entering :| down in Displaced(f, w, arc) && entering in Both(arc) * Replacements(f, down) && g == Swapped(f, down, entering);
      var cut := Subtree(f, down);
      var e := EdgeOf(down);
      SwapKeepsASpanningForest(f, down, entering);
      assert down.Reversed().Reversed() == down && EdgeOf(entering) == r && Crosses(r, cut);
      assert Edges(g.tree.Keys) == forest - {e} + {r} && Edges(g.others.Keys) == others + {e};
      ExchangeKeepsNoneLighter(forest, others, w, e, cut, {r}, r, others + {e});
    }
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

  lemma {:isolate_assertions} SwapKeepsASpanningForest(f: Forest, down: Arc, r: Arc)
    requires IsSpanningForest(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at && r in Replacements(f, down)
    ensures var g := Swapped(f, down, r); IsSpanningForest(g) && g.tree.Keys == f.tree.Keys - Both(down) + Both(r) && g.others.Keys == f.others.Keys + Both(down) - Both(r)
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks, Link.MapX, Link.MapY, LinkBetween, Cut.Map, Cut.Inside, CutAt, Describe;
    var tours :| Describe(f, tours);
    var s, root, cut := Severed(f, down), f.tree[down].component, CutOf(f, down);
    RecordsAgree(f, tours);
    var after := CutKeepsTheTours(f, tours, down);
    RecordsAgree(s, after);
    var kept := s.(others := s.others[down := AfterCut(f.tree[down], cut, root, down.to)][down.Reversed() := AfterCut(f.tree[down.Reversed()], cut, root, down.to)]);
    assert down.Reversed().Reversed() == down && r.Reversed().Reversed() == r;
    assert Describe(kept, after) by { reveal Describe; }
    RecordsAgree(kept, after);
    ComponentsAreRoots(f, tours);
    var last := LinkKeepsTheTours(kept, after, r);
    var g := Linked(kept, r);
    forall a | a in g.others ensures g.Knows(a) && g.Query(a.from, a.to) {
      assert a.Reversed() in kept.others && a.Reversed().Reversed() == a;
    }
  }

  /** The child's side of a tree edge. The interval test finds the non-tree edges that cross it. */
  lemma {:isolate_assertions} Subtree(f: Forest, down: Arc) returns (side: set<Vertex>)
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

  lemma {:isolate_assertions} SubtreeByPlaces(f: Forest, down: Arc) returns (side: set<Vertex>)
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

  lemma {:isolate_assertions} RecordsSpan(f: Forest)
    requires IsSpanningForest(f)
    ensures Agrees(f) && Connects(Edges(f.tree.Keys), Edges(f.others.Keys))
    ensures forall a | a in f.Arcs() :: a.from != a.to
    ensures forall a | a in f.tree && a.Reversed() in f.tree :: f.tree[a].at != f.tree[a.Reversed()].at
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    AllFit(f, tours);
    forall side, x | x in Edges(f.others.Keys) && Crosses(x, side) ensures Left(Edges(f.tree.Keys), side) {
      var t := tours[f.vertices[x.from].place.component];
      if a :| a in Traced(t).arcs && a.from in side && a.to !in side {
        assert a.Reversed() in f.tree && EdgeOf(a) in Edges(f.tree.Keys) && Crosses(EdgeOf(a), side);
      } else {
        TourStaysInAClosedSet(t, side, x.from, f.vertices[x.from].place.at);
        TourStaysInAClosedSet(t, side, x.to, f.vertices[x.to].place.at);
      }
    }
  }

  /** An instance: the first edge of a graph may be inserted, and deleted again. */
  lemma {:isolate_assertions} AFirstEdgeIsAMinimumForest() {
    hide IsMinimumForest;
    var f, w := Empty({0, 1}), (e: Arc) => 1.0;
    TheEmptyGraphHasAMinimumForest({0, 1}, w);
    var g := Insert(f, Arc(0, 1));
    InsertKeepsTheForestMinimum(f, w, w, Arc(0, 1), g);
    assert Replacements(g, Downward(g, Arc(0, 1))) == {};
    DeleteKeepsTheForestMinimum(g, w, Arc(0, 1), Severed(g, Downward(g, Arc(0, 1))));
  }
}
