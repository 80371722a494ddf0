include "Heaviness.dfy"

// The repaired rules of sections 3 and 4, over the records that the machines keep and without the messages.
// This module is compiled to C#, and Conformance/ requires every real update to be one of its steps.
module MatchingModel {
  import opened Heaviness

  type Vertex = int

  /** The branches. A state notes those that led to it, so that the tie can tell if one is never taken. */
  datatype Rule = MatchEnds | TakeFree | TakeAlive | TakeSuspended | Steal | Augment | StayFree

  /** A vertex that is neither matched nor free is pending: the update has yet to settle it. Counters leave those out. */
  datatype State = State(neighbours: map<Vertex, set<Vertex>>, mates: map<Vertex, Vertex>, free: set<Vertex>, counters: map<Vertex, int>, rules: set<Rule>) {
    function Around(v: Vertex): set<Vertex> { if v in neighbours then neighbours[v] else {} }

    function Counter(v: Vertex): int { if v in counters then counters[v] else 0 }

    function By(rule: Rule): State { this.(rules := rules + {rule}) }
  }

  /** `alive` has the neighbours over each heavy vertex's alive edges, once the update's edge is stored or gone. `augments` selects section 4. */
  datatype Setting = Setting(thresholds: Thresholds, alive: map<Vertex, set<Vertex>>, augments: bool) {
    predicate Heavy(s: State, v: Vertex) { |s.Around(v)| >= thresholds.heavy }

    function Alive(v: Vertex): set<Vertex> { if v in alive then alive[v] else {} }

    /** storage.alive: any k edges of a heavy vertex may be the alive ones. */
    predicate Fits(s: State) { forall v | v in s.neighbours && Heavy(s, v) :: Alive(v) <= s.Around(v) && |Alive(v)| == thresholds.alive }
  }

  function Empty(vertices: set<Vertex>): State { State(map v | v in vertices :: {}, map[], vertices, map v | v in vertices :: 0, {}) }

  function Tell(s: State, vertices: set<Vertex>, change: int): State {
    s.(counters := map v | v in s.counters :: s.counters[v] + if v in vertices then change else 0)
  }

  /** A free vertex becomes pending. */
  function Withdraw(s: State, v: Vertex): State { if v in s.free then Tell(s, s.Around(v), -1).(free := s.free - {v}) else s }

  /** A pending vertex becomes free. */
  function Release(s: State, v: Vertex): State { Tell(s, s.Around(v), 1).(free := s.free + {v}) }

  function Match(s: State, v: Vertex, w: Vertex): State { s.(mates := s.mates[v := w][w := v]) }

  function Take(s: State, v: Vertex, free: Vertex): State { Match(Withdraw(s, free), v, free) }

  /** v takes w from its mate, which is then pending. */
  function Displace(s: State, v: Vertex, w: Vertex): State
    requires w in s.mates
  {
    Match(s.(mates := s.mates - {s.mates[w]}), v, w)
  }

  /** The neighbours whose mates count a free neighbour. */
  function Middles(s: State, v: Vertex): set<Vertex> { set w | w in s.Around(v) && w in s.mates && s.Counter(s.mates[w]) > 0 }

  /** All that settling a pending light vertex may lead to. */
  function SettleLight(c: Setting, s: State, v: Vertex): set<State> {
    if s.Around(v) * s.free != {} then set w | w in s.Around(v) * s.free :: Take(s, v, w).By(TakeFree)
    else if c.augments && Middles(s, v) != {} then
      set w, last | w in Middles(s, v) && last in s.Around(s.mates[w]) * s.free :: Take(Displace(s, v, w), s.mates[w], last).By(Augment)
    else {Release(s, v).By(StayFree)}
  }

  /** The alive neighbours with a light mate. */
  function Victims(c: Setting, s: State, v: Vertex): set<Vertex> { set w | w in c.Alive(v) && w in s.mates && !c.Heavy(s, s.mates[w]) }

  /** A heavy vertex looks at its alive edges, under section 4 at its suspended ones too, and otherwise steals. */
  function Settle(c: Setting, s: State, v: Vertex): set<State> {
    if !c.Heavy(s, v) then SettleLight(c, s, v)
    else if c.Alive(v) * s.free != {} then set w | w in c.Alive(v) * s.free :: Take(s, v, w).By(TakeAlive)
    else if c.augments && s.Around(v) * s.free != {} then set w | w in s.Around(v) * s.free :: Take(s, v, w).By(TakeSuspended)
    else set w, t | w in Victims(c, s, v) && t in SettleLight(c, Displace(s, v, w).By(Steal), s.mates[w]) :: t
  }

  /** The new edge is stored. Its free ends are pending, so no counter changes. */
  function Joined(s: State, x: Vertex, y: Vertex): State {
    var t := Withdraw(Withdraw(s, x), y);
    t.(neighbours := t.neighbours[x := t.Around(x) + {y}][y := t.Around(y) + {x}])
  }

  /** All that inserting an absent edge may lead to. */
  function Insert(c: Setting, s: State, x: Vertex, y: Vertex): set<State> {
    if x in s.free && y in s.free then {Match(Joined(s, x, y), x, y).By(MatchEnds)}
    else if x in s.free then Settle(c, Joined(s, x, y), x)
    else if y in s.free then Settle(c, Joined(s, x, y), y)
    else {Joined(s, x, y)}
  }

  /** The edge is gone. If it was matched, its ends are pending. */
  function Parted(s: State, x: Vertex, y: Vertex): State {
    Tell(s, (if y in s.free then {x} else {}) + (if x in s.free then {y} else {}), -1).(
      neighbours := s.neighbours[x := s.Around(x) - {y}][y := s.Around(y) - {x}],
      mates := if x in s.mates && s.mates[x] == y then s.mates - {x, y} else s.mates)
  }

  /** All that deleting a present edge may lead to. */
  function Delete(c: Setting, s: State, x: Vertex, y: Vertex): set<State> {
    if x in s.mates && s.mates[x] == y then set first, t | first in Settle(c, Parted(s, x, y), x) && t in Settle(c, first, y) :: t
    else {Parted(s, x, y)}
  }
}
