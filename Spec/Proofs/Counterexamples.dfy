include "MatchingUpdates.dfy"

// How a counterexample to a rule of section 3 or 4 is written down, and how it is shown to be valid.
module Counterexamples {
  import opened Heaviness
  import opened MatchingModel
  import opened Settled
  import opened MatchingUpdates
  import MatchingSteps
  import Matchings

  /** In place of a mate: the vertex is free. */
  const No := -1

  function SetOf(list: seq<Vertex>): set<Vertex> { set v | v in list }

  /** The neighbours and the mate of each vertex from 0 on, just before the update of (x,y). The graph never has more than `capacity` edges. */
  datatype Example = Example(lists: seq<seq<Vertex>>, mates: seq<Vertex>, x: Vertex, y: Vertex, capacity: nat, setting: Setting) {
    opaque ghost function Before(): State {
      var free := set v | 0 <= v < |mates| && mates[v] == No;
      State(map v | 0 <= v < |lists| :: SetOf(lists[v]), map v | 0 <= v < |mates| && mates[v] != No :: mates[v], free, map v | 0 <= v < |lists| :: |SetOf(lists[v]) * free|, {})
    }

    /** The thresholds are the paper's, and theorems 7 and 8 apply: the repaired rules keep their guarantees on this very update. */
    opaque ghost predicate IsValid() { setting.thresholds == Paper(capacity) && MayUpdate(setting, Before(), x, y) }
  }

  ghost predicate HasAShortAugmentingPath(s: State) { exists a, e, b :: Matchings.AugmentingPathOfLengthThree(MatchingOf(s), GraphOf(s), a, e, b) }

  ghost predicate IsMatchedTwice(s: State, v: Vertex) { exists a, b :: a != b && Mated(s, a, v) && Mated(s, b, v) }

  ghost predicate IsHeavyAndUnmatched(c: Setting, s: State, v: Vertex) { c.Heavy(s, v) && v !in s.mates }

  // The rest is proof. It reduces IsValid to checks on one vertex at a time, which the solver can evaluate.

  ghost predicate Passes(e: Example, v: nat)
    requires v < |e.lists| == |e.mates|
  {
    var list, mate, limits := e.lists[v], e.mates[v], e.setting.thresholds;
    var other := if v == e.x then e.y else e.x;
    && (forall w | w in list :: 0 <= w < |e.lists| && w != v && v in e.lists[w] && (mate == No ==> e.mates[w] != No))
    && (if mate == No then |list| < limits.heavy else mate in list && e.mates[mate] == v)
    && (e.setting.augments && v < mate ==> forall a, b | a in list && b in e.lists[mate] && 0 <= b < |e.mates| && e.mates[a] == No == e.mates[b] :: a == b)
    && (|list| + (if v != e.x && v != e.y then 0 else if other in list then -1 else 1) >= limits.heavy ==>
          |e.setting.Alive(v)| == limits.alive && forall w | w in e.setting.Alive(v) :: (w in list) != (w == other && (v == e.x || v == e.y)))
  }

  function {:fuel 15} Ends(lists: seq<seq<Vertex>>, upTo: nat): nat
    requires upTo <= |lists|
  {
    if upTo == 0 then 0 else |lists[upTo - 1]| + Ends(lists, upTo - 1)
  }

  ghost predicate IsSound(e: Example) { 0 <= e.x < |e.lists| == |e.mates| && 0 <= e.y < |e.lists| && e.x != e.y && forall v | 0 <= v < |e.lists| :: Passes(e, v) }

  ghost predicate IsWithinCapacity(e: Example) {
    0 <= e.x < |e.lists| && Ends(e.lists, |e.lists|) + (if e.y in e.lists[e.x] then 0 else 2) <= 2 * e.capacity && AreThePapers(e.setting.thresholds, e.capacity)
  }

  predicate AreThePapers(t: Thresholds, edges: nat) {
    t.heavy > 0 && t.alive > 0 && Square(t.heavy - 1) <= 4 * edges < Square(t.heavy) && Square(t.alive - 1) < 2 * edges <= Square(t.alive)
  }

  lemma Validate(e: Example)
    requires IsSound(e) && IsWithinCapacity(e)
    ensures e.IsValid()
  {
    hide *;
    reveal e.IsValid();
    reveal IsWithinCapacity, Example.IsValid, MayUpdate, Suits, AreThePapers;
    StartsAtRest(e);
    RootsGiveThePapersThresholds(e.capacity, e.setting.thresholds.heavy, e.setting.thresholds.alive);
    PaperThresholdsSuitEveryCapacity(e.capacity);
    StaysWithinCapacity(e);
    assert e.setting.thresholds.Suit(|GraphOf(Stored(e.Before(), e.x, e.y))|) by { reveal Thresholds.Suit; }
  }

  lemma SetIsNoLarger(list: seq<Vertex>)
    ensures |SetOf(list)| <= |list|
  {
    if list != [] {
      SetIsNoLarger(list[1..]);
      assert list == [list[0]] + list[1..] && SetOf(list) == SetOf(list[1..]) + {list[0]};
    }
  }

  lemma Count(list: seq<Vertex>)
    requires forall i, j | 0 <= i < j < |list| :: list[i] < list[j]
    ensures |SetOf(list)| == |list|
  {
    if list != [] {
      Count(list[1..]);
      assert list == [list[0]] + list[1..] && SetOf(list) == SetOf(list[1..]) + {list[0]} && list[0] !in list[1..];
    }
  }

  lemma StartsAtRest(e: Example)
    requires IsSound(e)
    ensures AtRest(e.setting, e.Before()) && e.x != e.y && {e.x, e.y} <= e.Before().neighbours.Keys && e.setting.Fits(Stored(e.Before(), e.x, e.y))
  {
    hide SetOf, Passes, Stored, Setting.Fits, WellFormed, FreeAreLightAndApart, NoShortPath;
    reveal e.Before();
    ListsAreSound(e, e.Before());
    AliveEdgesFit(e, e.Before());
  }

  ghost predicate Lists(e: Example, s: State) {
    && |e.lists| == |e.mates| && s.counters.Keys == s.neighbours.Keys
    && (forall v {:trigger v in s.neighbours} :: v in s.neighbours <==> 0 <= v < |e.lists|)
    && (forall v {:trigger s.neighbours[v]} | v in s.neighbours :: s.neighbours[v] == SetOf(e.lists[v]))
    && (forall v {:trigger v in s.free} :: v in s.free <==> 0 <= v < |e.mates| && e.mates[v] == No)
    && (forall v {:trigger v in s.mates} :: v in s.mates <==> 0 <= v < |e.mates| && e.mates[v] != No)
    && (forall v {:trigger s.mates[v]} | v in s.mates :: s.mates[v] == e.mates[v])
  }

  lemma Unfold(e: Example)
    requires |e.lists| == |e.mates|
    ensures var s := e.Before(); Lists(e, s) && forall v {:trigger s.counters[v]} | v in s.counters :: s.counters[v] >= 0
    ensures e.Before().free == set v | 0 <= v < |e.mates| && e.mates[v] == No
    ensures e.Before().mates == map v | 0 <= v < |e.mates| && e.mates[v] != No :: e.mates[v]
    ensures forall list {:trigger SetOf(list)} :: |SetOf(list)| <= |list|
  {
    hide SetOf;
    reveal e.Before();
    forall list { SetIsNoLarger(list); }
  }

  lemma ListsAreSound(e: Example, s: State)
    requires Lists(e, s) && forall v | 0 <= v < |e.lists| :: Passes(e, v)
    ensures WellFormed(s) && FreeAreLightAndApart(e.setting, s) && (e.setting.augments ==> NoShortPath(s))
  {
    hide Setting.Alive;
    assert forall v | v in s.free :: v in s.neighbours && v !in s.mates;
    assert s.free <= s.neighbours.Keys && s.free !! s.mates.Keys;
    forall v, w | w in s.Around(v) ensures v in s.Around(w) && v != w && (v in s.free ==> w !in s.free) { assert Passes(e, v); }
    forall v, w | Mated(s, v, w) ensures w in s.Around(v) && Mated(s, w, v) { assert Passes(e, v); }
    forall v | v in s.free ensures !e.setting.Heavy(s, v) {
      assert Passes(e, v);
      SetIsNoLarger(e.lists[v]);
    }
    forall a, u, v, b | e.setting.augments && Mated(s, u, v) && a in s.Around(u) && b in s.Around(v) && a in s.free && b in s.free ensures a == b {
      assert Passes(e, u) && Passes(e, v);
    }
  }

  lemma StoringChangesTwoLists(s: State, x: Vertex, y: Vertex)
    requires x != y && {x, y} <= s.neighbours.Keys
    ensures Stored(s, x, y).neighbours
         == if y in s.Around(x) then s.neighbours[x := s.Around(x) - {y}][y := s.Around(y) - {x}] else s.neighbours[x := s.Around(x) + {y}][y := s.Around(y) + {x}]
  {
  }

  lemma AliveEdgesFit(e: Example, s: State)
    requires Lists(e, s) && (forall v | 0 <= v < |e.lists| :: Passes(e, v)) && e.x != e.y && {e.x, e.y} <= s.neighbours.Keys
    ensures e.setting.Fits(Stored(s, e.x, e.y))
  {
    hide Stored, Setting.Alive;
    var t := Stored(s, e.x, e.y);
    StoringChangesTwoLists(s, e.x, e.y);
    assert Passes(e, e.x) && Passes(e, e.y) && (e.y in s.Around(e.x) <==> e.x in s.Around(e.y));
    forall v | v in t.neighbours && e.setting.Heavy(t, v) ensures e.setting.Alive(v) <= t.Around(v) && |e.setting.Alive(v)| == e.setting.thresholds.alive {
      assert Passes(e, v) && s.Around(v) == SetOf(e.lists[v]);
      SetIsNoLarger(e.lists[v]);
      assert forall w | w in e.setting.Alive(v) :: w in t.Around(v);
    }
  }

  lemma StaysWithinCapacity(e: Example)
    requires IsWithinCapacity(e) && AtRest(e.setting, e.Before()) && e.x != e.y && {e.x, e.y} <= e.Before().neighbours.Keys
    ensures |GraphOf(Stored(e.Before(), e.x, e.y))| <= e.capacity
  {
    hide Stored, GraphOf, Ends, AreThePapers, WellFormed, Counted, FreeAreLightAndApart, NoShortPath, Pending;
    reveal e.Before();
    EdgesHaveTwoEnds(e.lists, e.Before());
    StoringAddsOneEdge(e.Before(), e.x, e.y);
  }

  lemma StoringAddsOneEdge(s: State, x: Vertex, y: Vertex)
    requires x != y && {x, y} <= s.neighbours.Keys
    ensures |GraphOf(Stored(s, x, y))| <= |GraphOf(s)| + if y in s.Around(x) then 0 else 1
  {
    hide Stored;
    StoringChangesTwoLists(s, x, y);
    var added: set<Matchings.Edge> := if y in s.Around(x) then {} else {MatchingSteps.EdgeOf(x, y)};
    Matchings.SubsetIsNoLarger<Matchings.Edge>(GraphOf(Stored(s, x, y)), GraphOf(s) + added);
  }

  lemma EdgesHaveTwoEnds(lists: seq<seq<Vertex>>, s: State)
    requires WellFormed(s) && forall v | v in s.neighbours :: 0 <= v < |lists| && s.neighbours[v] == SetOf(lists[v])
    ensures 2 * |GraphOf(s)| <= Ends(lists, |lists|)
  {
    hide Ends, Mated;
    var arcs := Arcs(lists, |lists|);
    var up := set a | a in arcs && a.u < a.v;
    var flips := (e: Matchings.Pair, a: Matchings.Pair) => a == Matchings.Pair(e.v, e.u);
    forall e | e in GraphOf(s) ensures e in up && exists a | a in arcs - up :: flips(e, a) {
      assert e.v in s.Around(e.u) && e.u in s.Around(e.v) && Matchings.Pair(e.v, e.u) in arcs - up;
    }
    hide GraphOf, WellFormed;
    Matchings.SubsetIsNoLarger<Matchings.Pair>(GraphOf(s), up);
    Matchings.Pigeonhole<Matchings.Pair, Matchings.Pair>(GraphOf(s), arcs - up, flips);
    assert arcs * up == up;
  }

  lemma {:fuel Ends, 1, 2} Arcs(lists: seq<seq<Vertex>>, upTo: nat) returns (arcs: set<Matchings.Pair>)
    requires upTo <= |lists|
    ensures |arcs| <= Ends(lists, upTo) && forall a: Matchings.Pair {:trigger a in arcs} | 0 <= a.u < upTo && a.v in lists[a.u] :: a in arcs
  {
    arcs := {};
    if upTo > 0 {
      var list := SetOf(lists[upTo - 1]);
      SetIsNoLarger(lists[upTo - 1]);
      var last := set w | w in list :: Matchings.Pair(upTo - 1, w);
      var ends := (a: Matchings.Pair, w: Vertex) => a.v == w;
      assert forall a {:trigger a in last} | a in last :: a.v in list && ends(a, a.v);
      Matchings.Pigeonhole(last, list, ends);
      arcs := Arcs(lists, upTo - 1);
      arcs := arcs + last;
      forall a: Matchings.Pair | a.u == upTo - 1 && a.v in lists[a.u] ensures a in last {
        assert a.v in list && a == Matchings.Pair(upTo - 1, a.v);
      }
    }
  }

  ghost predicate IsUnmatched(s: State, v: Vertex) { v !in s.mates && forall w | w in s.mates :: s.mates[w] != v }

  lemma MatesAreMutual(e: Example)
    requires e.IsValid()
    ensures var mates := e.Before().mates; forall v {:trigger mates[v]} | v in mates :: mates[v] in mates && mates[mates[v]] == v
  {
    hide Paper, Suits, Stored, Counted, FreeAreLightAndApart, NoShortPath, Pending, State.Around;
    reveal e.IsValid();
    var s := e.Before();
    forall v | v in s.mates ensures Mated(s, s.mates[v], v) { assert Mated(s, v, s.mates[v]); }
  }

  lemma AnUnmatchedEdgeIsNotMaximal(s: State, u: Vertex, v: Vertex)
    requires u < v && v in s.Around(u) && IsUnmatched(s, u) && IsUnmatched(s, v)
    ensures !Matchings.IsMaximal(MatchingOf(s), GraphOf(s))
  {
    hide Matchings.IsMatching;
    assert Matchings.Pair(u, v) in GraphOf(s);
  }

  /** a - u = v - b */
  lemma ThePathAugments(s: State, a: Vertex, u: Vertex, v: Vertex, b: Vertex)
    requires a != b && IsUnmatched(s, a) && IsUnmatched(s, b) && u < v && Mated(s, u, v) && v in s.mates
    requires u in s.Around(a) && a in s.Around(u) && b in s.Around(v) && v in s.Around(b)
    ensures HasAShortAugmentingPath(s)
  {
    assert MatchingSteps.EdgeOf(a, u) in GraphOf(s) && Matchings.Joins(MatchingSteps.EdgeOf(a, u), a, u);
    assert MatchingSteps.EdgeOf(v, b) in GraphOf(s) && Matchings.Joins(MatchingSteps.EdgeOf(v, b), v, b);
    assert Matchings.AugmentingPathOfLengthThree(MatchingOf(s), GraphOf(s), a, Matchings.Pair(u, v), b);
  }
}
