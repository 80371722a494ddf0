include "Matchings.dfy"

// In each theorem `other` is any matching of the graph, so a maximum one in particular.
module Approximation {
  import opened Matchings

  /** Theorem 2, for section 3. */
  lemma MaximalMatchingHasHalfOfAny(graph: set<Edge>, matching: set<Edge>, other: set<Edge>)
    requires IsMaximal(matching, graph) && IsMatching(other, graph)
    ensures |other| <= 2 * |matching|
  {
    AlmostMaximalMatchingHasHalfOfAnyButTheTemporarilyFree(graph, matching, {}, other);
  }

  /** Theorem 2, for section 6. The cover property: every edge has an end that is matched or temporarily free. */
  lemma AlmostMaximalMatchingHasHalfOfAnyButTheTemporarilyFree(graph: set<Edge>, matching: set<Edge>, temporarilyFree: set<Vertex>, other: set<Edge>)
    requires IsMatching(matching, graph) && Covers(Matched(matching) + temporarilyFree, graph) && IsMatching(other, graph)
    ensures |other| <= 2 * |matching| + |temporarilyFree|
  {
    var cover := Matched(matching) + temporarilyFree;
    forall e | e in other ensures exists vertex | vertex in cover :: Touches(e, vertex) {
      assert Touches(e, e.u) && Touches(e, e.v);
    }
    Pigeonhole(other, cover, Touches);
    MatchedVerticesComeInPairs(matching, graph);
  }

  /**
   * Theorem 3, for section 4. Of the vertices that `other` matches, at most 2|matching| are matched here too.
   * Each of the rest has a mate in `other` that lies on an edge of the matching, and two of them on one edge would augment it.
   */
  lemma NoShortAugmentingPathGivesTwoThirdsOfAny(graph: set<Edge>, matching: set<Edge>, other: set<Edge>)
    requires IsMaximal(matching, graph) && IsMatching(other, graph)
    requires forall a, e, b :: !AugmentingPathOfLengthThree(matching, graph, a, e, b)
    ensures 2 * |other| <= 3 * |matching|
  {
    hide IsMatching, Covers, Matched, AugmentingPathOfLengthThree;
    var shared, free := Matched(other) * Matched(matching), Matched(other) - Matched(matching);
    FewAreLeftFree(graph, matching, other, free);
    MatchedVerticesComeInPairs(matching, graph);
    MatchedVerticesComeInPairs(other, graph);
    SubsetIsNoLarger(shared, Matched(matching));
  }

  lemma FewAreLeftFree(graph: set<Edge>, matching: set<Edge>, other: set<Edge>, free: set<Vertex>)
    requires IsMaximal(matching, graph) && IsMatching(other, graph) && free == Matched(other) - Matched(matching)
    requires forall a, e, b :: !AugmentingPathOfLengthThree(matching, graph, a, e, b)
    ensures |free| <= |matching|
  {
    hide IsMaximal, IsMatching, Matched, Adjacent, AugmentingPathOfLengthThree;
    var hangsOn := (vertex: Vertex, e: Edge) => Adjacent(other, vertex, e.u) || Adjacent(other, vertex, e.v);
    forall vertex | vertex in free ensures exists e | e in matching :: hangsOn(vertex, e) {
      var e := MateIsMatched(graph, matching, other, vertex);
      assert hangsOn(vertex, e);
    }
    forall a, b, e | a in free && b in free && e in matching && hangsOn(a, e) && hangsOn(b, e) ensures a == b {
      TwoWouldAugment(graph, matching, other, a, e, b);
    }
    Pigeonhole(free, matching, hangsOn);
  }

  lemma MateIsMatched(graph: set<Edge>, matching: set<Edge>, other: set<Edge>, vertex: Vertex) returns (e: Edge)
    requires IsMaximal(matching, graph) && IsMatching(other, graph) && vertex in Matched(other) && vertex !in Matched(matching)
    ensures e in matching && (Adjacent(other, vertex, e.u) || Adjacent(other, vertex, e.v))
  {
    var f :| f in other && Touches(f, vertex);
    var mate := if f.u == vertex then f.v else f.u;
    assert Joins(f, vertex, mate) && mate in Matched(matching);
    e :| e in matching && Touches(e, mate);
  }

  lemma TwoWouldAugment(graph: set<Edge>, matching: set<Edge>, other: set<Edge>, a: Vertex, e: Edge, b: Vertex)
    requires IsMatching(other, graph) && e in matching && a !in Matched(matching) && b !in Matched(matching)
    requires (Adjacent(other, a, e.u) || Adjacent(other, a, e.v)) && (Adjacent(other, b, e.u) || Adjacent(other, b, e.v))
    ensures a == b || AugmentingPathOfLengthThree(matching, graph, a, e, b) || AugmentingPathOfLengthThree(matching, graph, b, e, a)
  {
    var f :| f in other && (Joins(f, a, e.u) || Joins(f, a, e.v));
    var g :| g in other && (Joins(g, b, e.u) || Joins(g, b, e.v));
  }
}
