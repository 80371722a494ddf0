include "Settled.dfy"
include "Stealing.dfy"

// Settling one pending vertex.
module MatchingSteps {
  import opened MatchingModel
  import opened Settled
  import Matchings
  import Stealing

  /** t is s with v settled. */
  ghost predicate Settles(c: Setting, s: State, v: Vertex, t: State) { Sound(c, t) && t.neighbours == s.neighbours && Pending(t) == Pending(s) - {v} }

  /** With this, a proof that needs no counters can hide Tell. */
  lemma TellChangesOnlyCounters()
    ensures forall s, vertices, change {:trigger Tell(s, vertices, change)} ::
              var t := Tell(s, vertices, change); t == State(s.neighbours, s.mates, s.free, t.counters, s.rules)
  {
  }

  lemma WithdrawIsSound(c: Setting, s: State, v: Vertex)
    requires Sound(c, s)
    ensures Sound(c, Withdraw(s, v))
  {
    var t := Withdraw(s, v);
    assert forall u :: t.Around(u) == s.Around(u);
    assert forall u, w {:trigger Mated(t, u, w)} :: Mated(t, u, w) == Mated(s, u, w);
    forall u | u in t.counters ensures t.counters[u] == |t.Around(u) * t.free| {
      assert t.Around(u) * t.free == s.Around(u) * s.free - {v};
    }
  }

  /** Both are pending, and one of them has no free neighbour. */
  lemma MatchIsSound(c: Setting, s: State, v: Vertex, w: Vertex)
    requires Sound(c, s) && {v, w} <= Pending(s) && w in s.Around(v)
    requires c.augments ==> s.Around(v) * s.free == {} || s.Around(w) * s.free == {}
    ensures Sound(c, Match(s, v, w))
  {
    var t := Match(s, v, w);
    assert forall u :: t.Around(u) == s.Around(u);
    assert forall x, y {:trigger Mated(t, x, y)} :: Mated(t, x, y) <==> Mated(s, x, y) || (x == v && y == w) || (x == w && y == v);
    forall a, x, y, b | c.augments && Mated(t, x, y) && a in t.Around(x) && b in t.Around(y) && a in t.free && b in t.free ensures a == b {
      assert a in s.Around(x) * s.free && b in s.Around(y) * s.free;
    }
  }

  lemma TakeSettles(c: Setting, s: State, v: Vertex, w: Vertex, rule: Rule)
    requires Sound(c, s) && v in Pending(s) && w in s.Around(v) * s.free
    ensures Settles(c, s, v, Take(s, v, w).By(rule))
  {
    hide Sound, Tell;
    var t := Withdraw(s, w);
    TellChangesOnlyCounters();
    WithdrawIsSound(c, s, w);
    AFreeVertexIsApart(c, s, w);
    assert t.Around(w) * t.free == {} && w in Pending(t);
    MatchIsSound(c, t, v, w);
    NotingIsSound(c, Take(s, v, w), rule);
  }

  lemma AFreeVertexIsApart(c: Setting, s: State, v: Vertex)
    requires Sound(c, s) && v in s.free
    ensures v in s.neighbours && v !in s.mates && s.Around(v) !! s.free
  {
    hide Counted, NoShortPath, Mated, Setting.Heavy;
    assert forall u | u in s.Around(v) :: u !in s.free;
  }

  lemma NotingIsSound(c: Setting, s: State, rule: Rule)
    requires Sound(c, s)
    ensures Sound(c, s.By(rule))
  {
    assert forall u :: s.By(rule).Around(u) == s.Around(u);
    assert forall u, w {:trigger Mated(s.By(rule), u, w)} :: Mated(s.By(rule), u, w) == Mated(s, u, w);
  }

  lemma UnmatchIsSound(c: Setting, s: State, v: Vertex, w: Vertex)
    requires Sound(c, s) && Mated(s, v, w)
    ensures var t := s.(mates := s.mates - {v, w}); Sound(c, t) && Pending(t) == Pending(s) + {v, w} && v != w && w in s.mates
  {
    var t := s.(mates := s.mates - {v, w});
    assert forall u :: t.Around(u) == s.Around(u);
    forall x, y {:trigger Mated(t, x, y)} ensures Mated(t, x, y) <==> Mated(s, x, y) && x !in {v, w} && y !in {v, w} {
      assert Mated(s, x, y) ==> Mated(s, y, x);
    }
    assert w in s.Around(v) && v in s.Around(w) && Mated(s, w, v);
  }

  lemma DisplaceIsSound(c: Setting, s: State, v: Vertex, w: Vertex)
    requires Sound(c, s) && v in Pending(s) && w in s.Around(v) && w in s.mates && (c.augments ==> s.Around(v) * s.free == {})
    ensures Sound(c, Displace(s, v, w)) && Pending(Displace(s, v, w)) == Pending(s) - {v} + {s.mates[w]} && s.mates[w] !in Pending(s)
  {
    hide Sound;
    var t := s.(mates := s.mates - {w, s.mates[w]});
    UnmatchIsSound(c, s, w, s.mates[w]);
    MatchIsSound(c, t, v, w);
    assert Match(t, v, w) == Displace(s, v, w);
  }

  lemma ReleaseSettles(c: Setting, s: State, v: Vertex)
    requires Sound(c, s) && v in Pending(s) && !c.Heavy(s, v) && s.Around(v) * s.free == {} && (c.augments ==> Middles(s, v) == {})
    ensures Settles(c, s, v, Release(s, v).By(StayFree))
  {
    hide Counted, FreeAreLightAndApart, NoShortPath, WellFormed, Middles, Tell;
    var t := Release(s, v);
    TellChangesOnlyCounters();
    ReleaseKeepsTheLists(c, s, v, t);
    ReleaseIsCounted(s, v);
    if c.augments { ReleaseStartsNoPath(s, v, t); }
    NotingIsSound(c, t, StayFree);
  }

  lemma ReleaseKeepsTheLists(c: Setting, s: State, v: Vertex, t: State)
    requires WellFormed(s) && FreeAreLightAndApart(c, s) && v in Pending(s) && !c.Heavy(s, v) && s.Around(v) * s.free == {}
    requires t.neighbours == s.neighbours && t.mates == s.mates && t.free == s.free + {v}
    ensures FreeAreLightAndApart(c, t) && (t.counters.Keys == s.counters.Keys ==> WellFormed(t))
  {
    assert forall u :: t.Around(u) == s.Around(u);
    assert forall u, w {:trigger Mated(t, u, w)} :: Mated(t, u, w) == Mated(s, u, w);
    forall x, y | x in t.free && y in t.Around(x) ensures y !in t.free {
      assert x !in s.Around(v) * s.free && y !in s.Around(v) * s.free;
    }
  }

  lemma ReleaseIsCounted(s: State, v: Vertex)
    requires WellFormed(s) && Counted(s) && v !in s.free
    ensures Counted(Release(s, v)) && Release(s, v).counters.Keys == s.counters.Keys
  {
    hide WellFormed;
    var t := Release(s, v);
    forall u | u in t.counters ensures t.counters[u] == |t.Around(u) * t.free| {
      ListsAreMutual(s, u, v);
      assert t.Around(u) * t.free == if u in s.Around(v) then s.Around(u) * s.free + {v} else s.Around(u) * s.free;
    }
  }

  lemma ListsAreMutual(s: State, u: Vertex, v: Vertex)
    requires WellFormed(s)
    ensures v in s.Around(u) <==> u in s.Around(v)
  {
  }

  lemma ReleaseStartsNoPath(s: State, v: Vertex, t: State)
    requires WellFormed(s) && Counted(s) && NoShortPath(s) && Middles(s, v) == {}
    requires t.neighbours == s.neighbours && t.mates == s.mates && t.free == s.free + {v}
    ensures NoShortPath(t)
  {
    hide WellFormed, Counted, Middles;
    forall a, x, y, b | Mated(t, x, y) && a in t.Around(x) && b in t.Around(y) && a in t.free && b in t.free ensures a == b {
      assert Mated(s, x, y) && a in s.Around(x) && b in s.Around(y);
      NoPathStartsAt(s, v, x, y, b);
      NoPathStartsAt(s, v, y, x, a);
    }
  }

  lemma NoPathStartsAt(s: State, v: Vertex, x: Vertex, y: Vertex, last: Vertex)
    requires WellFormed(s) && Counted(s) && Middles(s, v) == {} && Mated(s, x, y)
    ensures Mated(s, y, x) && !(v in s.Around(x) && last in s.Around(y) && last in s.free)
  {
    assert x !in Middles(s, v) && (last in s.Around(y) && last in s.free ==> last in s.Around(y) * s.free);
  }

  lemma SettleLightSettles(c: Setting, s: State, v: Vertex)
    requires Sound(c, s) && v in Pending(s) && !c.Heavy(s, v)
    ensures SettleLight(c, s, v) != {} && forall t | t in SettleLight(c, s, v) :: Settles(c, s, v, t)
  {
    hide Sound, Settles, Take, Displace, Release, Pending, State.By, State.Around;
    if w :| w in s.Around(v) * s.free {
      assert Take(s, v, w).By(TakeFree) in SettleLight(c, s, v);
      forall w | w in s.Around(v) * s.free { TakeSettles(c, s, v, w, TakeFree); }
    } else if w :| c.augments && w in Middles(s, v) {
      assert s.Around(v) * s.free == {};
      var last := ACounterHasAWitness(c, s, s.mates[w]);
      assert Take(Displace(s, v, w), s.mates[w], last).By(Augment) in SettleLight(c, s, v);
      forall w, last | w in Middles(s, v) && last in s.Around(s.mates[w]) * s.free ensures Settles(c, s, v, Take(Displace(s, v, w), s.mates[w], last).By(Augment)) {
        AugmentSettles(c, s, v, w, last);
      }
    } else {
      assert s.Around(v) * s.free == {};
      ReleaseSettles(c, s, v);
    }
  }

  lemma ACounterHasAWitness(c: Setting, s: State, v: Vertex) returns (free: Vertex)
    requires Sound(c, s) && s.Counter(v) > 0
    ensures free in s.Around(v) * s.free
  {
    hide WellFormed, FreeAreLightAndApart, NoShortPath;
    free :| free in s.Around(v) * s.free;
  }

  lemma AugmentSettles(c: Setting, s: State, v: Vertex, w: Vertex, last: Vertex)
    requires Sound(c, s) && v in Pending(s) && w in s.Around(v) && w in s.mates && s.Around(v) * s.free == {} && last in s.Around(s.mates[w]) * s.free
    ensures Settles(c, s, v, Take(Displace(s, v, w), s.mates[w], last).By(Augment))
  {
    hide Sound, Take, Pending, State.By;
    DisplaceIsSound(c, s, v, w);
    TakeSettles(c, Displace(s, v, w), s.mates[w], last, Augment);
  }

  lemma SettleSettles(c: Setting, s: State, v: Vertex)
    requires Sound(c, s) && Suits(c, s) && v in Pending(s) && s.Around(v) !! Pending(s)
    ensures Settle(c, s, v) != {} && forall t | t in Settle(c, s, v) :: Settles(c, s, v, t)
  {
    hide Sound, SettleLight, GraphOf;
    if !c.Heavy(s, v) {
      SettleLightSettles(c, s, v);
    } else if w :| w in c.Alive(v) * s.free {
      assert Take(s, v, w).By(TakeAlive) in Settle(c, s, v);
      forall w | w in c.Alive(v) * s.free { TakeSettles(c, s, v, w, TakeAlive); }
    } else if w :| c.augments && w in s.Around(v) * s.free {
      assert c.Alive(v) * s.free == {};
      assert Take(s, v, w).By(TakeSuspended) in Settle(c, s, v);
      forall w | w in s.Around(v) * s.free { TakeSettles(c, s, v, w, TakeSuspended); }
    } else {
      assert c.Alive(v) * s.free == {} && (c.augments ==> s.Around(v) * s.free == {});
      forall w | w in Victims(c, s, v)
        ensures var settled := SettleLight(c, Displace(s, v, w).By(Steal), s.mates[w]); settled != {} && forall t | t in settled :: Settles(c, s, v, t)
      {
        DisplaceIsSound(c, s, v, w);
        NotingIsSound(c, Displace(s, v, w), Steal);
        SettleLightSettles(c, Displace(s, v, w).By(Steal), s.mates[w]);
      }
      var w := AHeavyVertexHasAVictim(c, s, v);
      var t :| t in SettleLight(c, Displace(s, v, w).By(Steal), s.mates[w]);
      assert t in Settle(c, s, v);
    }
  }

  lemma AHeavyVertexHasAVictim(c: Setting, s: State, v: Vertex) returns (victim: Vertex)
    requires Sound(c, s) && Suits(c, s) && v in Pending(s) && c.Heavy(s, v) && s.Around(v) !! Pending(s) && c.Alive(v) * s.free == {}
    ensures victim in Victims(c, s, v)
  {
    hide GraphOf, MatchingOf, Matchings.IsMatching, Matchings.Matched, Matchings.Adjacent, Matchings.Degree, Counted, FreeAreLightAndApart, NoShortPath;
    RecordsAreAMatching(s);
    DegreeIsAtLeastTheList(s, v);
    forall w | w in c.Alive(v) ensures w in s.mates {
      assert w in s.Around(v) && v in s.Around(w) && w !in c.Alive(v) * s.free;
    }
    var mate;
    victim, mate := Stealing.HeavyVertexHasAnAliveNeighbourWithALightMate(GraphOf(s), |GraphOf(s)|, c.thresholds, MatchingOf(s), v, c.Alive(v));
    DegreeIsAtLeastTheList(s, mate);
  }

  lemma RecordsAreAMatching(s: State)
    requires WellFormed(s)
    ensures Matchings.IsMatching(MatchingOf(s), GraphOf(s)) && Matchings.Matched(MatchingOf(s)) == s.mates.Keys
    ensures forall v, w | Matchings.Adjacent(MatchingOf(s), v, w) :: Mated(s, v, w)
    ensures forall v, w | Matchings.Adjacent(GraphOf(s), v, w) :: w in s.Around(v)
  {
    forall e | e in GraphOf(s) ensures e.v in s.Around(e.u) {}
    forall e | e in MatchingOf(s) ensures Mated(s, e.u, e.v) && Mated(s, e.v, e.u) && e in GraphOf(s) {
      assert Mated(s, e.u, e.v) && e.v in s.Around(e.u);
    }
    forall v | v in s.mates ensures v in Matchings.Matched(MatchingOf(s)) {
      assert Mated(s, v, s.mates[v]) && Mated(s, s.mates[v], v) && s.mates[v] in s.Around(v);
      assert EdgeOf(v, s.mates[v]) in MatchingOf(s);
    }
  }

  function EdgeOf(v: Vertex, w: Vertex): Matchings.Edge
    requires v != w
  {
    if v < w then Matchings.Pair(v, w) else Matchings.Pair(w, v)
  }

  lemma DegreeIsAtLeastTheList(s: State, v: Vertex)
    requires WellFormed(s)
    ensures |s.Around(v)| <= Matchings.Degree(GraphOf(s), v)
  {
    var edges: set<Matchings.Edge> := set e: Matchings.Edge | e in GraphOf(s) && Matchings.Touches(e, v);
    var sits := (w: Vertex, e: Matchings.Edge) => Matchings.Joins(e, v, w);
    forall w | w in s.Around(v) ensures exists e | e in edges :: sits(w, e) {
      assert v in s.Around(w);
      assert EdgeOf(v, w) in GraphOf(s) && sits(w, EdgeOf(v, w));
    }
    Matchings.Pigeonhole<Vertex, Matchings.Edge>(s.Around(v), edges, sits);
  }
}
