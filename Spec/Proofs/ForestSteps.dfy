include "Cutting.dfy"
include "Linking.dfy"
include "Spanning.dfy"

// A link and a cut, each on the records of the whole forest.
module ForestSteps {
  import opened IndexMaps
  import opened Tours
  import opened Rerooting
  import opened Cutting
  import opened Linking
  import opened ForestModel
  import opened Spanning

  /** What the proofs below need of a tour, so that they can do without its definitions. */
  ghost predicate Fits(t: Tour) {
    && t.root in Traced(t).vertices
    && (forall v, i | t.Anchors(v, i) :: v in Traced(t).vertices)
    && (forall a, i | t.Walks(a, i) :: a in Traced(t).arcs && t.Anchors(a.from, i))
    && (forall a, i, j | t.Walks(a, i) && t.Walks(a, j) :: i == j)
    && (forall a, b, i | t.Walks(a, i) && t.Walks(b, i) :: a == b)
    && (forall a | a in Traced(t).arcs :: a.from in Traced(t).vertices && a.to in Traced(t).vertices && a.from != a.to)
    && (forall a {:trigger a.Reversed()} | a in Traced(t).arcs :: a.Reversed() in Traced(t).arcs)
  }

  lemma TourFits(t: Tour, tree: Graph)
    requires IsTour(t, tree)
    ensures Fits(t) && Traced(t) == tree && IsTour(t, Traced(t))
  {
    ArcsEndInTheTree(t, tree);
    forall a | a in tree.arcs ensures a.from != a.to {
      assert Bridge(tree, a);
    }
    forall v, i | t.Anchors(v, i) ensures v in tree.vertices {
      if t.arcs != [] {
        assert t.arcs[if i % 2 == 1 then i / 2 else i / 2 - 1] in tree.arcs;
      }
    }
  }

  lemma AllFit(f: Forest, tours: map<Vertex, Tour>)
    requires Describe(f, tours)
    ensures forall r | r in tours :: Fits(tours[r])
  {
    hide IsTour, Traced, Fits, Tour.Anchors, Tour.Walks;
    forall r | r in tours ensures Fits(tours[r]) {
      TourFits(tours[r], Traced(tours[r]));
    }
  }

  /** All records agree on the component of a vertex. */
  ghost predicate Agrees(f: Forest) {
    && (forall a | a in f.others :: f.Knows(a) && f.others[a].component == f.vertices[a.from].place.component && a !in f.tree)
    && (forall a | a in f.tree :: f.Knows(a) && f.tree[a].component == f.vertices[a.from].place.component == f.vertices[a.to].place.component)
    && (forall a {:trigger a.Reversed()} | a in f.others :: a.Reversed() in f.others)
    && (forall a {:trigger a.Reversed()} | a in f.tree :: a.Reversed() in f.tree)
  }

  lemma RecordsAgree(f: Forest, tours: map<Vertex, Tour>)
    requires Describe(f, tours)
    ensures Agrees(f)
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
    AllFit(f, tours);
    forall a | a in f.others ensures f.Knows(a) && f.others[a].component == f.vertices[a.from].place.component {
      assert a.from in Traced(tours[f.others[a].component]).vertices;
      assert a.to in Traced(tours[f.others[a.Reversed()].component]).vertices;
    }
    forall a | a in f.tree ensures f.Knows(a) && a.Reversed() in f.tree && f.tree[a].component == f.vertices[a.from].place.component == f.vertices[a.to].place.component {
      var traced := Traced(tours[f.tree[a].component]);
      assert a in traced.arcs && a.Reversed() in traced.arcs && a.from in traced.vertices && a.to in traced.vertices;
    }
  }

  lemma {:isolate_assertions} LinkKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, arc: Arc) returns (after: map<Vertex, Tour>)
    requires Describe(f, tours) && f.Knows(arc) && Both(arc) <= f.others.Keys && !f.Query(arc.from, arc.to)
    ensures Describe(Linked(f, arc), after)
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks, Link.MapX, Link.MapY, LinkBetween;
    RecordsAgree(f, tours);
    var px, py, g := f.others[arc], f.others[arc.Reversed()], Linked(f, arc);
    var x, y := px.component, py.component;
    var link := LinkBetween(px.at, tours[x].Length(), py.at, tours[y].Length());
    TreesAreDisjoint(f, tours, x, y);
    var linked := LinkGivesATourOfTheJoinedTree(tours[x], Traced(tours[x]), arc.from, px.at, tours[y], Traced(tours[y]), arc.to, py.at, link);
    TourFits(linked, Joined(Traced(tours[x]), arc.from, arc.to, Traced(tours[y])));
    after := (tours - {y})[x := linked];
    forall v, p | Anchored(tours, v, p) ensures Anchored(after, v, AfterLink(p, link, x, y)) {}
    forall a | a in g.tree ensures g.tree[a].component in after && after[g.tree[a].component].Walks(a, g.tree[a].at) {}
    forall r, v | r in after && v in Traced(after[r]).vertices ensures v in g.vertices && g.vertices[v].place.component == r {
      var before := if r == x && v !in Traced(tours[x]).vertices then y else r;
      assert v in Traced(tours[before]).vertices && f.vertices[v].place.component == before;
    }
    forall r, a | r in after && a in Traced(after[r]).arcs ensures a in g.tree && g.tree[a].component == r {
      if r != x || a !in Both(arc) {
        var before := if r == x && a !in Traced(tours[x]).arcs then y else r;
        assert a in Traced(tours[before]).arcs && f.tree[a].component == before;
      }
    }
  }

  lemma ComponentsAreRoots(f: Forest, tours: map<Vertex, Tour>)
    requires Describe(f, tours)
    ensures forall a | a in f.others :: f.others[a].component in tours
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
  }

  lemma TreesAreDisjoint(f: Forest, tours: map<Vertex, Tour>, x: Vertex, y: Vertex)
    requires Describe(f, tours) && x in tours && y in tours && x != y
    ensures Traced(tours[x]).vertices !! Traced(tours[y]).vertices
  {
    hide IsTour, Traced, Anchored, Tour.Walks;
    forall v | v in Traced(tours[x]).vertices ensures v !in Traced(tours[y]).vertices {
      assert f.vertices[v].place.component == x;
    }
  }

  lemma {:isolate_assertions} CutKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, down: Arc) returns (after: map<Vertex, Tour>)
    requires Describe(f, tours) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    ensures Describe(Severed(f, down), after) && down.to !in tours && down.to != f.tree[down].component
    ensures Severed(f, down).vertices[down.to].place.component == down.to != Severed(f, down).vertices[down.from].place.component
    ensures forall a | a in Both(down) :: Anchored(after, a.from, AfterCut(f.tree[a], CutOf(f, down), f.tree[down].component, down.to))
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks, Cut.Map, Cut.Inside, CutAt, Separates;
    AllFit(f, tours);
    RecordsAgree(f, tours);
    var root, cut, g := f.tree[down].component, CutOf(f, down), Severed(f, down);
    var t, first, second := tours[root], f.tree[down].at, f.tree[down.Reversed()].at;
    var side := SideOf(t, down);
    IntervalTestTellsTheSidesApart(t, Traced(t), down, first, second, side);
    var tx, ty := CutGivesToursOfBothSides(t, Traced(t), down, first, second, side, cut);
    TourFits(tx, Induced(Traced(t), Traced(t).vertices - side));
    TourFits(ty, Induced(Traced(t), side));
    assert down.to != root by { assert root in Traced(tx).vertices; }
    assert down.to !in tours by {
      if down.to in tours { assert down.to in Traced(tours[down.to]).vertices; }
    }
    after := tours[root := tx][down.to := ty];
    forall v, p | Anchored(tours, v, p) ensures Anchored(after, v, AfterCut(p, cut, root, down.to)) {}
    forall a | a in g.tree ensures g.tree[a].component in after && after[g.tree[a].component].Walks(a, g.tree[a].at) {}
    forall r, v | r in after && v in Traced(after[r]).vertices ensures v in g.vertices && g.vertices[v].place.component == r {
      if r == root || r == down.to {
        assert v in Traced(t).vertices && t.Anchors(v, f.vertices[v].place.at);
      }
    }
    forall r, a | r in after && a in Traced(after[r]).arcs ensures a in g.tree && g.tree[a].component == r {
      if r == root || r == down.to {
        assert a in Traced(t).arcs && t.Walks(a, f.tree[a].at) && t.Anchors(a.from, f.tree[a].at);
      } else {
        assert a in f.tree && f.tree[a].component == r;
      }
    }
  }

  lemma SideOf(t: Tour, edge: Arc) returns (side: set<Vertex>)
    requires IsTour(t, Traced(t)) && edge in Traced(t).arcs
    ensures Separates(Traced(t), edge, side) && edge.from !in side && edge.to in side
  {
    assert Bridge(Traced(t), edge);
    side :| Separates(Traced(t), edge, side);
  }

  /** The root reaches every vertex of its tour, and is reached from it. */
  lemma TourStaysInAClosedSet(t: Tour, side: set<Vertex>, v: Vertex, anchor: int)
    requires IsTour(t, Traced(t)) && Closed(Traced(t).arcs, side) && t.Anchors(v, anchor)
    ensures t.root in side <==> v in side
  {
    AnchorIsWhereTheTourStands(t, v, anchor);
    forall k | 0 <= k < anchor / 2 ensures t.arcs[k].from in side <==> t.arcs[k].to in side {
      assert t.arcs[k] in Traced(t).arcs && t.arcs[k].Reversed() in Traced(t).arcs;
    }
    StaysOnOneSide(t, 0, anchor / 2, side);
  }
}
