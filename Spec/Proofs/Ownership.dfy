include "ArbiterModel.dfy"

// What it means for the records of section 6 to be right, and which states there are.
module Ownership {
  import opened Matchings
  import opened ArbiterModel

  /** A vertex's true standing: the arbiter's if it has one, and otherwise its home's. */
  ghost function Now(s: State, v: Vertex): Standing { s.Listed(v, s.Home(v)) }

  ghost predicate Mated(s: State, v: Vertex, w: Vertex) { Now(s, v).mate == To(w) }

  /** levels.single-owner: an active vertex is listed and has exactly one owner, and no other vertex has any. A vertex in a job's hands is unmatched. */
  ghost predicate SingleOwner(s: State) {
    && (forall v :: |s.Owners(v)| == if Now(s, v).Active() then 1 else 0)
    && (forall v | Now(s, v).Active() :: v in s.list)
    && (forall v, owner | owner in s.Owners(v) && owner.Holder? :: Now(s, v).mate == Nobody)
  }

  /** matching.disjoint: the reported edges share no vertex, and they are exactly the pairs of mates. */
  ghost predicate Disjoint(s: State) {
    && IsMatching(s.matching, s.matching)
    && forall v, w :: Mated(s, v, w) <==> Adjacent(s.matching, v, w)
  }

  /** Between turns the homes are up to date, and only active vertices are listed. */
  ghost predicate HomesAgree(s: State) { s.phase == BetweenTurns ==> forall v | v in s.list :: s.list[v] == s.Home(v) && s.list[v].Active() }

  /** The steps can be taken one after the other. */
  predicate Runs(s: State, steps: seq<Step>)
    decreases steps
  {
    steps == [] || (Allows(s, steps[0]) && Runs(After(s, steps[0]), steps[1..]))
  }

  function End(s: State, steps: seq<Step>): State
    decreases steps
  {
    if steps == [] then s else End(After(s, steps[0]), steps[1..])
  }
}
