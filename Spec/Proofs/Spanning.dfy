include "ForestModel.dfy"

// What it means for section 5's records to be right.
module Spanning {
  import opened Tours
  import opened ForestModel

  /** forest.acyclic and tour.*: the records describe these Euler tours of disjoint trees, each under its root. */
  ghost predicate Describe(f: Forest, tours: map<Vertex, Tour>) {
    && (forall r | r in tours :: tours[r].root == r && IsTour(tours[r], Traced(tours[r])))
    && (forall r, v | r in tours && v in Traced(tours[r]).vertices :: v in f.vertices && f.vertices[v].place.component == r)
    && (forall r, a | r in tours && a in Traced(tours[r]).arcs :: a in f.tree && f.tree[a].component == r)
    && (forall v | v in f.vertices :: Anchored(tours, v, f.vertices[v].place) && f.vertices[v].length == tours[f.vertices[v].place.component].Length())
    && (forall a | a in f.tree :: f.tree[a].component in tours && tours[f.tree[a].component].Walks(a, f.tree[a].at))
    && (forall a | a in f.others :: Anchored(tours, a.from, f.others[a]) && a !in f.tree && a.from != a.to)
    && (forall a {:trigger a.Reversed()} | a in f.others :: a.Reversed() in f.others)
  }

  ghost predicate Anchored(tours: map<Vertex, Tour>, v: Vertex, p: Place) { p.component in tours && tours[p.component].Anchors(v, p.at) }

  /** forest.spanning: the ends of every non-tree edge lie in one tree. */
  ghost predicate Spans(f: Forest) { forall a | a in f.others :: f.Knows(a) && f.Query(a.from, a.to) }

  ghost predicate IsSpanningForest(f: Forest) { Spans(f) && exists tours :: Describe(f, tours) }

  /** No arc leaves the set. */
  ghost predicate Closed(arcs: set<Arc>, side: set<Vertex>) { forall a | a in arcs && a.from in side :: a.to in side }

  /** A path leads from u to v: every set that has u, and that no arc leaves, has v. */
  ghost predicate Connected(arcs: set<Arc>, u: Vertex, v: Vertex) { forall side | Closed(arcs, side) && u in side :: v in side }
}
