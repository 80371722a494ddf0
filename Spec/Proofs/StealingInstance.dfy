include "Stealing.dfy"

// Theorem 4, applied with the default thresholds to a free hub whose seven neighbours are all matched.
module StealingInstance {
  import opened Heaviness
  import opened Matchings
  import opened Stealing

  const Spokes: set<Edge> := {Pair(0, 1), Pair(0, 2), Pair(0, 3), Pair(0, 4), Pair(0, 5), Pair(0, 6), Pair(0, 7)}
  const Rim: set<Edge> := {Pair(1, 2), Pair(3, 4), Pair(5, 6), Pair(7, 8)}

  lemma HubOfAFanStealsAMate() {
    hide Paper, Degree, Thresholds.Suit, IsMatching, Matched;
    ThresholdsForElevenEdges();
    PaperThresholdsSuitEveryCapacity(11);
    HubIsHeavy();
    HubIsFreeAndItsNeighboursAreMatched();
    var neighbour, mate := HeavyVertexHasAnAliveNeighbourWithALightMate(Spokes + Rim, 11, Paper(11), Rim, 0, {1, 2, 3, 4, 5});
    assert mate == if neighbour % 2 == 1 then neighbour + 1 else neighbour - 1;
  }

  lemma ThresholdsForElevenEdges()
    ensures Paper(11) == Thresholds(7, 5)
  {
    hide Paper;
    RootsGiveThePapersThresholds(11, 7, 5);
  }

  lemma HubIsHeavy()
    ensures |Spokes + Rim| == 11 && Degree(Spokes + Rim, 0) == 7
  {
    assert |Spokes| == 7 && |Rim| == 4 && Spokes !! Rim;
    assert (set e | e in Spokes + Rim && Touches(e, 0)) == Spokes;
  }

  lemma HubIsFreeAndItsNeighboursAreMatched()
    ensures IsMatching(Rim, Spokes + Rim) && 0 !in Matched(Rim) && {1, 2, 3, 4, 5} <= Matched(Rim)
  {
    assert Pair(1, 2) in Rim && Pair(3, 4) in Rim && Pair(5, 6) in Rim;
  }
}
