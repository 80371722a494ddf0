include "MinimumInstances.dfy"

// Section 5's choices of an edge as printed, each refuted on its counterexample in docs/errata.md.
// Each procedure has that one rule as printed, and takes the others from the model. All start from Fork, which is `+0 1 w2, +0 2`.
module PrintedForests {
  import opened Tours
  import opened ForestModel
  import opened MinimumModel
  import opened Spanning
  import opened Minimality
  import opened ForestSteps
  import opened ForestUpdates
  import opened MinimumUpdates
  import opened MinimumInstances

  /** delete of a tree edge: "we find an edge from a vertex v ∈ Ty to a vertex w ∈ Tx, and execute insert(x,y)". */
  ghost function DeleteAndInsertAgain(f: Forest, arc: Arc): Forest
    requires f.Knows(arc) && Both(arc) <= f.tree.Keys
  {
    var down := Downward(f, arc);
    if Replacements(f, down) == {} then Severed(f, down) else Insert(Severed(f, down), down)
  }

  /** +1 2, -0 1 */
  lemma A8KeepsTheDeletedEdge() returns (f: Forest)
    ensures Fork().Knows(Arc(1, 2)) && f == Insert(Fork(), Arc(1, 2)) && IsSpanningForest(f) && f.Knows(Arc(0, 1)) && Both(Arc(0, 1)) <= f.tree.Keys
    ensures Both(Arc(0, 1)) <= DeleteAndInsertAgain(f, Arc(0, 1)).Arcs()
  {
    hide Insert, Fork, IsSpanningForest, Severed, Replacements, Path, Downward;
    f := TriangleSpans();
    var down, r := TheHeavySideIsOnThePath(f);
    InsertingAgainStoresTheEdge(f, down);
  }

  lemma InsertingAgainStoresTheEdge(f: Forest, down: Arc)
    requires f.Knows(down) && Both(down) <= f.tree.Keys && down !in f.others
    ensures Severed(f, down).Knows(down) && Both(down) <= Insert(Severed(f, down), down).Arcs()
  {
    hide AfterCut, AfterLink, CutOf;
  }

  /** Each position of v lies between two of u. That is the paper's test by f and l, and also counts a vertex as its own ancestor. */
  ghost predicate IsAncestor(t: Tour, u: Vertex, v: Vertex) { forall j | t.Anchors(v, j) :: exists f, l | t.Anchors(u, f) && t.Anchors(u, l) :: f <= j <= l }

  /** The swap, among "the edges whose both endpoints are ancestors of either x or y (but not both)". `t` is the tour of their tree. */
  ghost function SwapBelowTheAncestor(f: Forest, t: Tour, w: Weights, arc: Arc): set<Forest> {
    var path := set e | e in f.tree && forall v | v in {e.from, e.to} :: IsAncestor(t, v, arc.from) != IsAncestor(t, v, arc.to);
    var displaced := set e | e in path && w(EdgeOf(e)) > w(EdgeOf(arc)) && forall other | other in path :: w(EdgeOf(other)) <= w(EdgeOf(e));
    if displaced == {} then {f}
    else set down, r | down in displaced && f.Knows(down) && Both(down) <= f.tree.Keys && r in Both(arc) * Replacements(f, down) :: Swapped(f, down, r)
  }

  /** +1 2. Nothing is swapped, and another spanning forest weighs less. */
  lemma A11MissesTheHeaviestEdge() returns (f: Forest, tours: map<Vertex, Tour>, rival: set<Arc>)
    ensures IsMinimumForest(Fork(), Weight) && Fork().Knows(Arc(1, 2)) && f == Insert(Fork(), Arc(1, 2)) && Describe(f, tours) && 0 in tours
    ensures SwapBelowTheAncestor(f, tours[0], Weight, Arc(1, 2)) == {f}
    ensures rival <= Edges(f.Arcs()) && IsForest(rival) && Connects(rival, Edges(f.Arcs()))
    ensures Total(rival, Weight) == 2.0 && Total(Edges(f.tree.Keys), Weight) == 3.0
  {
    hide Insert, Fork, IsSpanningForest, IsMinimumForest, Describe, SwapBelowTheAncestor, IsAncestor, IsForest, Connects, Total;
    ForkIsMinimum();
    f := TriangleSpans();
    tours := TheRootIsAnAncestorOfAll(f, 0);
    NoEdgeAtTheRootIsSwapped(f, tours[0]);
    rival := {Arc(1, 2), Arc(0, 2)};
    assert Edges(f.Arcs()) == {Arc(0, 1), Arc(0, 2), Arc(1, 2)} && Edges(f.tree.Keys) == {Arc(0, 1), Arc(0, 2)};
    TwoSidesSpanTheTriangle(Arc(1, 2));
    TotalOfTwo(Arc(0, 1), Arc(0, 2));
    TotalOfTwo(Arc(1, 2), Arc(0, 2));
  }

  lemma NoEdgeAtTheRootIsSwapped(f: Forest, t: Tour)
    requires f.tree.Keys == ForkArcs && IsAncestor(t, 0, 1) && IsAncestor(t, 0, 2)
    ensures SwapBelowTheAncestor(f, t, Weight, Arc(1, 2)) == {f}
  {
    hide IsAncestor, Swapped, Replacements;
    assert forall e | e in f.tree :: 0 in {e.from, e.to};
  }

  lemma TheRootIsAnAncestorOfAll(f: Forest, root: Vertex) returns (tours: map<Vertex, Tour>)
    requires IsSpanningForest(f) && root in f.vertices && f.vertices[root].place.component == root
    ensures Describe(f, tours) && root in tours && forall v :: IsAncestor(tours[root], root, v)
  {
    hide Spans, Traced, Undirected, Acyclic, NoArcTwice, Tour.Walks;
    tours :| Describe(f, tours);
    var t := tours[root];
    assert t.Anchors(root, t.Length()) && t.Anchors(root, if t.arcs == [] then 0 else 1) by { assert t.After(0) == root; }
  }

  /** "We only keep the edge with the minimum weight": the edge that loses the swap leaves the records. */
  ghost function WithoutTheLoser(g: Forest, loser: Arc): Forest { g.(others := g.others - Both(loser)) }

  /** +1 2, -1 2. The graph still has (0,1), and the query denies that its ends are connected. */
  lemma A12AnswersAQueryWrongly() returns (g: Forest, h: Forest)
    ensures IsMinimumForest(Fork(), Weight) && Fork().Knows(Arc(1, 2)) && g in InsertLightest(Fork(), Weight, Arc(1, 2)) && g.others.Keys == Both(Arc(0, 1))
    ensures g.Knows(Arc(1, 2)) && h in Delete(WithoutTheLoser(g, Arc(0, 1)), Arc(1, 2))
    ensures Connected(Fork().Arcs(), 0, 1) && h.Knows(Arc(0, 1)) && !h.Query(0, 1)
  {
    hide Insert, InsertLightest, Fork, IsSpanningForest, IsMinimumForest, Delete;
    ForkIsMinimum();
    g := TriangleSwaps();
    var kept := WithoutTheLoser(g, Arc(0, 1));
    assert kept in Delete(g, Arc(0, 1)) by { reveal Delete; hide Severed, Linked, Replacements; }
    DeleteKeepsASpanningForest(g, Arc(0, 1), kept);
    h := ADeletionHasAResult(kept, Arc(1, 2));
    DeleteKeepsASpanningForest(kept, Arc(1, 2), h);
    QueryTellsWhatIsConnected(h, 0, 1);
    assert Closed(h.Arcs(), {0, 2}) && Arc(0, 1) in Fork().Arcs();
  }
}
