include "ForestSteps.dfy"

// Theorem 5: section 5's updates keep consistent Euler tours of a spanning forest, and its queries are right.
module ForestUpdates {
  import opened IndexMaps
  import opened Tours
  import opened ForestModel
  import opened Spanning
  import opened ForestSteps

  lemma TheEmptyGraphHasASpanningForest(vertices: set<Vertex>)
    ensures IsSpanningForest(Empty(vertices))
  {
    var tours := map v | v in vertices :: Tour(v, []);
    forall v ensures Traced(Tour(v, [])) == Graph({v}, {}) {}
    assert Describe(Empty(vertices), tours);
  }

  lemma {:isolate_assertions} InsertKeepsASpanningForest(f: Forest, arc: Arc)
    requires IsSpanningForest(f) && f.Knows(arc) && arc.from != arc.to
    ensures IsSpanningForest(Insert(f, arc))
    ensures Insert(f, arc).Arcs() == f.Arcs() + Both(arc) && Insert(f, arc).vertices.Keys == f.vertices.Keys
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks, Link.MapX, Link.MapY, LinkBetween;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    if arc !in f.Arcs() {
      assert arc.Reversed().Reversed() == arc;
      assert Describe(Added(f, arc), tours);
      if !f.Query(arc.from, arc.to) {
        var after := LinkKeepsTheTours(Added(f, arc), tours, arc);
      }
    }
  }

  lemma {:isolate_assertions} DeleteKeepsASpanningForest(f: Forest, arc: Arc, g: Forest)
    requires IsSpanningForest(f) && f.Knows(arc) && g in Delete(f, arc)
    ensures IsSpanningForest(g)
    ensures g.Arcs() == f.Arcs() - Both(arc) && g.vertices.Keys == f.vertices.Keys
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks, Linked, Severed, Replacements;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    assert arc.Reversed().Reversed() == arc;
    if Both(arc) <= f.tree.Keys {
      AllFit(f, tours);
      TreeEdgeIsDeleted(f, tours, Downward(f, arc), g);
    } else {
      assert Describe(g, tours);
    }
  }

  /** The query answers true exactly for connected vertices. */
  lemma QueryTellsWhatIsConnected(f: Forest, u: Vertex, v: Vertex)
    requires IsSpanningForest(f) && u in f.vertices && v in f.vertices
    ensures f.Query(u, v) <==> Connected(f.Arcs(), u, v)
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    var component := set w | w in f.vertices && f.Query(u, w);
    assert Closed(f.Arcs(), component) && u in component;
    if f.Query(u, v) {
      var t := tours[f.vertices[u].place.component];
      forall side | Closed(f.Arcs(), side) && u in side ensures v in side {
        TourStaysInAClosedSet(t, side, u, f.vertices[u].place.at);
        TourStaysInAClosedSet(t, side, v, f.vertices[v].place.at);
      }
    }
  }

  lemma {:isolate_assertions} TreeEdgeIsDeleted(f: Forest, tours: map<Vertex, Tour>, down: Arc, g: Forest)
    requires Describe(f, tours) && Spans(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    requires if Replacements(f, down) == {} then g == Severed(f, down) else exists r | r in Replacements(f, down) :: g == Linked(Severed(f, down), r)
    ensures IsSpanningForest(g) && g.Arcs() == f.Arcs() - Both(down) && g.vertices.Keys == f.vertices.Keys
  {
    hide Describe, Link.MapX, Link.MapY, LinkBetween, Cut.Map, Cut.Inside, CutAt;
    var s, root := Severed(f, down), f.tree[down].component;
    RecordsAgree(f, tours);
    var after := CutKeepsTheTours(f, tours, down);
    RecordsAgree(s, after);
    ComponentsAreRoots(f, tours);
    forall a | a in s.others
      ensures s.Query(a.from, a.to) <==> a !in Replacements(f, down) && a.Reversed() !in Replacements(f, down)
      ensures !s.Query(a.from, a.to) ==> {s.others[a].component, s.others[a.Reversed()].component} == {root, down.to}
    {
      assert a.Reversed().Reversed() == a && a.Reversed() in f.others;
    }
    if r :| r in Replacements(f, down) && g == Linked(s, r) {
      var last := LinkKeepsTheTours(s, after, r);
      forall a | a in g.others ensures g.Knows(a) && g.Query(a.from, a.to) {
        assert a.Reversed() in s.others;
      }
    }
  }

  /** An instance: a triangle loses an edge, and its ends stay connected. */
  lemma {:isolate_assertions} ATriangleStaysConnected() {
    hide Insert, Delete, IsSpanningForest;
    var f := Empty({0, 1, 2});
    TheEmptyGraphHasASpanningForest({0, 1, 2});
    InsertKeepsASpanningForest(f, Arc(0, 1));
    f := Insert(f, Arc(0, 1));
    InsertKeepsASpanningForest(f, Arc(1, 2));
    f := Insert(f, Arc(1, 2));
    InsertKeepsASpanningForest(f, Arc(0, 2));
    f := Insert(f, Arc(0, 2));
    var g := ADeletionHasAResult(f, Arc(0, 1));
    DeleteKeepsASpanningForest(f, Arc(0, 1), g);
    QueryTellsWhatIsConnected(g, 0, 1);
    assert Arc(0, 2) in g.Arcs() && Arc(2, 1) in g.Arcs();
    assert g.Query(0, 1);
  }

  lemma ADeletionHasAResult(f: Forest, arc: Arc) returns (g: Forest)
    requires f.Knows(arc)
    ensures g in Delete(f, arc)
  {
    if !(Both(arc) <= f.tree.Keys) {
      g := f.(others := f.others - Both(arc));
    } else if r :| r in Replacements(f, Downward(f, arc)) {
      g := Linked(Severed(f, Downward(f, arc)), r);
    } else {
      g := Severed(f, Downward(f, arc));
    }
  }
}
