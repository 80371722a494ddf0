include "Counterexamples.dfy"

// Section 3's rules as printed, each refuted on its counterexample in docs/errata.md.
// Each procedure has that one rule as printed, and takes the others from the model.
module PrintedMaximal {
  import opened Heaviness
  import opened MatchingModel
  import opened Settled
  import opened MatchingUpdates
  import opened Counterexamples
  import opened MatchingSteps
  import Matchings

  /** "If z is heavy, search for a neighbor w of z whose mate w′ is light." Nothing else is tried. */
  ghost function OnlySteal(c: Setting, s: State, z: Vertex): set<State> {
    var victims := set w | w in s.Around(z) && w in s.mates && !c.Heavy(s, s.mates[w]);
    if !c.Heavy(s, z) then SettleLight(c, s, z)
    else if victims == {} then {Release(s, z)}
    else set w, t | w in victims && t in SettleLight(c, Displace(s, z, w), s.mates[w]) :: t
  }

  // +0 1..6, -0 1
  const B1 := Example(
    [[1, 2, 3, 4, 5, 6], [0], [0], [0], [0], [0], [0]],
    [1, 0, No, No, No, No, No],
    0, 1, 6, Setting(Thresholds(5, 4), map[0 := {2, 3, 4, 6}], false))

  lemma B1LeavesAnEdgeUnmatched() returns (first: State, t: State)
    ensures B1.IsValid()
    ensures first in OnlySteal(B1.setting, Parted(B1.Before(), 0, 1), 0) && t in OnlySteal(B1.setting, first, 1)
    ensures !Matchings.IsMaximal(MatchingOf(t), GraphOf(t))
  {
    hide MatchingOf, GraphOf, Matchings.IsMaximal, Tell;
    TellChangesOnlyCounters();
    B1IsValid();
    MatesAreMutual(B1);
    B1Starts();
    var b := B1.Before();
    first := Release(Parted(b, 0, 1), 0);
    assert first.Around(1) == {} && first.mates == map[];
    t := Release(first, 1).By(StayFree);
    AnUnmatchedEdgeIsNotMaximal(t, 0, 2);
  }

  /** updateVertex, once the edge to `gone` is deleted: only "if x is heavy" does it fetch suspended edges, up to k alive ones. */
  ghost predicate Fetches(c: Setting, s: State, x: Vertex, gone: Vertex, alive: set<Vertex>, after: set<Vertex>) {
    if c.Heavy(s, x) then alive - {gone} <= after <= s.Around(x) && |after| == c.thresholds.alive else after == alive - {gone}
  }

  /** A light vertex scans the one machine that has its alive edges. */
  ghost function Scan(s: State, z: Vertex, alive: set<Vertex>): set<State> {
    if alive * s.free == {} then {Release(s, z)} else set w | w in alive * s.free :: Take(s, z, w)
  }

  // +0 1..6, -0 2, -0 3, +4 6, -0 1
  const B2 := Example(
    [[1, 3, 4, 5, 6], [0], [], [0], [0], [0], [0]],
    [1, 0, No, No, No, No, No],
    0, 3, 6, Setting(Thresholds(5, 4), map[], false))

  /** The example is the state before `-0 3`, where 0 is still heavy and has (0,5) suspended. */
  lemma B2LeavesAnEdgeUnmatched() returns (light: State, joined: State, first: State, t: State)
    ensures B2.IsValid() && B2.setting.(alive := map[0 := {1, 3, 4, 6}]).Fits(B2.Before())
    ensures light in Delete(B2.setting, B2.Before(), 0, 3) && Fetches(B2.setting, light, 0, 3, {1, 3, 4, 6}, {1, 4, 6})
    ensures joined in Insert(B2.setting, light, 4, 6)
    ensures Fetches(B2.setting, Parted(joined, 0, 1), 0, 1, {1, 4, 6}, {4, 6})
    ensures first in Scan(Parted(joined, 0, 1), 0, {4, 6}) && t in Scan(first, 1, {})
    ensures !Matchings.IsMaximal(MatchingOf(t), GraphOf(t))
  {
    hide MatchingOf, GraphOf, Matchings.IsMaximal, Settle, Setting.Fits, Tell;
    TellChangesOnlyCounters();
    B2IsValid();
    MatesAreMutual(B2);
    B2Starts();
    var b := B2.Before();
    B2HasItsAliveEdges();
    light := Parted(b, 0, 3);
    joined := Match(Joined(light, 4, 6), 4, 6).By(MatchEnds);
    var s := Parted(joined, 0, 1);
    assert {4, 6} * s.free == {};
    first := Release(s, 0);
    t := Release(first, 1);
    AnUnmatchedEdgeIsNotMaximal(t, 0, 5);
  }

  lemma B2HasItsAliveEdges()
    ensures B2.setting.(alive := map[0 := {1, 3, 4, 6}]).Fits(B2.Before())
  {
    Unfold(B2);
  }

  // +0 1, +2 3, +0 2, +3 1, +1 4, +5 6, +7 8, +10 11, +0 5..11, -0 1
  const B3 := Example(
    [[1, 2, 5, 6, 7, 8, 9, 10, 11], [0, 3, 4], [0, 3], [1, 2], [1], [0, 6], [0, 5], [0, 8], [0, 7], [0], [0, 11], [0, 10]],
    [1, 0, 3, 2, No, 6, 5, 8, 7, No, 11, 10],
    0, 1, 15, Setting(Thresholds(8, 6), map[0 := {2, 5, 6, 7, 8, 11}], false))

  /** Both ends are free once their edge is gone, so the turn of 0 can take 1. Then 1 has its turn all the same. */
  lemma B3MatchesAVertexTwice() returns (first: State, t: State)
    ensures B3.IsValid()
    ensures first in Settle(B3.setting, Release(Parted(B3.Before(), 0, 1), 1), 0) && t in Settle(B3.setting, first, 1)
    ensures IsMatchedTwice(t, 1)
  {
    hide Middles, Tell;
    TellChangesOnlyCounters();
    B3IsValid();
    B3Starts();
    var b := B3.Before();
    var c, s := B3.setting, Release(Parted(b, 0, 1), 1);
    assert c.Alive(0) * s.free == {} && 2 in Victims(c, s, 0);
    var robbed := Displace(s, 0, 2).By(Steal);
    first := Take(robbed, 3, 1).By(TakeFree);
    assert 1 in robbed.Around(3) * robbed.free && first in SettleLight(c, robbed, 3);
    t := Take(first, 1, 4).By(TakeFree);
    assert 4 in first.Around(1) * first.free;
    assert Mated(t, 3, 1) && Mated(t, 4, 1);
  }

  /** "The same happens if y is matched and heavy and x is unmatched": do nothing and return. */
  ghost function InsertBesideHeavy(c: Setting, s: State, x: Vertex, y: Vertex): set<State> {
    if y in s.mates && c.Heavy(Joined(s, x, y), y) && x in s.free then {Release(Joined(s, x, y), x)} else Insert(c, s, x, y)
  }

  // +2 3, +4 5, +6 7, +8 9, +10 11, +1 12, +1 3..10, +0 3..11, +0 1
  const B4 := Example(
    [[3, 4, 5, 6, 7, 8, 9, 10, 11], [3, 4, 5, 6, 7, 8, 9, 10, 12], [3], [0, 1, 2], [0, 1, 5], [0, 1, 4], [0, 1, 7], [0, 1, 6], [0, 1, 9], [0, 1, 8], [0, 1, 11], [0, 10], [1]],
    [No, 12, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 1],
    0, 1, 24, Setting(Thresholds(10, 7), map[0 := {3, 4, 5, 6, 7, 8, 9}, 1 := {3, 4, 5, 6, 7, 8, 12}], false))

  lemma B4LeavesAHeavyVertexFree() returns (t: State)
    ensures B4.IsValid() && t in InsertBesideHeavy(B4.setting, B4.Before(), 0, 1)
    ensures IsHeavyAndUnmatched(B4.setting, t, 0)
  {
    hide Insert, Tell;
    TellChangesOnlyCounters();
    B4IsValid();
    B4Starts();
    var b := B4.Before();
    t := Release(Joined(b, 0, 1), 0);
  }

  // +0 3, +0 1, +2 0, +4 2, +1 3, +4 3, +4 1
  const B5 := Example(
    [[1, 2, 3], [0, 3], [0, 4], [0, 1, 4], [2, 3]],
    [3, No, 4, 0, 2],
    4, 1, 1, Setting(Thresholds(3, 2), map[0 := {1, 3}, 1 := {0, 3}, 3 := {0, 1}, 4 := {2, 3}], false))

  /** The model's own rules, with the thresholds for m = 1. All that theorem 7 requires holds but the capacity, and the insertion has no result. */
  lemma B5FindsNoLightMate()
    ensures B5.setting.thresholds == Paper(1) && AtRest(B5.setting, B5.Before()) && B5.setting.Fits(Stored(B5.Before(), 4, 1))
    ensures Update(B5.setting, B5.Before(), 4, 1) == {}
  {
    hide Paper, AtRest, Setting.Fits, SettleLight, Stored, Delete, Tell;
    TellChangesOnlyCounters();
    RootsGiveThePapersThresholds(1, 3, 2);
    B5IsAtRest();
    B5Starts();
    var b := B5.Before();
    var c, s := B5.setting, Joined(b, 4, 1);
    assert c.Alive(1) * s.free == {} && Victims(c, s, 1) == {};
  }

  // The rest is proof: each example is valid, and has the few facts that its lemma rests on.

  lemma B1IsValid() ensures B1.IsValid() { Validate(B1); }

  lemma B2IsValid() ensures B2.IsValid() { Validate(B2); }

  lemma {:isolate_assertions} B3IsValid() ensures B3.IsValid() { Validate(B3); }

  lemma {:isolate_assertions} B4IsValid() ensures B4.IsValid() { Validate(B4); }

  lemma B5IsAtRest()
    ensures AtRest(B5.setting, B5.Before()) && B5.setting.Fits(Stored(B5.Before(), 4, 1))
  {
    hide AtRest, Setting.Fits, Stored;
    StartsAtRest(B5);
  }

  lemma B1Starts()
    ensures var b := B1.Before();
            && b.mates == map[0 := 1, 1 := 0] && |b.Around(0)| == 6 && {1, 2} <= b.Around(0) && b.Around(1) == {0}
  {
    Unfold(B1);
    Count(B1.lists[0]);
  }

  lemma B2Starts()
    ensures var b := B2.Before();
            && b.mates == map[0 := 1, 1 := 0] && {4, 6} <= b.free && |b.Around(0)| <= 5 && {3, 5} <= b.Around(0)
  {
    Unfold(B2);
  }

  lemma B3Starts()
    ensures var b := B3.Before();
            && b.free == {4, 9} && Mated(b, 0, 1) && Mated(b, 2, 3) && |b.Around(0)| == 9
            && 4 in b.Around(1) && |b.Around(1)| <= 3 && 1 in b.Around(3) && |b.Around(3)| <= 2
  {
    Unfold(B3);
    Count(B3.lists[0]);
  }

  lemma B4Starts()
    ensures var b := B4.Before();
            && 0 in b.free && 0 !in b.mates && 1 in b.mates && |b.Around(0)| == |b.Around(1)| == 9 && 1 !in b.Around(0) && 0 !in b.Around(1)
  {
    Unfold(B4);
    Count(B4.lists[0]);
    Count(B4.lists[1]);
  }

  lemma B5Starts()
    ensures var b := B5.Before();
            && b.free == {1} && 1 !in b.Around(4) && Mated(b, 0, 3) && Mated(b, 3, 0) && b.Around(1) == {0, 3} && |b.Around(0)| == |b.Around(3)| == 3
  {
    Unfold(B5);
    Count(B5.lists[0]);
    Count(B5.lists[3]);
  }
}
