include "ArbiterSteps.dfy"

// Theorem 9: the arbiter of section 6 keeps each vertex with one owner, and the matching disjoint.
module ArbiterUpdates {
  import opened Matchings
  import opened ArbiterModel
  import opened Ownership
  import opened ArbiterSteps

  /** The steps are any that the model allows, so this covers every order of claims, every speed of a job, and every moment of a turn. */
  lemma EveryClaimOrderKeepsASingleOwner(steps: seq<Step>)
    requires Runs(Start(), steps)
    ensures var s := End(Start(), steps); SingleOwner(s) && Disjoint(s) && HomesAgree(s)
  {
    StartIsSound();
    RunIsSound(Start(), steps);
    SoundHasSingleOwners(End(Start(), steps));
    SoundIsDisjoint(End(Start(), steps));
  }

  lemma RunIsSound(s: State, steps: seq<Step>)
    requires Sound(s) && Runs(s, steps)
    ensures Sound(End(s, steps))
    decreases steps
  {
    hide After, Allows;
    if steps != [] {
      StepIsSound(s, steps[0]);
      RunIsSound(After(s, steps[0]), steps[1..]);
    }
  }

  lemma SoundHasSingleOwners(s: State)
    requires Sound(s)
    ensures SingleOwner(s) && HomesAgree(s)
  {
    forall v ensures Kept(s, v) && Owned(Now(s, v), s.Owners(v)) && (v in s.list ==> Now(s, v) == s.list[v]) { At(s, v); }
  }

  lemma SoundIsDisjoint(s: State)
    requires Sound(s)
    ensures Disjoint(s)
  {
    assert IsMatching(s.matching, s.matching) by {
      forall e, f | e in s.matching && f in s.matching && e != f ensures !Touches(f, e.u) && !Touches(f, e.v) {
        Pairs(s, e.u, e.v);
        Pairs(s, f.u, f.v);
      }
    }
    hide Mated, Adjacent, IsMatching;
    forall v, w ensures Mated(s, v, w) <==> Adjacent(s.matching, v, w) { MatesAreReported(s, v, w); }
  }

  lemma MatesAreReported(s: State, v: Vertex, w: Vertex)
    requires Sound(s)
    ensures Mated(s, v, w) <==> Adjacent(s.matching, v, w)
  {
    Pairs(s, v, w);
    if Mated(s, v, w) {
      var e: Edge := if v < w then Pair(v, w) else Pair(w, v);
      assert e in s.matching && Joins(e, v, w);
    }
  }

  lemma TheStartHasNoOwnerAndNoEdge()
    ensures SingleOwner(Start()) && Disjoint(Start()) && HomesAgree(Start())
  {
    EveryClaimOrderKeepsASingleOwner([]);
  }

  /** Two jobs sample the two ends of a matched edge. The first verdict takes both ends, so the other claim is stale, and is refused. */
  lemma TwoJobsSampleTheEndsOfOneEdge(first: Vertex, second: Vertex) returns (s: State)
    requires (first, second) in {(0, 1), (1, 0)}
    ensures SingleOwner(s) && Disjoint(s) && s.matching == {} && RefuseActiveSample in s.rules
    ensures s.Owners(first) == multiset{Holder(7, 1)} && s.Owners(second) == multiset{Holder(7, 0)}
  {
    var granted, stale := Claim(7, Sample, first, Standing(To(second), 0, false, false), 1), Claim(8, Sample, second, Standing(To(first), 0, false, false), 1);
    var matched := State(map[0 := Standing(To(1), 0, false, false), 1 := Standing(To(0), 0, false, false)], map[], map[], {}, BetweenTurns, {Pair(0, 1)}, {MatchEnds});
    var steps: seq<Step> := [];
    assert After(Start(), Insert(0, 1, true)) == matched;
    steps, s := Extend(steps, Start(), Insert(0, 1, true));
    steps, s := Extend(steps, s, Ask(granted));
    steps, s := Extend(steps, s, Ask(stale));
    assert s == matched.(claims := {granted, stale}, phase := Hearing);
    steps, s := Extend(steps, s, Judge(granted));
    steps, s := Extend(steps, s, Judge(stale));
    EveryClaimOrderKeepsASingleOwner(steps);
  }

  lemma Extend(steps: seq<Step>, s: State, step: Step) returns (longer: seq<Step>, t: State)
    requires Runs(Start(), steps) && s == End(Start(), steps) && Allows(s, step)
    ensures Runs(Start(), longer) && t == End(Start(), longer) == After(s, step)
  {
    longer, t := steps + [step], After(s, step);
    OneMore(Start(), steps, step);
  }

  lemma OneMore(s: State, steps: seq<Step>, step: Step)
    requires Runs(s, steps) && Allows(End(s, steps), step)
    ensures Runs(s, steps + [step]) && End(s, steps + [step]) == After(End(s, steps), step)
    decreases steps
  {
    hide After, Allows;
    if steps != [] {
      assert (steps + [step])[1..] == steps[1..] + [step];
      OneMore(After(s, steps[0]), steps[1..], step);
    }
  }

  /** Why a turn judges all its claims before it ends: the list forgets an inactive vertex, and then a stale claim passes for the truth. */
  lemma AClaimFromAnEarlierTurnBreaksTheMatching()
    ensures !Disjoint(Judged(After(Start(), Insert(0, 1, true)), Claim(7, Sample, 0, Start().Home(0), 0)))
  {
    var s := Judged(After(Start(), Insert(0, 1, true)), Claim(7, Sample, 0, Start().Home(0), 0));
    assert Pair(0, 1) in s.matching && Joins(Pair(0, 1), 0, 1) && !Mated(s, 0, 1);
  }
}
