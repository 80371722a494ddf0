include "Counterexamples.dfy"

// Section 4's rules as printed, each refuted on its counterexample in docs/errata.md.
// Each procedure has that one rule as printed, or in the reading that its entry names, and takes the others from the model. C7 has C6's too.
module PrintedThreeHalves {
  import opened Heaviness
  import opened MatchingModel
  import opened Settled
  import opened Counterexamples
  import opened MatchingSteps

  /**
   * insert(u,v) with u matched and v free: "check whether the mate u′ of u has a free neighbor w", and if so augment.
   * `s` has the new edge, and `found` are the free neighbours of u′ that the search can find.
   */
  ghost function AugmentOver(s: State, u: Vertex, v: Vertex, found: set<Vertex>): set<State>
    requires u in s.mates
  {
    if found == {} then {if v in s.free then s else Release(s, v)} else set w | w in found :: Take(Displace(Withdraw(s, v), v, u), s.mates[u], w)
  }

  // +0 1, +0 2, +1 2
  const C1 := Example(
    [[1, 2], [0], [0]],
    [1, 0, No],
    1, 2, 3, Setting(Thresholds(4, 3), map[], true))

  /** 2 is still free while the mate of 1 is searched. */
  lemma C1MatchesAVertexTwice() returns (s: State, t: State)
    ensures C1.IsValid() && s == Release(Joined(C1.Before(), 1, 2), 2) && Mated(s, 1, 0)
    ensures t in AugmentOver(s, 1, 2, s.Around(0) * s.free)
    ensures IsMatchedTwice(t, 2)
  {
    hide Tell;
    TellChangesOnlyCounters();
    C1IsValid();
    C1Starts();
    var b := C1.Before();
    s := Release(Joined(b, 1, 2), 2);
    assert 2 in s.Around(0) * s.free;
    t := Take(Displace(Withdraw(s, 2), 2, 1), 0, 2);
    assert Mated(t, 0, 2) && Mated(t, 1, 2);
  }

  /** u is free, and so counted. The counters pick a neighbour w, whose mate is then asked for "a free neighbor z ≠ u". */
  ghost function AugmentByCounters(c: Setting, s: State, u: Vertex): set<State> {
    if c.Heavy(s, u) || s.Around(u) * s.free != {} || Middles(s, u) == {} then Settle(c, Withdraw(s, u), u)
    else set w, t | w in Middles(s, u) && t in AugmentOver(s, w, u, s.Around(s.mates[w]) * s.free - {u}) :: t
  }

  // +0 1, +2 3, +0 2, +0 3, +2 4, -0 1
  const C2 := Example(
    [[1, 2, 3], [0], [0, 3, 4], [0, 2], [2]],
    [1, 0, 3, 2, No],
    0, 1, 5, Setting(Thresholds(5, 4), map[], true))

  lemma C2LeavesAnAugmentingPath() returns (first: State, t: State)
    ensures C2.IsValid()
    ensures first in AugmentByCounters(C2.setting, Release(Parted(C2.Before(), 0, 1), 0), 0) && t in Settle(C2.setting, first, 1)
    ensures HasAShortAugmentingPath(t)
  {
    hide HasAShortAugmentingPath;
    C2IsValid();
    MatesAreMutual(C2);
    C2Starts();
    var b := C2.Before();
    first := Release(Parted(b, 0, 1), 0);
    assert first.Around(1) == {} && first.Around(0) * first.free == {};
    assert first.Around(3) * first.free - {0} == {} && 2 in Middles(first, 0);
    assert first in AugmentOver(first, 2, 0, first.Around(first.mates[2]) * first.free - {0});
    t := Release(first, 1).By(StayFree);
    ThePathAugments(t, 4, 2, 3, 0);
  }

  // +0 1, +2 3, +0 2, +3 1, +1 4, +3 5, -0 1
  const C3 := Example(
    [[1, 2], [0, 3, 4], [0, 3], [1, 2, 5], [1], [3]],
    [1, 0, 3, 2, No, No],
    0, 1, 6, Setting(Thresholds(5, 4), map[], true))

  /** Both ends are free once their edge is gone. The turn of 0 matches 1, so 1 has nothing left to do. */
  lemma C3LeavesAnAugmentingPath() returns (t: State)
    ensures C3.IsValid()
    ensures t in Settle(C3.setting, Release(Parted(C3.Before(), 0, 1), 1), 0) && 1 in t.mates
    ensures HasAShortAugmentingPath(t)
  {
    hide HasAShortAugmentingPath;
    C3IsValid();
    MatesAreMutual(C3);
    C3Starts();
    var b := C3.Before();
    var s := Release(Parted(b, 0, 1), 1);
    assert s.Around(0) * s.free == {};
    assert 2 in Middles(s, 0) && 1 in s.Around(s.mates[2]) * s.free;
    t := Take(Displace(s, 0, 2), 3, 1).By(Augment);
    ThePathAugments(t, 4, 1, 3, 5);
  }

  // +1 2, +3 4, +5 6, +7 8, +0 1..7
  const C4 := Example(
    [[1, 2, 3, 4, 5, 6], [0, 2], [0, 1], [0, 4], [0, 3], [0, 6], [0, 5], [8], [7]],
    [No, 2, 1, 4, 3, 6, 5, 8, 7],
    0, 7, 11, Setting(Thresholds(7, 5), map[0 := {1, 2, 3, 4, 5}], true))

  /** The search for an augmenting path is all that insert does, whatever the degree of its free end. */
  lemma C4LeavesAHeavyVertexFree() returns (s: State, t: State)
    ensures C4.IsValid() && s == Joined(C4.Before(), 0, 7) && Mated(s, 7, 8)
    ensures t in AugmentOver(s, 7, 0, s.Around(8) * s.free)
    ensures IsHeavyAndUnmatched(C4.setting, t, 0)
  {
    hide Tell;
    TellChangesOnlyCounters();
    C4IsValid();
    C4Starts();
    var b := C4.Before();
    s := Joined(b, 0, 7);
    assert s.Around(8) * s.free == {};
    t := Release(s, 0);
  }

  // +1 2, +3 4, +5 6, +7 8, +9 10, +10 11, +2 9, +0 1, +0 3..8, +12 13, +0 12, +0 13
  const C5 := Example(
    [[1, 3, 4, 5, 6, 7, 8, 12], [0, 2], [1, 9], [0, 4], [0, 3], [0, 6], [0, 5], [0, 8], [0, 7], [2, 10], [9, 11], [10], [0, 13], [12]],
    [No, 2, 1, 4, 3, 6, 5, 8, 7, 10, 9, No, 13, 12],
    0, 13, 17, Setting(Thresholds(9, 6), map[0 := {1, 3, 4, 5, 6, 7}], true))

  /** The free end turns heavy, and has no free neighbour. It steals by section 3's rules, which `augments := false` selects. */
  lemma C5LeavesAnAugmentingPath() returns (t: State)
    ensures C5.IsValid() && t in Insert(C5.setting.(augments := false), C5.Before(), 0, 13)
    ensures C5.setting.Heavy(t, 0) && Mated(t, 0, 1)
    ensures HasAShortAugmentingPath(t)
  {
    hide HasAShortAugmentingPath, Middles, Tell;
    TellChangesOnlyCounters();
    C5IsValid();
    MatesAreMutual(C5);
    C5Starts();
    var b := C5.Before();
    var c, s := C5.setting.(augments := false), Joined(b, 0, 13);
    assert c.Alive(0) * s.free == {} && 1 in Victims(c, s, 0);
    var robbed := Displace(s, 0, 1).By(Steal);
    t := Release(robbed, 2).By(StayFree);
    assert robbed.Around(2) * robbed.free == {} && t in SettleLight(c, robbed, 2);
    ThePathAugments(t, 2, 9, 10, 11);
  }

  /** The free neighbours that a search of the alive edges finds. */
  ghost function Seen(c: Setting, s: State, v: Vertex): set<Vertex> { (if c.Heavy(s, v) then c.Alive(v) else s.Around(v)) * s.free }

  // +2 0, +0 3, +6 0, +1 0, +0 5, +3 6, +0 4, +2 1
  const C6 := Example(
    [[1, 2, 3, 4, 5, 6], [0], [0], [0, 6], [0], [0], [0, 3]],
    [2, No, 0, 6, No, No, 3],
    2, 1, 8, Setting(Thresholds(6, 4), map[0 := {1, 2, 3, 6}], true))

  lemma C6LeavesAnAugmentingPath() returns (s: State, t: State)
    ensures C6.IsValid() && s == Joined(C6.Before(), 2, 1) && Mated(s, 2, 0)
    ensures t in AugmentOver(s, 2, 1, Seen(C6.setting, s, 0))
    ensures HasAShortAugmentingPath(t)
  {
    hide HasAShortAugmentingPath, Tell;
    TellChangesOnlyCounters();
    C6IsValid();
    MatesAreMutual(C6);
    C6Starts();
    var b := C6.Before();
    s := Joined(b, 2, 1);
    assert Seen(C6.setting, s, 0) == {};
    t := Release(s, 1);
    ThePathAugments(t, 5, 0, 2, 1);
  }

  /** The model's SettleLight, with only alive edges searched. */
  ghost function SettleLightOnSight(c: Setting, s: State, v: Vertex): set<State> {
    var middles := set w | w in s.Around(v) && w in s.mates && Seen(c, s, s.mates[w]) != {};
    if Seen(c, s, v) != {} then set w | w in Seen(c, s, v) :: Take(s, v, w)
    else if middles != {} then set w, last | w in middles && last in Seen(c, s, s.mates[w]) :: Take(Displace(s, v, w), s.mates[w], last)
    else {Release(s, v)}
  }

  /** The model's Settle, likewise. */
  ghost function SettleOnSight(c: Setting, s: State, v: Vertex): set<State> {
    if !c.Heavy(s, v) || Seen(c, s, v) != {} then SettleLightOnSight(c, s, v)
    else set w, t | w in Victims(c, s, v) && t in SettleLightOnSight(c, Displace(s, v, w), s.mates[w]) :: t
  }

  // +0 1, +2 3, +4 5, +6 7, +0 2..6, +0 8, +0 7, -0 1
  const C7 := Example(
    [[1, 2, 3, 4, 5, 6, 7, 8], [0], [0, 3], [0, 2], [0, 5], [0, 4], [0, 7], [0, 6], [0]],
    [1, 0, 3, 2, 5, 4, 7, 6, No],
    0, 1, 11, Setting(Thresholds(7, 5), map[0 := {2, 3, 4, 5, 7}], true))

  lemma C7LeavesAnAugmentingPath() returns (first: State, t: State)
    ensures C7.IsValid()
    ensures first in SettleOnSight(C7.setting, Parted(C7.Before(), 0, 1), 0) && t in SettleOnSight(C7.setting, first, 1)
    ensures HasAShortAugmentingPath(t)
  {
    hide HasAShortAugmentingPath, Tell;
    TellChangesOnlyCounters();
    C7IsValid();
    MatesAreMutual(C7);
    C7Starts();
    var b := C7.Before();
    var c, s := C7.setting, Parted(b, 0, 1);
    assert s.Around(1) == {} && Seen(c, s, 0) == {} && 2 in Victims(c, s, 0);
    var robbed := Displace(s, 0, 2);
    assert Seen(c, robbed, 0) == {} && Seen(c, robbed, 3) == {};
    first := Release(robbed, 3);
    assert first in SettleLightOnSight(c, robbed, 3);
    t := Release(first, 1);
    ThePathAugments(t, 8, 0, 2, 3);
  }

  // The rest is proof: each example is valid, and has the few facts that its lemma rests on.

  lemma C1IsValid() ensures C1.IsValid() { Validate(C1); }

  lemma C2IsValid() ensures C2.IsValid() { Validate(C2); }

  lemma C3IsValid() ensures C3.IsValid() { Validate(C3); }

  lemma C4IsValid() ensures C4.IsValid() { Validate(C4); }

  lemma {:isolate_assertions} C5IsValid() ensures C5.IsValid() { Validate(C5); }

  lemma C6IsValid() ensures C6.IsValid() { Validate(C6); }

  lemma C7IsValid() ensures C7.IsValid() { Validate(C7); }

  lemma C1Starts()
    ensures var b := C1.Before();
            && Mated(b, 1, 0) && 2 in b.Around(0)
  {
    Unfold(C1);
  }

  lemma C2Starts()
    ensures var b := C2.Before();
            && b.free == {4} && 4 !in b.mates && Mated(b, 0, 1) && Mated(b, 2, 3) && 3 in b.counters && b.counters[3] >= 0
            && b.Around(0) == {1, 2, 3} && b.Around(1) == {0} && b.Around(3) == {0, 2} && 4 in b.Around(2) && 2 in b.Around(4)
  {
    Unfold(C2);
  }

  lemma C3Starts()
    ensures var b := C3.Before();
            && b.free == {4, 5} && {4, 5} !! b.mates.Keys && Mated(b, 0, 1) && Mated(b, 2, 3) && 3 in b.counters && b.counters[3] >= 0
            && b.Around(0) == {1, 2} && {3, 4} <= b.Around(1) && {1, 5} <= b.Around(3) && 1 in b.Around(4) && 3 in b.Around(5)
  {
    Unfold(C3);
  }

  lemma C4Starts()
    ensures var b := C4.Before();
            && 0 !in b.mates && 7 !in b.free && Mated(b, 7, 8) && |b.Around(0)| == 6 && 7 !in b.Around(0) && b.Around(8) == {7}
  {
    Unfold(C4);
    Count(C4.lists[0]);
  }

  lemma C5Starts()
    ensures var b := C5.Before();
            && b.free == {0, 11} && 0 !in b.mates && 11 !in b.mates && Mated(b, 1, 2) && Mated(b, 9, 10) && |b.Around(0)| == 8 && 13 !in b.Around(0)
            && b.Around(2) == {1, 9} && 2 in b.Around(9) && 11 in b.Around(10) && 10 in b.Around(11)
  {
    Unfold(C5);
    Count(C5.lists[0]);
  }

  lemma C6Starts()
    ensures var b := C6.Before();
            && b.free == {1, 4, 5} && {1, 5} !! b.mates.Keys && Mated(b, 2, 0) && |b.Around(0)| == 6 && 5 in b.Around(0) && 0 in b.Around(5)
  {
    Unfold(C6);
    Count(C6.lists[0]);
  }

  lemma C7Starts()
    ensures var b := C7.Before();
            && b.free == {8} && 8 !in b.mates && Mated(b, 0, 1) && Mated(b, 2, 3) && |b.Around(0)| == 8
            && 8 in b.Around(0) && b.Around(1) == {0} && b.Around(2) == {0, 3} && b.Around(3) == {0, 2} && 0 in b.Around(8)
  {
    Unfold(C7);
    Count(C7.lists[0]);
  }
}
