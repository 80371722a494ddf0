// What a graph and a matching are, and the counting that the theorems on matchings share.
module Matchings {
  type Vertex = int

  datatype Pair = Pair(u: Vertex, v: Vertex)

  /** As in the code, an edge names its smaller end first. So a graph has no loop and no parallel edges. */
  type Edge = pair: Pair | pair.u < pair.v witness Pair(0, 1)

  predicate Touches(e: Edge, vertex: Vertex) { e.u == vertex || e.v == vertex }

  predicate Joins(e: Edge, a: Vertex, b: Vertex) { (e.u == a && e.v == b) || (e.u == b && e.v == a) }

  ghost predicate Adjacent(edges: set<Edge>, a: Vertex, b: Vertex) { exists e | e in edges :: Joins(e, a, b) }

  ghost predicate IsMatching(matching: set<Edge>, graph: set<Edge>) {
    && matching <= graph
    && forall e, f | e in matching && f in matching && e != f :: !Touches(f, e.u) && !Touches(f, e.v)
  }

  ghost function Matched(matching: set<Edge>): set<Vertex> {
    (set e | e in matching :: e.u) + (set e | e in matching :: e.v)
  }

  /** Every edge has an end among the vertices. */
  ghost predicate Covers(vertices: set<Vertex>, graph: set<Edge>) {
    forall e | e in graph :: e.u in vertices || e.v in vertices
  }

  /** No edge has two free ends. */
  ghost predicate IsMaximal(matching: set<Edge>, graph: set<Edge>) {
    IsMatching(matching, graph) && Covers(Matched(matching), graph)
  }

  /** The path a - e.u = e.v - b has distinct free ends, and a matched edge in its middle. */
  ghost predicate AugmentingPathOfLengthThree(matching: set<Edge>, graph: set<Edge>, a: Vertex, e: Edge, b: Vertex) {
    && a != b && a !in Matched(matching) && b !in Matched(matching)
    && Adjacent(graph, a, e.u) && e in matching && Adjacent(graph, e.v, b)
  }

  ghost function Degree(graph: set<Edge>, vertex: Vertex): nat { |set e | e in graph && Touches(e, vertex)| }

  lemma MatchedVerticesComeInPairs(matching: set<Edge>, graph: set<Edge>)
    requires IsMatching(matching, graph)
    ensures |Matched(matching)| == 2 * |matching|
  {
    hide IsMatching, Matched;
    if e :| e in matching {
      OneEdgeLess(matching, graph, e);
      MatchedVerticesComeInPairs(matching - {e}, graph);
    } else {
      NothingIsMatched();
      assert matching == {};
    }
  }

  lemma NothingIsMatched()
    ensures Matched({}) == {}
  {
  }

  lemma OneEdgeLess(matching: set<Edge>, graph: set<Edge>, e: Edge)
    requires IsMatching(matching, graph) && e in matching
    ensures IsMatching(matching - {e}, graph) && e.u !in Matched(matching - {e}) && e.v !in Matched(matching - {e})
    ensures Matched(matching) == Matched(matching - {e}) + {e.u} + {e.v}
  {
  }

  /** If every pigeon sits in a hole, and no two share one, there are at least as many holes. */
  lemma Pigeonhole<P, H>(pigeons: set<P>, holes: set<H>, sits: (P, H) -> bool)
    requires forall p | p in pigeons :: exists h | h in holes :: sits(p, h)
    requires forall p, q, h | p in pigeons && q in pigeons && h in holes && sits(p, h) && sits(q, h) :: p == q
    ensures |pigeons| <= |holes|
  {
    if p :| p in pigeons {
      var h :| h in holes && sits(p, h);
      Pigeonhole(pigeons - {p}, holes - {h}, sits);
    } else {
      assert pigeons == {};
    }
  }

  lemma SubsetIsNoLarger<T>(part: set<T>, whole: set<T>)
    requires part <= whole
    ensures |part| <= |whole|
  {
    assert whole == part + (whole - part);
  }
}
