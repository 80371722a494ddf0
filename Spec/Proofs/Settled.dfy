include "MatchingModel.dfy"
include "Matchings.dfy"

// What it means for the records of sections 3 and 4 to be right.
module Settled {
  import opened MatchingModel
  import Matchings

  /** graph.stored and matching.disjoint: the lists describe a simple graph, and mates are each other's neighbours. */
  ghost predicate WellFormed(s: State) {
    && s.counters.Keys == s.neighbours.Keys && s.free <= s.neighbours.Keys && s.free !! s.mates.Keys
    && (forall v, w | w in s.Around(v) :: v in s.Around(w) && v != w)
    && (forall v, w | Mated(s, v, w) :: w in s.Around(v) && Mated(s, w, v))
  }

  ghost predicate Mated(s: State, v: Vertex, w: Vertex) { v in s.mates && s.mates[v] == w }

  /** statistics.free-neighbours */
  ghost predicate Counted(s: State) { forall v | v in s.counters :: s.counters[v] == |s.Around(v) * s.free| }

  /** matching.maximal and matching.heavy-matched, among the vertices that are not pending. */
  ghost predicate FreeAreLightAndApart(c: Setting, s: State) {
    && (forall v | v in s.free :: !c.Heavy(s, v))
    && (forall v, w | v in s.free && w in s.Around(v) :: w !in s.free)
  }

  /** matching.no-short-augmenting-path, likewise. */
  ghost predicate NoShortPath(s: State) {
    forall a, u, v, b | Mated(s, u, v) && a in s.Around(u) && b in s.Around(v) && a in s.free && b in s.free :: a == b
  }

  /** What holds even while vertices are pending. */
  ghost predicate Sound(c: Setting, s: State) { WellFormed(s) && Counted(s) && FreeAreLightAndApart(c, s) && (c.augments ==> NoShortPath(s)) }

  ghost function Pending(s: State): set<Vertex> { s.neighbours.Keys - s.mates.Keys - s.free }

  /** What holds between two updates. */
  ghost predicate AtRest(c: Setting, s: State) { Sound(c, s) && Pending(s) == {} }

  /** The graph and the matching, in the terms of the theorems on ratios. */
  ghost function GraphOf(s: State): set<Matchings.Edge> { set u, v | u in s.neighbours && v in s.neighbours[u] && u < v :: Matchings.Pair(u, v) }

  ghost function MatchingOf(s: State): set<Matchings.Edge> { set u | u in s.mates && u < s.mates[u] :: Matchings.Pair(u, s.mates[u]) }

  /** The graph is within a capacity that the thresholds suit, and each heavy vertex has its k alive edges. */
  ghost predicate Suits(c: Setting, s: State) { c.thresholds.Suit(|GraphOf(s)|) && c.Fits(s) }
}
