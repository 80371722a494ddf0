include "Approximation.dfy"
include "MatchingSteps.dfy"

// Theorems 7 and 8: the updates of sections 3 and 4 keep their guarantees, whichever edges are alive and whichever neighbour is taken.
module MatchingUpdates {
  import opened Heaviness
  import opened MatchingModel
  import opened Settled
  import opened MatchingSteps
  import Matchings
  import Approximation

  /** The state with the edge stored or gone, before any vertex is settled. */
  ghost function Stored(s: State, x: Vertex, y: Vertex): State { if y in s.Around(x) then Parted(s, x, y) else Joined(s, x, y) }

  /** All that the update of an edge may lead to: its deletion if it is present, and otherwise its insertion. */
  ghost function Update(c: Setting, s: State, x: Vertex, y: Vertex): set<State> { if y in s.Around(x) then Delete(c, s, x, y) else Insert(c, s, x, y) }

  ghost predicate MayUpdate(c: Setting, s: State, x: Vertex, y: Vertex) { AtRest(c, s) && x != y && {x, y} <= s.neighbours.Keys && Suits(c, Stored(s, x, y)) }

  lemma TheEmptyGraphIsAtRest(c: Setting, vertices: set<Vertex>)
    requires c.thresholds.heavy > 0
    ensures AtRest(c, Empty(vertices))
  {
    assert forall v :: Empty(vertices).Around(v) == {};
  }

  /** The update never gets stuck, and it ends with a maximal matching in which every heavy vertex is matched. */
  lemma UpdateKeepsTheMatchingMaximal(c: Setting, s: State, x: Vertex, y: Vertex)
    requires MayUpdate(c, s, x, y)
    ensures Update(c, s, x, y) != {}
    ensures forall t | t in Update(c, s, x, y) ::
              && AtRest(c, t) && t.neighbours == Stored(s, x, y).neighbours
              && Matchings.IsMaximal(MatchingOf(t), GraphOf(t))
              && forall v | v in t.neighbours && c.Heavy(t, v) :: v in t.mates
  {
    hide Insert, Delete, Parted, Joined, Sound, Suits, Matchings.IsMaximal, MatchingOf, GraphOf;
    if y in s.Around(x) { DeleteComesToRest(c, s, x, y); } else { InsertComesToRest(c, s, x, y); }
    forall t | t in Update(c, s, x, y) { AtRestIsMaximal(c, t); }
  }

  /** Under section 4 the counters stay exact and no short path is left, so no matching has more than 3/2 times the edges. */
  lemma UpdateLeavesNoShortAugmentingPath(c: Setting, s: State, x: Vertex, y: Vertex, t: State, other: set<Matchings.Edge>)
    requires c.augments && MayUpdate(c, s, x, y) && t in Update(c, s, x, y) && Matchings.IsMatching(other, GraphOf(t))
    ensures Counted(t) && forall a, e, b :: !Matchings.AugmentingPathOfLengthThree(MatchingOf(t), GraphOf(t), a, e, b)
    ensures 2 * |other| <= 3 * |MatchingOf(t)|
  {
    hide Update, MayUpdate, Stored, MatchingOf, GraphOf, Matchings.IsMaximal, Matchings.IsMatching, Matchings.Matched;
    UpdateKeepsTheMatchingMaximal(c, s, x, y);
    RecordsAreAMatching(t);
    forall a, e, b ensures !Matchings.AugmentingPathOfLengthThree(MatchingOf(t), GraphOf(t), a, e, b) {
      if Matchings.AugmentingPathOfLengthThree(MatchingOf(t), GraphOf(t), a, e, b) {
        assert Matchings.Joins(e, e.u, e.v) && Matchings.Adjacent(MatchingOf(t), e.u, e.v);
        assert e.u in t.Around(a) && b in t.Around(e.v) && a in t.Around(e.u) && e.v in t.Around(b);
        assert a !in Pending(t) && b !in Pending(t);
      }
    }
    Approximation.NoShortAugmentingPathGivesTwoThirdsOfAny(GraphOf(t), MatchingOf(t), other);
  }

  lemma AtRestIsMaximal(c: Setting, s: State)
    requires AtRest(c, s)
    ensures Matchings.IsMaximal(MatchingOf(s), GraphOf(s)) && forall v | v in s.neighbours && c.Heavy(s, v) :: v in s.mates
  {
    hide MatchingOf, Matchings.IsMatching, Matchings.Matched, Counted, NoShortPath;
    RecordsAreAMatching(s);
    assert forall v | v in s.neighbours :: v !in Pending(s);
    forall e | e in GraphOf(s) ensures e.u in s.mates || e.v in s.mates {
      assert e.v in s.Around(e.u) && e.u in s.Around(e.v);
    }
  }

  lemma InsertComesToRest(c: Setting, s: State, x: Vertex, y: Vertex)
    requires MayUpdate(c, s, x, y) && y !in s.Around(x)
    ensures Insert(c, s, x, y) != {} && forall t | t in Insert(c, s, x, y) :: AtRest(c, t) && t.neighbours == Joined(s, x, y).neighbours
  {
    hide Sound, Settle, Suits;
    var t := Joined(s, x, y);
    JoinedIsSound(c, s, x, y);
    if x in s.free && y in s.free {
      MatchIsSound(c, t, x, y);
      NotingIsSound(c, Match(t, x, y), MatchEnds);
      assert Pending(Match(t, x, y).By(MatchEnds)) == Pending(t) - {x, y};
    } else if x in s.free || y in s.free {
      SettleSettles(c, t, if x in s.free then x else y);
    }
  }

  lemma JoinedIsSound(c: Setting, s: State, x: Vertex, y: Vertex)
    requires AtRest(c, s) && x != y && {x, y} <= s.neighbours.Keys
    ensures var t := Joined(s, x, y); Sound(c, t) && Pending(t) == {x, y} * s.free && x !in t.Around(x) && y !in t.Around(y) && (x in s.free ==> t.Around(x) * t.free == {})
  {
    hide Sound, Withdraw, Pending;
    WithdrawIsSound(c, s, x);
    WithdrawIsSound(c, Withdraw(s, x), y);
    WithdrawKeepsTheRest(s, x);
    WithdrawKeepsTheRest(Withdraw(s, x), y);
    StoringIsSound(c, Withdraw(Withdraw(s, x), y), x, y, Joined(s, x, y));
    JustTheFreeEndsArePending(c, s, x, y, Joined(s, x, y));
  }

  lemma WithdrawKeepsTheRest(s: State, v: Vertex)
    ensures var t := Withdraw(s, v); t.neighbours == s.neighbours && t.mates == s.mates && t.free == s.free - {v}
  {
  }

  lemma JustTheFreeEndsArePending(c: Setting, s: State, x: Vertex, y: Vertex, t: State)
    requires AtRest(c, s) && x != y && {x, y} <= s.neighbours.Keys
    requires t.neighbours == s.neighbours[x := s.Around(x) + {y}][y := s.Around(y) + {x}] && t.mates == s.mates && t.free == s.free - {x} - {y}
    ensures Pending(t) == {x, y} * s.free && x !in t.Around(x) && y !in t.Around(y) && (x in s.free ==> t.Around(x) * t.free == {})
  {
    hide Counted, NoShortPath, Mated, Setting.Heavy;
    assert forall u | u in s.neighbours :: u !in Pending(s);
    assert x in s.free ==> forall u | u in s.Around(x) :: u !in s.free;
  }

  lemma StoringIsSound(c: Setting, s: State, x: Vertex, y: Vertex, t: State)
    requires Sound(c, s) && x != y && {x, y} <= s.neighbours.Keys - s.free
    requires t == s.(neighbours := s.neighbours[x := s.Around(x) + {y}][y := s.Around(y) + {x}])
    ensures Sound(c, t)
  {
    hide WellFormed, Counted, FreeAreLightAndApart, NoShortPath;
    StoringKeepsTheLists(s, x, y, t);
    OnlyTheFreeMatter(c, s, t);
  }

  lemma StoringKeepsTheLists(s: State, x: Vertex, y: Vertex, t: State)
    requires WellFormed(s) && x != y && {x, y} <= s.neighbours.Keys - s.free
    requires t == s.(neighbours := s.neighbours[x := s.Around(x) + {y}][y := s.Around(y) + {x}])
    ensures WellFormed(t) && forall v | v in s.free :: t.Around(v) == s.Around(v)
  {
    assert x in s.neighbours && y in s.neighbours && x !in s.free && y !in s.free;
    assert forall u, v {:trigger v in t.Around(u)} :: v in t.Around(u) <==> v in s.Around(u) || (u == x && v == y) || (u == y && v == x);
    assert forall u, v {:trigger Mated(t, u, v)} :: Mated(t, u, v) == Mated(s, u, v);
  }

  /** Edges between vertices that are not free have no bearing on the rest of Sound. */
  lemma OnlyTheFreeMatter(c: Setting, s: State, t: State)
    requires Sound(c, s) && WellFormed(t) && t.free == s.free && t.mates == s.mates && t.counters == s.counters && forall v | v in s.free :: t.Around(v) == s.Around(v)
    ensures Sound(c, t)
  {
    hide State.Around, WellFormed;
    forall u, v {:trigger v in t.Around(u)} {:trigger v in s.Around(u)} | v in s.free ensures v in t.Around(u) <==> v in s.Around(u) {
      ListsAreMutual(s, u, v);
      ListsAreMutual(t, u, v);
    }
    assert forall u, v {:trigger Mated(t, u, v)} :: Mated(t, u, v) == Mated(s, u, v);
    forall u | u in t.counters ensures t.counters[u] == |t.Around(u) * t.free| {
      assert t.Around(u) * t.free == s.Around(u) * s.free;
    }
  }

  lemma DeleteComesToRest(c: Setting, s: State, x: Vertex, y: Vertex)
    requires MayUpdate(c, s, x, y) && y in s.Around(x)
    ensures Delete(c, s, x, y) != {} && forall t | t in Delete(c, s, x, y) :: AtRest(c, t) && t.neighbours == Parted(s, x, y).neighbours
  {
    hide Sound, Settle, Parted;
    var p := Parted(s, x, y);
    PartedIsSound(c, s, x, y);
    if Mated(s, x, y) {
      SettleSettles(c, p, x);
      forall first | first in Settle(c, p, x) ensures Settle(c, first, y) != {} && forall t | t in Settle(c, first, y) :: AtRest(c, t) && t.neighbours == p.neighbours {
        assert GraphOf(first) == GraphOf(p) && forall v :: first.Around(v) == p.Around(v);
        SettleSettles(c, first, y);
      }
      var first :| first in Settle(c, p, x);
      var t :| t in Settle(c, first, y);
      assert t in Delete(c, s, x, y);
    }
  }

  lemma PartedIsSound(c: Setting, s: State, x: Vertex, y: Vertex)
    requires AtRest(c, s) && y in s.Around(x)
    ensures var t := Parted(s, x, y); Sound(c, t) && Pending(t) == (if Mated(s, x, y) then {x, y} else {}) && t.Around(x) + t.Around(y) !! {x, y}
  {
    hide WellFormed, Counted, FreeAreLightAndApart, NoShortPath, Setting.Heavy, Parted, Pending, State.Around, Mated, Shrinks;
    ListsAreMutual(s, x, y);
    PartedKeepsTheLists(s, x, y);
    PartedIsCounted(c, s, x, y);
    ShrinkingIsHarmless(c, s, Parted(s, x, y));
  }

  ghost predicate Shrinks(s: State, t: State) {
    t.free == s.free && (forall u, v | v in t.Around(u) :: v in s.Around(u)) && forall u, v | Mated(t, u, v) :: Mated(s, u, v)
  }

  lemma PartedKeepsTheLists(s: State, x: Vertex, y: Vertex)
    requires WellFormed(s) && Pending(s) == {} && y in s.Around(x)
    ensures var t := Parted(s, x, y);
            && x != y && Shrinks(s, t) && (t.counters.Keys == s.counters.Keys ==> WellFormed(t))
            && Pending(t) == (if Mated(s, x, y) then {x, y} else {}) && t.Around(x) + t.Around(y) !! {x, y}
  {
    hide WellFormed, Pending, Parted, State.Around, Mated;
    var t := Parted(s, x, y);
    PartedLosesOneEdge(s, x, y);
    assert t.counters.Keys == s.counters.Keys ==> WellFormed(t) by { reveal WellFormed; }
  }

  lemma PartedLosesOneEdge(s: State, x: Vertex, y: Vertex)
    requires WellFormed(s) && Pending(s) == {} && y in s.Around(x)
    ensures var t := Parted(s, x, y);
            && x != y && x !in s.Around(x) && y !in s.Around(y) && t.free == s.free && t.neighbours.Keys == s.neighbours.Keys && t.mates.Keys <= s.mates.Keys
            && Pending(t) == (if Mated(s, x, y) then {x, y} else {})
            && (forall u, v {:trigger v in t.Around(u)} :: v in t.Around(u) <==> v in s.Around(u) && !(u == x && v == y) && !(u == y && v == x))
            && (forall u, v {:trigger Mated(t, u, v)} :: Mated(t, u, v) <==> Mated(s, u, v) && !(u == x && v == y) && !(u == y && v == x))
  {
    hide Tell;
    var t := Parted(s, x, y);
    TellChangesOnlyCounters();
    assert x in s.Around(y) && x !in Pending(s) && y !in Pending(s) && Mated(s, x, y) == Mated(s, y, x);
    forall u, v {:trigger Mated(t, u, v)} ensures Mated(t, u, v) <==> Mated(s, u, v) && !(u == x && v == y) && !(u == y && v == x) {
      assert Mated(s, u, v) ==> Mated(s, v, u);
    }
  }

  lemma ShrinkingIsHarmless(c: Setting, s: State, t: State)
    requires Shrinks(s, t) && forall u {:trigger c.Heavy(t, u)} | c.Heavy(t, u) :: c.Heavy(s, u)
    ensures (FreeAreLightAndApart(c, s) ==> FreeAreLightAndApart(c, t)) && (NoShortPath(s) ==> NoShortPath(t))
  {
    hide State.Around, Mated, Setting.Heavy;
  }

  lemma PartedIsCounted(c: Setting, s: State, x: Vertex, y: Vertex)
    requires Counted(s) && x != y && y in s.Around(x) && x in s.Around(y)
    ensures var t := Parted(s, x, y); Counted(t) && t.counters.Keys == s.counters.Keys && forall u {:trigger c.Heavy(t, u)} | c.Heavy(t, u) :: c.Heavy(s, u)
  {
    var t := Parted(s, x, y);
    forall u | u in t.counters ensures t.counters[u] == |t.Around(u) * t.free| {
      assert t.Around(u) * t.free == s.Around(u) * s.free - if u == x then {y} else if u == y then {x} else {};
    }
  }

  /** An instance: the first edge of a graph may be inserted, and is matched. */
  lemma AFirstEdgeIsMatched() {
    hide Sound, Suits, Settle, Delete, Joined, Matchings.IsMaximal, Matchings.AugmentingPathOfLengthThree, MatchingOf, GraphOf, Counted, Pending;
    var c, s := Setting(Thresholds(3, 2), map[], true), Empty({0, 1});
    TheEmptyGraphIsAtRest(c, {0, 1});
    OneEdgeSuits(c, s);
    UpdateKeepsTheMatchingMaximal(c, s, 0, 1);
    var after :| after in Update(c, s, 0, 1);
    assert Mated(after, 0, 1);
    UpdateLeavesNoShortAugmentingPath(c, s, 0, 1, after, {});
  }

  lemma OneEdgeSuits(c: Setting, s: State)
    requires c.thresholds == Thresholds(3, 2) && s.neighbours.Keys == {0, 1} && s.neighbours[0] == s.neighbours[1] == {}
    ensures Suits(c, Joined(s, 0, 1))
  {
    hide Withdraw;
    WithdrawKeepsTheRest(s, 0);
    WithdrawKeepsTheRest(Withdraw(s, 0), 1);
    var t := Joined(s, 0, 1);
    assert t.neighbours.Keys == {0, 1} && t.neighbours[0] == {1} && t.neighbours[1] == {0};
    assert Matchings.Pair(0, 1) in GraphOf(t) && GraphOf(t) == {Matchings.Pair(0, 1)};
  }
}
