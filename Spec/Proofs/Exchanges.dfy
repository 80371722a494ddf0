include "Minimality.dfy"

// Exchanging an edge of a forest for another, on plain sets of edges.
module Exchanges {
  import opened Tours
  import opened MinimumModel
  import opened Minimality

  /** The symmetric difference. An edge crosses it if it crosses exactly one of the two. */
  lemma Flip(first: set<Vertex>, second: set<Vertex>) returns (flipped: set<Vertex>)
    ensures forall e {:trigger Crosses(e, flipped)} {:trigger Crosses(e, first)} :: Crosses(e, flipped) <==> Crosses(e, first) != Crosses(e, second)
  {
    flipped := (first - second) + (second - first);
  }

  /** e leaves the forest, and `entering` has the edge that takes its place, if any. `after` are the other edges from then on. */
  lemma ExchangeKeepsNoneLighter(forest: set<Arc>, others: set<Arc>, w: Weights, e: Arc, cut: set<Vertex>, entering: set<Arc>, r: Arc, after: set<Arc>)
    requires NoneIsLighter(forest, others, w) && Connects(forest, others + entering) && Alone(forest, e, cut) && after <= others + {e}
    requires entering == {} || (entering == {r} && r !in forest && Crosses(r, cut))
    requires forall x | x in after && Crosses(x, cut) :: r in entering && w(r) <= w(x)
    requires forall x, g, side | x in after && Crosses(x, cut) && Alone(forest, g, side) && Crosses(r, side) :: w(g) <= w(x)
    ensures NoneIsLighter(forest - {e} + entering, after, w)
  {
    hide Crosses;
    forall g, side, x | Alone(forest - {e} + entering, g, side) && x in after && Crosses(x, side) ensures w(g) <= w(x) {
      var flipped := Flip(side, cut);
      if g in entering {
        assert Left(forest, side) && Crosses(e, side) && !Left(forest, flipped) && !Crosses(x, flipped);
      } else if Crosses(e, side) {
        assert Alone(forest, g, flipped) && (Crosses(x, flipped) || Crosses(r, flipped));
      } else {
        assert Alone(forest, g, side);
      }
    }
  }

  /** Theorem 6: the invariant that the checker uses implies least total weight, among all spanning forests of the graph. */
  lemma NoneLighterGivesTheLeastWeight(forest: set<Arc>, others: set<Arc>, w: Weights, rival: set<Arc>)
    requires IsForest(forest) && Connects(forest, others) && NoneIsLighter(forest, others, w)
    requires rival <= forest + others && IsForest(rival) && Connects(rival, forest + others)
    ensures Total(forest, w) <= Total(rival, w)
    decreases rival - forest
  {
    hide Crosses, Total;
    if u :| u in rival - forest {
      assert IsBridge(rival, u);
      var cut :| Alone(rival, u, cut);
      var e, side := APathEdgeCrosses(forest, others, u, cut);
      ExchangeKeepsASpanningForest(rival, forest + others, u, cut, e);
      NoneLighterGivesTheLeastWeight(forest, others, w, rival - {u} + {e});
      AnyEdgeMayComeFirst(rival, w, u);
      AnyEdgeMayComeFirst(rival - {u} + {e}, w, e);
      assert rival - {u} + {e} - {e} == rival - {u};
    } else {
      forall e | e in forest ensures e in rival {
        assert IsBridge(forest, e);
        var side :| Alone(forest, e, side);
        assert e in forest + others && Left(rival, side);
        var t :| t in rival && Crosses(t, side);
        assert t !in rival - forest;
      }
      assert rival == forest by { assert forall u | u in rival :: u !in rival - forest; }
    }
  }

  /** If an edge crosses a set, so does some edge of the path between its ends. */
  lemma APathEdgeCrosses(forest: set<Arc>, others: set<Arc>, u: Arc, cut: set<Vertex>) returns (e: Arc, side: set<Vertex>)
    requires IsForest(forest) && Connects(forest, others) && u in others && Crosses(u, cut)
    ensures Alone(forest, e, side) && Crosses(u, side) && Crosses(e, cut)
    decreases set t | t in forest && Crosses(t, cut)
  {
    hide Crosses;
    assert Left(forest, cut);
    e :| e in forest && Crosses(e, cut);
    assert IsBridge(forest, e);
    side :| Alone(forest, e, side);
    if !Crosses(u, side) {
      var flipped := Flip(cut, side);
      assert (set t | t in forest && Crosses(t, flipped)) == (set t | t in forest && Crosses(t, cut)) - {e};
      assert e in set t | t in forest && Crosses(t, cut);
      e, side := APathEdgeCrosses(forest, others, u, flipped);
    }
  }

  lemma ExchangeKeepsASpanningForest(forest: set<Arc>, all: set<Arc>, u: Arc, cut: set<Vertex>, e: Arc)
    requires IsForest(forest) && Connects(forest, all) && Alone(forest, u, cut) && e in all && e !in forest && Crosses(e, cut)
    ensures IsForest(forest - {u} + {e}) && Connects(forest - {u} + {e}, all)
  {
    hide Crosses;
    var after := forest - {u} + {e};
    forall g | g in after ensures IsBridge(after, g) {
      if g == e {
        assert Alone(after, e, cut);
      } else {
        assert IsBridge(forest, g);
        var side :| Alone(forest, g, side);
        var flipped := Flip(side, cut);
        assert Alone(after, g, if Crosses(e, side) then flipped else side);
      }
    }
    forall side, x | x in all && Crosses(x, side) ensures Left(after, side) {
      assert Left(forest, side);
      var flipped := Flip(side, cut);
      assert Crosses(e, side) || Left(forest, flipped);
      assert e in after && forall t | t in forest && t != u :: t in after;
    }
  }

  lemma AnyEdgeMayComeFirst(edges: set<Arc>, w: Weights, e: Arc)
    requires e in edges
    ensures Total(edges, w) == w(e) + Total(edges - {e}, w)
  {
    var first :| first in edges && Total(edges, w) == w(first) + Total(edges - {first}, w);
    if first != e {
      AnyEdgeMayComeFirst(edges - {first}, w, e);
      AnyEdgeMayComeFirst(edges - {e}, w, first);
      assert edges - {first} - {e} == edges - {e} - {first};
    }
  }
}
