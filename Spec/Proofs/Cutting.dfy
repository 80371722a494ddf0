include "Rerooting.dfy"

module Cutting {
  import opened IndexMaps
  import opened Tours
  import opened Rerooting

  /** Theorem 1, the interval test: from any one anchor of a vertex, it tells on which side of a tree edge the vertex lies. */
  lemma IntervalTestTellsTheSidesApart(t: Tour, tree: Graph, edge: Arc, down: int, up: int, side: set<Vertex>)
    requires IsTour(t, tree) && t.Walks(edge, down) && t.Walks(edge.Reversed(), up) && down < up
    requires Separates(tree, edge, side)
    ensures forall vertex, i | t.Anchors(vertex, i) :: vertex in side <==> CutAt(down, up, t.Length()).Inside(i)
  {
    hide IsTour, ClosedWalk, Separates;
    assert ClosedWalk(t) by { reveal IsTour; }
    TourEnclosesTheSide(t, tree, down / 2, up / 2, side);
    forall vertex, i | t.Anchors(vertex, i) ensures vertex in side <==> CutAt(down, up, t.Length()).Inside(i) {
      AnchorIsWhereTheTourStands(t, vertex, i);
    }
  }

  /** Theorem 1, cut. The anchors on the four positions that vanish are covered too, and either tree may be left a lone vertex. */
  lemma CutGivesToursOfBothSides(t: Tour, tree: Graph, edge: Arc, down: int, up: int, side: set<Vertex>, cut: Cut) returns (tx: Tour, ty: Tour)
    requires IsTour(t, tree) && t.Walks(edge, down) && t.Walks(edge.Reversed(), up) && down < up
    requires Separates(tree, edge, side)
    requires cut == CutAt(down, up, t.Length())
    ensures IsTour(tx, Induced(tree, tree.vertices - side)) && tx.root == t.root && tx.Length() == cut.LengthX()
    ensures IsTour(ty, Induced(tree, side)) && ty.root == edge.to && ty.Length() == cut.LengthY()
    ensures forall arc, i | t.Walks(arc, i) && i != down && i != up :: (if cut.Inside(i) then ty else tx).Walks(arc, cut.Map(i))
    ensures forall vertex, i | t.Anchors(vertex, i) :: (if cut.Inside(i) then ty else tx).Anchors(vertex, cut.Map(i))
  {
    hide ClosedWalk, NoArcTwice, Acyclic, Undirected, Separates, Traced, Induced, Encloses, Tour.Anchors;
    var p, q := down / 2, up / 2;
    tx, ty := Outer(t, p, q), Inner(t, p, q);
    TourEnclosesTheSide(t, tree, p, q, side);
    PartOfAForestIsAForest(tree, side);
    PartOfAForestIsAForest(tree, tree.vertices - side);
    PartsAreClosedWalks(t, p, q);
    InnerTracesTheSide(t, p, q, side);
    OuterTracesTheRest(t, p, q, side);
    CutCarriesArcs(t, p, q, cut);
    CutCarriesAnchors(t, p, q, cut);
  }

  /** The arcs at the indexes p and q are the two directions of one edge. */
  predicate Twins(t: Tour, p: nat, q: nat) { p < q < |t.arcs| && t.arcs[q] == t.arcs[p].Reversed() }

  function Inner(t: Tour, p: nat, q: nat): Tour
    requires Twins(t, p, q)
  {
    Tour(t.arcs[p].to, t.arcs[p + 1..q])
  }

  function Outer(t: Tour, p: nat, q: nat): Tour
    requires Twins(t, p, q)
  {
    Tour(t.root, t.arcs[..p] + t.arcs[q + 1..])
  }

  ghost predicate Encloses(t: Tour, p: nat, q: nat, side: set<Vertex>) {
    forall k: nat | k <= |t.arcs| :: t.After(k) in side <==> p < k <= q
  }

  lemma TourEnclosesTheSide(t: Tour, tree: Graph, p: nat, q: nat, side: set<Vertex>)
    requires IsTour(t, tree) && Twins(t, p, q) && Separates(tree, t.arcs[p], side)
    ensures Encloses(t, p, q, side)
  {
    hide Acyclic;
    forall k: nat | k < |t.arcs| && k != p && k != q ensures t.arcs[k].from in side <==> t.arcs[k].to in side {
      assert t.arcs[k] in tree.arcs && t.arcs[k].Reversed() in tree.arcs;
      assert t.arcs[k] != t.arcs[p] && t.arcs[k] != t.arcs[q];
    }
    forall k: nat | k <= |t.arcs| ensures t.After(k) in side <==> p < k <= q {
      if k <= p {
        StaysOnOneSide(t, k, p, side);
      } else {
        StaysOnOneSide(t, if k <= q then p + 1 else q + 1, k, side);
      }
    }
  }

  lemma StaysOnOneSide(t: Tour, from: nat, to: nat, side: set<Vertex>)
    requires ClosedWalk(t) && from <= to <= |t.arcs|
    requires forall k | from <= k < to :: t.arcs[k].from in side <==> t.arcs[k].to in side
    ensures t.After(from) in side <==> t.After(to) in side
  {
    if from < to {
      StaysOnOneSide(t, from, to - 1, side);
    }
  }

  lemma PartOfAForestIsAForest(g: Graph, part: set<Vertex>)
    requires Undirected(g) && Acyclic(g)
    ensures Undirected(Induced(g, part)) && Acyclic(Induced(g, part))
  {
    forall a | a in Induced(g, part).arcs ensures Bridge(Induced(g, part), a) {
      assert Bridge(g, a);
      var side :| Separates(g, a, side);
      assert Separates(Induced(g, part), a, side);
    }
  }

  lemma PartsAreClosedWalks(t: Tour, p: nat, q: nat)
    requires ClosedWalk(t) && NoArcTwice(t) && Twins(t, p, q)
    ensures ClosedWalk(Inner(t, p, q)) && NoArcTwice(Inner(t, p, q))
    ensures ClosedWalk(Outer(t, p, q)) && NoArcTwice(Outer(t, p, q))
  {
    var inner, outer := Inner(t, p, q), Outer(t, p, q);
    assert t.After(p) == t.After(q + 1) && t.After(q) == t.After(p + 1);
    forall k: nat | k < |inner.arcs| ensures inner.arcs[k].from == inner.After(k) {
      assert inner.After(k) == t.After(k + p + 1);
    }
    forall k: nat | k < |outer.arcs| ensures outer.arcs[k].from == outer.After(k) {
      assert outer.After(k) == t.After(if k < p then k else k + q + 1 - p);
    }
  }

  lemma InnerTracesTheSide(t: Tour, p: nat, q: nat, side: set<Vertex>)
    requires ClosedWalk(t) && Twins(t, p, q) && Encloses(t, p, q, side)
    ensures Traced(Inner(t, p, q)) == Induced(Traced(t), side)
  {
    var inner := Inner(t, p, q);
    forall a | a in t.arcs && a.to in side ensures if a.from in side then a in inner.arcs else a.to == inner.root {
      var k :| 0 <= k < |t.arcs| && t.arcs[k] == a;
      assert a.from == t.After(k) && a.to == t.After(k + 1);
      assert k != p ==> inner.arcs[k - p - 1] == a;
    }
    forall a | a in inner.arcs ensures a in t.arcs && a.from in side && a.to in side {
      var k :| 0 <= k < |inner.arcs| && inner.arcs[k] == a;
      assert a.from == t.After(k + p + 1) && a.to == t.After(k + p + 2);
    }
    assert t.After(0) !in side && t.After(p + 1) in side && t.arcs[p] in t.arcs;
  }

  lemma OuterTracesTheRest(t: Tour, p: nat, q: nat, side: set<Vertex>)
    requires ClosedWalk(t) && Twins(t, p, q) && Encloses(t, p, q, side)
    ensures Traced(Outer(t, p, q)) == Induced(Traced(t), Traced(t).vertices - side)
  {
    var outer := Outer(t, p, q);
    forall a | a in t.arcs && a.to !in side ensures if a.from in side then a.to == outer.After(p) else a in outer.arcs {
      var k :| 0 <= k < |t.arcs| && t.arcs[k] == a;
      assert a.from == t.After(k) && a.to == t.After(k + 1) && outer.After(p) == t.After(p);
      assert k != q ==> outer.arcs[if k < p then k else k - (q + 1 - p)] == a;
    }
    forall a | a in outer.arcs ensures a in t.arcs && a.from !in side && a.to !in side {
      var j :| 0 <= j < |outer.arcs| && outer.arcs[j] == a;
      var k := if j < p then j else j + q + 1 - p;
      assert a == t.arcs[k] && a.from == t.After(k) && a.to == t.After(k + 1);
    }
    assert t.After(0) !in side && outer.root == t.root;
    ArcsEndInTheTree(t, Traced(t));
    StandsInItsTree(outer, p);
    hide ClosedWalk, Encloses, Outer;
    assert Traced(outer).vertices == Traced(t).vertices - side;
  }

  lemma CutCarriesArcs(t: Tour, p: nat, q: nat, cut: Cut)
    requires Twins(t, p, q) && cut == CutAt(2 * p + 1, 2 * q + 1, t.Length())
    ensures forall arc, i | t.Walks(arc, i) && i != 2 * p + 1 && i != 2 * q + 1 ::
              (if cut.Inside(i) then Inner(t, p, q) else Outer(t, p, q)).Walks(arc, cut.Map(i))
  {
  }

  lemma CutCarriesAnchors(t: Tour, p: nat, q: nat, cut: Cut)
    requires Twins(t, p, q) && ClosedWalk(t) && ClosedWalk(Inner(t, p, q)) && ClosedWalk(Outer(t, p, q)) && cut == CutAt(2 * p + 1, 2 * q + 1, t.Length())
    ensures forall vertex, i | t.Anchors(vertex, i) :: (if cut.Inside(i) then Inner(t, p, q) else Outer(t, p, q)).Anchors(vertex, cut.Map(i))
  {
    hide ClosedWalk, Tour.Anchors, Tour.After, Inner, Outer, Cut.Map;
    forall vertex, i | t.Anchors(vertex, i) ensures (if cut.Inside(i) then Inner(t, p, q) else Outer(t, p, q)).Anchors(vertex, cut.Map(i)) {
      AnchorsAreSteps(t, vertex, i);
      CutMapsSteps(p, q, |t.arcs|, cut, i);
      PartsStandWhereTheTourDoes(t, p, q, i / 2);
      AnchorsAreSteps(if cut.Inside(i) then Inner(t, p, q) else Outer(t, p, q), vertex, cut.Map(i));
    }
  }

  lemma AnchorsAreSteps(t: Tour, vertex: Vertex, i: int)
    requires ClosedWalk(t)
    ensures t.Anchors(vertex, i) <==> IsPosition(i, |t.arcs|) && t.After(i / 2) == vertex
  {
  }

  predicate IsPosition(i: int, arcs: int) { if arcs == 0 then i == 0 else 1 <= i <= 2 * arcs }

  /** Each of the four positions that vanish moves to a neighbouring one, of the same step. */
  lemma CutMapsSteps(p: nat, q: nat, arcs: nat, cut: Cut, i: int)
    requires p < q < arcs && cut == CutAt(2 * p + 1, 2 * q + 1, 2 * arcs) && 1 <= i <= 2 * arcs
    ensures cut.Inside(i) <==> p < i / 2 <= q
    ensures IsPosition(cut.Map(i), if cut.Inside(i) then q - p - 1 else arcs - (q + 1 - p))
    ensures cut.Map(i) / 2 == i / 2 - if cut.Inside(i) then p + 1 else if i / 2 <= p then 0 else q + 1 - p
  {
  }

  lemma PartsStandWhereTheTourDoes(t: Tour, p: nat, q: nat, k: nat)
    requires ClosedWalk(t) && Twins(t, p, q) && k <= |t.arcs|
    ensures |Inner(t, p, q).arcs| == q - p - 1 && |Outer(t, p, q).arcs| == |t.arcs| - (q + 1 - p)
    ensures t.After(k) == if p < k <= q then Inner(t, p, q).After(k - p - 1) else Outer(t, p, q).After(if k <= p then k else k - (q + 1 - p))
  {
    assert t.After(p) == t.After(q + 1);
  }
}
