include "Rerooting.dfy"

module Linking {
  import opened IndexMaps
  import opened Tours
  import opened Rerooting

  /** Theorem 1, link. Either tree may be a lone vertex. */
  lemma LinkGivesATourOfTheJoinedTree(tx: Tour, gx: Graph, x: Vertex, anchorX: int, ty: Tour, gy: Graph, y: Vertex, anchorY: int, link: Link)
    returns (linked: Tour)
    requires IsTour(tx, gx) && tx.Anchors(x, anchorX)
    requires IsTour(ty, gy) && ty.Anchors(y, anchorY)
    requires gx.vertices !! gy.vertices
    requires link == LinkBetween(anchorX, tx.Length(), anchorY, ty.Length())
    ensures IsTour(linked, Joined(gx, x, y, gy)) && linked.root == tx.root && linked.Length() == link.Length()
    ensures Carries(tx, linked, link.MapX) && Carries(ty, linked, link.MapY)
    ensures linked.Walks(Arc(x, y), link.Down()) && linked.Walks(Arc(y, x), link.Up())
  {
    hide IsTour, ClosedWalk, Tour.Walks, Tour.Anchors;
    assert ClosedWalk(tx) by { reveal IsTour; }
    AnchorIsWhereTheTourStands(tx, x, anchorX);
    var steps := anchorX / 2;
    var rerooted := RerootGivesATourOfTheSameTree(ty, gy, y, anchorY);
    linked := Spliced(tx, steps, rerooted);
    SpliceIsATour(tx, gx, steps, rerooted, gy);
    SpliceCarriesTheOuterTour(tx, steps, rerooted, link);
    SpliceCarriesTheInnerTour(tx, steps, rerooted);
  }

  function Spliced(outer: Tour, steps: nat, inner: Tour): Tour
    requires steps <= |outer.arcs|
  {
    var x, y := outer.After(steps), inner.root;
    Tour(outer.root, outer.arcs[..steps] + [Arc(x, y)] + inner.arcs + [Arc(y, x)] + outer.arcs[steps..])
  }

  lemma SpliceIsATour(tx: Tour, gx: Graph, steps: nat, ty: Tour, gy: Graph)
    requires IsTour(tx, gx) && IsTour(ty, gy) && gx.vertices !! gy.vertices && steps <= |tx.arcs|
    ensures IsTour(Spliced(tx, steps, ty), Joined(gx, tx.After(steps), ty.root, gy))
  {
    hide ClosedWalk, NoArcTwice, Acyclic, Undirected, Spliced;
    StandsInItsTree(tx, steps);
    ArcsEndInTheTree(tx, gx);
    ArcsEndInTheTree(ty, gy);
    JoinedTreesAreATree(gx, tx.After(steps), ty.root, gy);
    SpliceIsAClosedWalk(tx, steps, ty);
    SpliceRepeatsNoArc(tx, steps, ty, gx.vertices);
    SpliceTracesBothTrees(tx, steps, ty);
  }

  lemma JoinedTreesAreATree(gx: Graph, x: Vertex, y: Vertex, gy: Graph)
    requires Undirected(gx) && Acyclic(gx) && Undirected(gy) && Acyclic(gy)
    requires forall a | a in gx.arcs :: a.from in gx.vertices && a.to in gx.vertices
    requires forall a | a in gy.arcs :: a.from in gy.vertices && a.to in gy.vertices
    requires x in gx.vertices && y in gy.vertices && gx.vertices !! gy.vertices
    ensures Undirected(Joined(gx, x, y, gy)) && Acyclic(Joined(gx, x, y, gy))
  {
    var g := Joined(gx, x, y, gy);
    forall a | a in g.arcs ensures Bridge(g, a) {
      if a in gx.arcs {
        assert Bridge(gx, a);
        var side :| Separates(gx, a, side);
        assert Separates(g, a, side * gx.vertices + if x in side then gy.vertices else {});
      } else if a in gy.arcs {
        assert Bridge(gy, a);
        var side :| Separates(gy, a, side);
        assert Separates(g, a, side * gy.vertices + if y in side then gx.vertices else {});
      } else {
        assert Separates(g, a, if a.to == y then gy.vertices else gx.vertices);
      }
    }
  }

  lemma SpliceIsAClosedWalk(tx: Tour, steps: nat, ty: Tour)
    requires ClosedWalk(tx) && ClosedWalk(ty) && steps <= |tx.arcs|
    ensures ClosedWalk(Spliced(tx, steps, ty))
  {
    var t, back := Spliced(tx, steps, ty), steps + |ty.arcs| + 1;
    forall k: nat | k < |t.arcs| ensures t.arcs[k].from == t.After(k) {
      if k <= steps {
        assert t.After(k) == tx.After(k);
      } else if k <= back {
        assert t.After(k) == ty.After(k - steps - 1);
      } else {
        assert t.After(k) == tx.After(k - |ty.arcs| - 2);
      }
    }
  }

  lemma SpliceRepeatsNoArc(tx: Tour, steps: nat, ty: Tour, sideX: set<Vertex>)
    requires NoArcTwice(tx) && NoArcTwice(ty) && steps <= |tx.arcs|
    requires tx.After(steps) in sideX && forall a | a in tx.arcs :: a.from in sideX && a.to in sideX
    requires ty.root !in sideX && forall a | a in ty.arcs :: a.from !in sideX && a.to !in sideX
    ensures NoArcTwice(Spliced(tx, steps, ty))
  {
    var t, back := Spliced(tx, steps, ty), steps + |ty.arcs| + 1;
    forall k | 0 <= k < |t.arcs|
      ensures (t.arcs[k].from in sideX <==> !(steps < k <= back)) && (t.arcs[k].to in sideX <==> !(steps <= k < back))
    {
      assert k < steps || k > back ==> t.arcs[k] in tx.arcs;
      assert steps < k < back ==> t.arcs[k] in ty.arcs;
    }
  }

  lemma SpliceTracesBothTrees(tx: Tour, steps: nat, ty: Tour)
    requires steps <= |tx.arcs|
    ensures Traced(Spliced(tx, steps, ty)) == Joined(Traced(tx), tx.After(steps), ty.root, Traced(ty))
  {
    var t, x, y := Spliced(tx, steps, ty), tx.After(steps), ty.root;
    assert forall a :: a in t.arcs <==> a in tx.arcs || a in ty.arcs || a == Arc(x, y) || a == Arc(y, x) by {
      assert tx.arcs == tx.arcs[..steps] + tx.arcs[steps..];
    }
    hide Spliced;
    StandsInItsTree(tx, steps);
    assert Arc(x, y) in t.arcs;
  }

  lemma SpliceCarriesTheOuterTour(tx: Tour, steps: nat, ty: Tour, link: Link)
    requires steps <= |tx.arcs| && link.splice == 2 * steps && link.lengthY == ty.Length()
    ensures Carries(tx, Spliced(tx, steps, ty), link.MapX)
    ensures Spliced(tx, steps, ty).Walks(Arc(tx.After(steps), ty.root), link.Down())
    ensures Spliced(tx, steps, ty).Walks(Arc(ty.root, tx.After(steps)), link.Up())
  {
    hide Spliced;
    var t := Spliced(tx, steps, ty);
    SpliceKeepsTheOuterArcs(tx, steps, ty);
    forall arc, i | tx.Walks(arc, i) ensures t.Walks(arc, link.MapX(i)) {
      assert link.MapX(i) / 2 == if i / 2 < steps then i / 2 else i / 2 + |ty.arcs| + 2;
    }
    forall vertex, i | tx.Anchors(vertex, i) ensures t.Anchors(vertex, link.MapX(i)) {
      assert i > 0 ==> link.MapX(i) % 2 == i % 2 && link.MapX(i) / 2 == if i <= 2 * steps then i / 2 else i / 2 + |ty.arcs| + 2;
    }
  }

  lemma SpliceKeepsTheOuterArcs(tx: Tour, steps: nat, ty: Tour)
    requires steps <= |tx.arcs|
    ensures var arcs, shift := Spliced(tx, steps, ty).arcs, |ty.arcs| + 2;
            && |arcs| == |tx.arcs| + shift && arcs[steps] == Arc(tx.After(steps), ty.root) && arcs[steps + shift - 1] == Arc(ty.root, tx.After(steps))
            && forall k {:trigger tx.arcs[k]} | 0 <= k < |tx.arcs| :: arcs[if k < steps then k else k + shift] == tx.arcs[k]
  {
  }

  lemma SpliceCarriesTheInnerTour(tx: Tour, steps: nat, ty: Tour)
    requires steps <= |tx.arcs|
    ensures forall arc, i | ty.Walks(arc, i) :: Spliced(tx, steps, ty).Walks(arc, i + 2 * steps + 2)
    ensures forall vertex, i | ty.Anchors(vertex, i) :: Spliced(tx, steps, ty).Anchors(vertex, i + 2 * steps + 2)
  {
  }
}
