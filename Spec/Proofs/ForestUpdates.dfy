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

  lemma InsertKeepsASpanningForest(f: Forest, arc: Arc)
    requires IsSpanningForest(f) && f.Knows(arc) && arc.from != arc.to
    ensures IsSpanningForest(Insert(f, arc))
    ensures Insert(f, arc).Arcs() == f.Arcs() + Both(arc) && Insert(f, arc).vertices.Keys == f.vertices.Keys
  {
    hide Describe, Linked, Anchored, Agrees, Spans, SpansBut;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    EdgesAreStoredBothWays(f, arc);
    if arc !in f.Arcs() {
      AddingKeepsTheTours(f, tours, arc);
      if !f.Query(arc.from, arc.to) {
        LinkSpans(Added(f, arc), tours, arc, f.vertices[arc.from].place.component, f.vertices[arc.to].place.component);
      }
    }
  }

  lemma DeleteKeepsASpanningForest(f: Forest, arc: Arc, g: Forest)
    requires IsSpanningForest(f) && f.Knows(arc) && g in Delete(f, arc)
    ensures IsSpanningForest(g)
    ensures g.Arcs() == f.Arcs() - Both(arc) && g.vertices.Keys == f.vertices.Keys
  {
    hide Describe, Linked, Severed, Replacements, Agrees;
    var tours :| Describe(f, tours);
    RecordsAgree(f, tours);
    EdgesAreStoredBothWays(f, arc);
    if Both(arc) <= f.tree.Keys {
      DownwardComesFirst(f, tours, arc);
      TreeEdgeIsDeleted(f, tours, Downward(f, arc), g);
    } else {
      DroppingKeepsTheTours(f, tours, arc);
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

  lemma TreeEdgeIsDeleted(f: Forest, tours: map<Vertex, Tour>, down: Arc, g: Forest)
    requires Describe(f, tours) && Spans(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    requires if Replacements(f, down) == {} then g == Severed(f, down) else exists r | r in Replacements(f, down) :: g == Linked(Severed(f, down), r)
    ensures IsSpanningForest(g) && g.Arcs() == f.Arcs() - Both(down) && g.vertices.Keys == f.vertices.Keys
  {
    hide Describe, Linked, Severed, Spans, SpansBut, Agrees, Anchored, AfterCut, CutOf, Replacements;
    var after := CutPartsTheReplacements(f, tours, down);
    RecordsAgree(f, tours);
    EdgesAreStoredBothWays(f, down);
    if r :| r in Replacements(f, down) && g == Linked(Severed(f, down), r) {
      LinkSpans(Severed(f, down), after, r, f.tree[down].component, down.to);
    }
  }

  lemma EdgesAreStoredBothWays(f: Forest, arc: Arc)
    requires Agrees(f)
    ensures (arc in f.tree <==> arc.Reversed() in f.tree) && (arc in f.others <==> arc.Reversed() in f.others) && (Both(arc) !! f.tree.Keys || Both(arc) !! f.others.Keys)
  {
    assert arc.Reversed().Reversed() == arc;
  }

  lemma AddingKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, arc: Arc)
    requires Describe(f, tours) && Spans(f) && f.Knows(arc) && arc.from != arc.to && Both(arc) !! f.tree.Keys
    ensures Describe(Added(f, arc), tours) && (f.Query(arc.from, arc.to) ==> Spans(Added(f, arc)))
    ensures SpansBut(Added(f, arc), f.vertices[arc.from].place.component, f.vertices[arc.to].place.component)
  {
    hide Describe, AreTours, TreeFollows, OthersFollow, Traced, Tour.Anchors;
    Parts(f, tours);
    StoringKeepsTheTours(f, tours, arc, f.vertices[arc.from].place, f.vertices[arc.to].place);
  }

  lemma DownwardComesFirst(f: Forest, tours: map<Vertex, Tour>, arc: Arc)
    requires Describe(f, tours) && f.Knows(arc) && Both(arc) <= f.tree.Keys
    ensures var down := Downward(f, arc); Both(down) == Both(arc) && f.Knows(down) && f.tree[down].at < f.tree[down.Reversed()].at
  {
    hide Describe, IsTour, Traced, Anchored, Tour.Anchors, Tour.Walks;
    RecordsOfATreeEdge(f, tours, arc);
    AllFit(f, tours);
    assert arc.Reversed().Reversed() == arc;
  }

  /** An instance: a triangle loses an edge, and its ends stay connected. */
  lemma ATriangleStaysConnected() {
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
