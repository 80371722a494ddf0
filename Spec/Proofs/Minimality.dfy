include "MinimumModel.dfy"
include "Spanning.dfy"

// What it means for a forest to be minimum. Here a set has one arc for each of its edges.
module Minimality {
  import opened Tours
  import opened ForestModel
  import opened MinimumModel
  import opened Spanning

  ghost predicate Crosses(e: Arc, side: set<Vertex>) { (e.from in side) != (e.to in side) }

  /** No other edge of the forest has exactly one end in the set. So e is on the path between any two vertices of its tree that the set parts. */
  ghost predicate Alone(forest: set<Arc>, e: Arc, side: set<Vertex>) { e in forest && Crosses(e, side) && forall t | t in forest && Crosses(t, side) :: t == e }

  ghost predicate OnThePath(forest: set<Arc>, e: Arc, between: Arc) { exists side :: Alone(forest, e, side) && Crosses(between, side) }

  /** forest.minimum: no edge is lighter than a tree edge on the path between its ends. */
  ghost predicate NoneIsLighter(forest: set<Arc>, others: set<Arc>, w: Weights) {
    forall e, side, x | Alone(forest, e, side) && x in others && Crosses(x, side) :: w(e) <= w(x)
  }

  /** Each edge is a bridge. */
  ghost predicate IsForest(forest: set<Arc>) { forall e {:trigger IsBridge(forest, e)} | e in forest :: IsBridge(forest, e) }

  ghost predicate IsBridge(forest: set<Arc>, e: Arc) { exists side :: Alone(forest, e, side) }

  /** Whatever the other edges connect, the forest connects too. */
  ghost predicate Connects(forest: set<Arc>, others: set<Arc>) { forall side, x | x in others && Crosses(x, side) :: Left(forest, side) }

  ghost predicate Left(forest: set<Arc>, side: set<Vertex>) { exists t :: t in forest && Crosses(t, side) }

  ghost function Total(edges: set<Arc>, w: Weights): real { if edges == {} then 0.0 else var e :| e in edges; w(e) + Total(edges - {e}, w) }

  ghost function Edges(arcs: set<Arc>): set<Arc> { set a | a in arcs && a.from < a.to }

  ghost predicate IsMinimumForest(f: Forest, w: Weights) { IsSpanningForest(f) && NoneIsLighter(Edges(f.tree.Keys), Edges(f.others.Keys), w) }
}
