include "Matchings.dfy"

// Section 6's arbiter with its required conflict rules on, over the records that the machines keep.
// A job may ask for any vertex, whatever it read and however long ago, and may do nothing for any number of turns.
// This module is compiled to C#, and Conformance/ requires every real cycle to be a sequence of its steps.
module ArbiterModel {
  import opened Matchings

  type Job = int

  /** The branches. A state notes those that led to it, so that the tie can tell if one is never taken. */
  datatype Rule =
    | MatchEnds | GuardInsert | KeepEnds | DeleteMatched | DeleteNextInLine | DeleteOther
    | MoveHeld | ReleaseHeld | MatchHeld | FailMatch
    | RemoveEdge | EvictEdge | ReserveVertex | RaiseReserved | RaiseUnreserved | TakeMate | TakeQueued | Displace | HandOff
    | RefuseChangedMate | RefuseActiveRise | RefuseActiveSample | RefuseHighSample | RefuseActiveQueued

  datatype Mate = Nobody | To(vertex: Vertex)

  datatype Standing = Standing(mate: Mate, level: int, held: bool, nextInLine: bool) {
    predicate Active() { held || nextInLine }
  }

  function Unmatched(level: int): Standing { Standing(Nobody, level, false, false) }

  /** A job's own record of a vertex: in its hands, at the level that it was told, or next in line. */
  datatype Owner = Holder(job: Job, level: int) | Reserver(job: Job)

  datatype Want = Unmatch | Evict | Shuffle | Reserve | Raise | RaiseAtOnce | Sample | Dequeue

  /** `seen` is what the vertex's home said. It is stale once the arbiter has changed the vertex. */
  datatype Claim = Claim(job: Job, want: Want, vertex: Vertex, seen: Standing, level: int)

  /** In a turn the arbiter hears all jobs, then judges all claims, and only then tells the homes. */
  datatype Phase = BetweenTurns | Hearing | Judging

  /** `list` is the active list, with all that the turn has changed. `matching` is what the reported changes add up to. */
  datatype State = State(
    homes: map<Vertex, Standing>, list: map<Vertex, Standing>, owners: map<Vertex, multiset<Owner>>,
    claims: set<Claim>, phase: Phase, matching: set<Edge>, rules: set<Rule>)
  {
    function Home(v: Vertex): Standing { if v in homes then homes[v] else Unmatched(-1) }

    /** The arbiter cannot ask a home while it judges. For a vertex that is not listed, it goes by a claim or by a guess. */
    function Listed(v: Vertex, otherwise: Standing): Standing { if v in list then list[v] else otherwise }

    function Owners(v: Vertex): multiset<Owner> { if v in owners then owners[v] else multiset{} }

    function Set(v: Vertex, standing: Standing): State { this.(list := list[v := standing]) }

    function Give(v: Vertex, owner: Owner): State { this.(owners := owners[v := Owners(v) + multiset{owner}]) }

    function Forget(v: Vertex, owner: Owner): State { this.(owners := owners[v := Owners(v) - multiset{owner}]) }

    function By(rule: Rule): State { this.(rules := rules + {rule}) }
  }

  /** Any number of vertices, all free and at level −1. */
  function Start(): State { State(map[], map[], map[], {}, BetweenTurns, {}, {}) }

  datatype Step =
    | Insert(u: Vertex, v: Vertex, bare: bool)
    | Delete(u: Vertex, v: Vertex)
    | Ask(claim: Claim)
    | SetLevel(job: Job, v: Vertex, from: int, to: int)
    | Release(job: Job, v: Vertex, level: int)
    | Match(job: Job, u: Vertex, v: Vertex, level: int, valid: bool)
    | Judge(claim: Claim)
    | Publish

  /** A job goes by its own records alone, and any waiting claim may be judged next. */
  predicate Allows(s: State, step: Step) {
    match step
    case Insert(u, v, _) => s.phase == BetweenTurns && u != v
    case Delete(u, v) => s.phase == BetweenTurns && u != v
    case Ask(claim) => s.phase != Judging && MayAsk(s, claim)
    case SetLevel(job, v, from, _) => s.phase != Judging && Holder(job, from) in s.Owners(v)
    case Release(job, v, level) => s.phase != Judging && Holder(job, level) in s.Owners(v)
    case Match(job, u, v, level, _) => s.phase != Judging && u != v && level >= 0 && Holder(job, level) in s.Owners(u) && Holder(job, level) in s.Owners(v)
    case Judge(claim) => claim in s.claims
    case Publish => s.claims == {}
  }

  /** A job asks once for its next in line. Any other claim comes by the vertex's home, which nominates only from its agendas. */
  predicate MayAsk(s: State, c: Claim) {
    if c.want == Raise then Reserver(c.job) in s.Owners(c.vertex) && forall other | other in s.claims && other.want == Raise :: other.vertex != c.vertex
    else Nominated(s, c)
  }

  predicate Nominated(s: State, c: Claim) {
    && c.seen == s.Home(c.vertex)
    && (c.want in {Unmatch, Evict, Shuffle} ==> c.seen.mate.To?)
    && (c.want == Dequeue ==> c.seen.mate == Nobody && !c.seen.Active())
  }

  function After(s: State, step: Step): State {
    match step
    case Insert(u, v, bare) => Inserted(s, u, v, bare)
    case Delete(u, v) => Deleted(s, u, v)
    case Ask(claim) => s.(claims := s.claims + {claim}, phase := Hearing)
    case SetLevel(job, v, from, to) => Moved(s.(phase := Hearing), job, v, from, to).By(MoveHeld)
    case Release(job, v, level) => LetGo(s.(phase := Hearing), job, v, level, Nobody).By(ReleaseHeld)
    case Match(job, u, v, level, valid) =>
      if valid then LetGo(LetGo(s.(phase := Hearing, matching := s.matching + Between(u, v)), job, u, level, To(v)), job, v, level, To(u)).By(MatchHeld)
      else LetGo(LetGo(s.(phase := Hearing), job, u, level, Nobody), job, v, level, Nobody).By(FailMatch)
    case Judge(claim) => Judged(s.(claims := s.claims - {claim}, phase := Judging), claim)
    case Publish => Published(s)
  }

  function Between(u: Vertex, v: Vertex): set<Edge> { if u < v then {Pair(u, v)} else if v < u then {Pair(v, u)} else {} }

  function Published(s: State): State {
    s.(homes := s.homes + s.list, list := map v | v in s.list && s.list[v].Active() :: s.list[v], phase := BetweenTurns)
  }

  /** `bare` says that neither end has other edges to file. Like the code, this looks at levels and not at mates. */
  function Inserted(s: State, u: Vertex, v: Vertex, bare: bool): State {
    if !bare || s.Home(u).level != -1 || s.Home(v).level != -1 then s.By(KeepEnds)
    else if s.Home(u).Active() || s.Home(v).Active() then s.By(GuardInsert)
    else Published(s.(matching := s.matching + Between(u, v)).Set(u, s.Home(u).(mate := To(v), level := 0)).Set(v, s.Home(v).(mate := To(u), level := 0))).By(MatchEnds)
  }

  function Parted(standings: map<Vertex, Standing>, v: Vertex, mate: Vertex): map<Vertex, Standing> {
    if v in standings && standings[v].mate == To(mate) then standings[v := standings[v].(mate := Nobody)] else standings
  }

  /** Each home unmatches its own end, and the arbiter its copies. */
  function Deleted(s: State, u: Vertex, v: Vertex): State {
    var matched := s.Home(u).mate == To(v);
    s.(homes := Parted(Parted(s.homes, u, v), v, u), list := Parted(Parted(s.list, u, v), v, u), matching := if matched then s.matching - Between(u, v) else s.matching)
    .By(if !matched then DeleteOther else if u in s.list || v in s.list then DeleteNextInLine else DeleteMatched)
  }

  /** The code also lets go of a held vertex that is next in line. Under those rules there is none, so that branch is not here. */
  function Moved(s: State, job: Job, v: Vertex, from: int, to: int): State {
    s.Set(v, s.Listed(v, Unmatched(to)).(level := to, held := true)).Forget(v, Holder(job, from)).Give(v, Holder(job, to))
  }

  function LetGo(s: State, job: Job, v: Vertex, level: int, mate: Mate): State {
    s.Set(v, s.Listed(v, Unmatched(level)).(mate := mate, held := false)).Forget(v, Holder(job, level))
  }

  /**
   * A refused claim changes nothing, and gets no answer.
   * The code also refuses to raise a vertex that is at the level already. No tied run has such a claim, so that branch is not here.
   */
  function Refusal(s: State, c: Claim): set<Rule> {
    var standing := s.Listed(c.vertex, c.seen);
    match c.want
    case Unmatch | Evict | Shuffle => if standing.mate != c.seen.mate then {RefuseChangedMate} else {}
    case Reserve | RaiseAtOnce => if standing.Active() then {RefuseActiveRise} else {}
    case Sample => if standing.Active() then {RefuseActiveSample} else if c.seen.level >= c.level then {RefuseHighSample} else {}
    case Dequeue => if standing.Active() then {RefuseActiveQueued} else {}
    case Raise => {}
  }

  function Judged(s: State, c: Claim): State {
    var v, standing := c.vertex, s.Listed(c.vertex, c.seen);
    if Refusal(s, c) != {} then s.(rules := s.rules + Refusal(s, c))
    else match c.want
      case Unmatch | Shuffle => Freed(MateFreed(s, c.job, v, standing, true), c.job, v, standing, standing.level, true).By(RemoveEdge)
      case Evict => Freed(MateFreed(s, c.job, v, standing, false), c.job, v, standing, standing.level, false).By(EvictEdge)
      case Reserve => s.Set(v, standing.(nextInLine := true)).Give(v, Reserver(c.job)).By(ReserveVertex)
      case Raise => Taken(s.Forget(v, Reserver(c.job)), c, standing.(nextInLine := false)).By(RaiseReserved)
      case RaiseAtOnce => Taken(s, c, standing).By(RaiseUnreserved)
      case Sample => Taken(s, c, standing).By(TakeMate)
      case Dequeue => s.Set(v, standing.(held := true)).Give(v, Holder(c.job, standing.level)).By(TakeQueued)
  }

  /** The job gets the vertex, at the job's level, and with it the mate that the vertex loses. */
  function Taken(s: State, c: Claim, standing: Standing): State {
    var t := if standing.mate.To? then MateFreed(s, c.job, c.vertex, standing, true).By(Displace) else s;
    t.Set(c.vertex, standing.(mate := Nobody, level := c.level, held := true)).Give(c.vertex, Holder(c.job, c.level))
  }

  /** No home has been asked about the mate. If it is not listed, it is taken to be inactive and at the vertex's level. */
  function MateFreed(s: State, job: Job, v: Vertex, standing: Standing, keep: bool): State {
    match standing.mate
    case Nobody => s
    case To(w) => Freed(s.(matching := s.matching - Between(v, w)), job, w, s.Listed(w, Unmatched(standing.level)), standing.level, keep)
  }

  /** A vertex that is next in line is left to its rise subscheduler. */
  function Freed(s: State, job: Job, v: Vertex, standing: Standing, level: int, keep: bool): State {
    if !keep then s.Set(v, standing.(mate := Nobody))
    else if standing.nextInLine then s.Set(v, standing.(mate := Nobody)).By(HandOff)
    else s.Set(v, standing.(mate := Nobody, held := true)).Give(v, Holder(job, level))
  }
}
