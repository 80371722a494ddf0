include "Ownership.dfy"

// The inductive invariant of the arbiter, and that each step keeps it.
module ArbiterSteps {
  import opened Matchings
  import opened ArbiterModel
  import opened Ownership

  /** One vertex's records agree. Its last two lines are why a claim from a queue needs no second look at the mate. */
  ghost predicate Kept(s: State, v: Vertex) {
    var now, home := Now(s, v), s.Home(v);
    && Owned(now, s.Owners(v))
    && (now.Active() ==> v in s.list)
    && (now.held ==> now.mate == Nobody && !now.nextInLine)
    && (s.phase == BetweenTurns && v in s.list ==> now == home && now.Active())
    && (s.phase != Judging && now.Active() ==> home.Active())
    && (home.mate == Nobody && !home.Active() ==> now.mate == Nobody)
  }

  ghost predicate Owned(now: Standing, owners: multiset<Owner>) {
    && |owners| == (if now.Active() then 1 else 0)
    && forall owner | owner in owners :: if owner.Holder? then now.held && owner.level == now.level else now.nextInLine
  }

  /** Mates share a level above −1, which is why an insertion may look at levels alone. */
  ghost predicate Paired(s: State, v: Vertex, w: Vertex) {
    && (Mated(s, v, w) ==> v != w && Mated(s, w, v) && Now(s, v).level == Now(s, w).level >= 0)
    && (v < w ==> (Pair(v, w) in s.matching <==> Mated(s, v, w)))
  }

  ghost predicate Awaits(s: State, c: Claim) {
    && s.phase != BetweenTurns
    && if c.want == Raise then Reserver(c.job) in s.Owners(c.vertex) else Nominated(s, c)
  }

  ghost predicate RaisedOnce(claims: set<Claim>) { forall c, d | c in claims && d in claims && c.want == d.want == Raise && c.vertex == d.vertex :: c == d }

  opaque ghost predicate Sound(s: State) {
    && (forall v :: Kept(s, v))
    && (forall v, w :: Paired(s, v, w))
    && (forall c | c in s.claims :: Awaits(s, c))
    && RaisedOnce(s.claims)
  }

  /** What soundness says of a vertex and its mate. */
  lemma At(s: State, v: Vertex)
    requires Sound(s)
    ensures Kept(s, v)
    ensures Now(s, v).mate.To? ==> var w := Now(s, v).mate.vertex; Kept(s, w) && Paired(s, v, w) && Paired(s, w, v)
  {
    reveal Sound;
  }

  /** Two states differ at two vertices at most. */
  ghost predicate SameBut(s: State, t: State, a: Vertex, b: Vertex) {
    && (forall v | v != a && v != b :: Now(t, v) == Now(s, v) && t.Home(v) == s.Home(v) && t.Owners(v) == s.Owners(v) && (v in t.list <==> v in s.list))
    && (forall e: Edge | !Joins(e, a, b) :: e in t.matching <==> e in s.matching)
    && (t.phase == s.phase || t.phase == Judging || (t.phase == Hearing && s.phase == BetweenTurns))
  }

  /** Neither state has a third vertex as the mate of this one, unless they agree on that mate and on the level. */
  ghost predicate KeepsOthers(s: State, t: State, v: Vertex, other: Vertex) {
    || (Now(s, v).mate in {Nobody, To(other)} && Now(t, v).mate in {Nobody, To(other)})
    || (Now(s, v).mate == Now(t, v).mate && Now(s, v).level == Now(t, v).level)
  }

  /** A step changes two vertices at most, so it is enough to look at those. */
  lemma Locally(s: State, t: State, a: Vertex, b: Vertex)
    requires Sound(s) && SameBut(s, t, a, b) && KeepsOthers(s, t, a, b) && KeepsOthers(s, t, b, a)
    requires Kept(t, a) && Kept(t, b) && Paired(t, a, b) && Paired(t, b, a)
    requires RaisedOnce(t.claims) && forall c | c in t.claims :: Awaits(t, c)
    ensures Sound(t)
  {
    forall v ensures Kept(t, v) { At(s, v); }
    forall v, w ensures Paired(t, v, w) {
      assert Paired(s, v, w) && Paired(s, w, v) by { reveal Sound; }
    }
    reveal Sound;
  }

  lemma ClaimsAwait(s: State)
    requires Sound(s)
    ensures RaisedOnce(s.claims) && forall c | c in s.claims :: Awaits(s, c)
  {
    reveal Sound;
  }

  lemma Pairs(s: State, v: Vertex, w: Vertex)
    requires Sound(s)
    ensures Kept(s, v) && Kept(s, w) && Paired(s, v, w) && Paired(s, w, v)
  {
    reveal Sound;
  }

  lemma OnlyOwner(owners: multiset<Owner>, owner: Owner)
    requires |owners| <= 1 && owner in owners
    ensures owners == multiset{owner} && owners - multiset{owner} == multiset{}
  {
    assert owners == (owners - multiset{owner}) + multiset{owner};
  }

  lemma StartIsSound()
    ensures Sound(Start())
  {
    reveal Sound;
  }

  lemma PublishIsSound(s: State)
    requires Sound(s) && s.claims == {}
    ensures Sound(Published(s))
  {
    var t := Published(s);
    assert forall v :: Now(t, v) == Now(s, v) == t.Home(v);
    forall v ensures Kept(t, v) { At(s, v); }
    forall v, w ensures Paired(t, v, w) { Pairs(s, v, w); }
    reveal Sound;
  }

  lemma NoteIsSound(s: State, rules: set<Rule>)
    requires Sound(s)
    ensures Sound(s.(rules := rules))
  {
    Pairs(s, 0, 0);
    ClaimsAwait(s);
    Locally(s, s.(rules := rules), 0, 0);
  }

  lemma InsertIsSound(s: State, u: Vertex, v: Vertex, bare: bool)
    requires Sound(s) && Allows(s, Insert(u, v, bare))
    ensures Sound(Inserted(s, u, v, bare))
  {
    var t := Inserted(s, u, v, bare);
    if !bare || s.Home(u).level != -1 || s.Home(v).level != -1 || s.Home(u).Active() || s.Home(v).Active() {
      NoteIsSound(s, t.rules);
    } else {
      At(s, u);
      At(s, v);
      ClaimsAwait(s);
      forall x | x != u && x != v ensures Now(t, x) == Now(s, x) && t.Home(x) == s.Home(x) && (x in t.list <==> x in s.list) {
        assert s.phase == BetweenTurns && x in s.list ==> s.list[x] == s.Home(x) && s.list[x].Active() by { At(s, x); }
      }
      Locally(s, t, u, v);
    }
  }

  lemma DeleteIsSound(s: State, u: Vertex, v: Vertex)
    requires Sound(s) && Allows(s, Delete(u, v))
    ensures Sound(Deleted(s, u, v))
  {
    Pairs(s, u, v);
    ClaimsAwait(s);
    Locally(s, Deleted(s, u, v), u, v);
  }

  lemma AskIsSound(s: State, c: Claim)
    requires Sound(s) && Allows(s, Ask(c))
    ensures Sound(After(s, Ask(c)))
  {
    Pairs(s, 0, 0);
    ClaimsAwait(s);
    Locally(s, After(s, Ask(c)), 0, 0);
  }

  lemma SetLevelIsSound(s: State, step: Step)
    requires Sound(s) && step.SetLevel? && Allows(s, step)
    ensures Sound(After(s, step))
  {
    Pairs(s, step.v, step.v);
    ClaimsAwait(s);
    OnlyOwner(s.Owners(step.v), Holder(step.job, step.from));
    Locally(s, After(s, step), step.v, step.v);
  }

  lemma ReleaseIsSound(s: State, step: Step)
    requires Sound(s) && step.Release? && Allows(s, step)
    ensures Sound(After(s, step))
  {
    Pairs(s, step.v, step.v);
    ClaimsAwait(s);
    OnlyOwner(s.Owners(step.v), Holder(step.job, step.level));
    Locally(s, After(s, step), step.v, step.v);
  }

  lemma MatchIsSound(s: State, step: Step)
    requires Sound(s) && step.Match? && Allows(s, step)
    ensures Sound(After(s, step))
  {
    Pairs(s, step.u, step.v);
    ClaimsAwait(s);
    OnlyOwner(s.Owners(step.u), Holder(step.job, step.level));
    OnlyOwner(s.Owners(step.v), Holder(step.job, step.level));
    Locally(s, After(s, step), step.u, step.v);
  }

  /** The state in which a claim is judged: it has left the waiting ones, and no other is for the same next in line. */
  ghost predicate Judges(s: State, c: Claim) {
    && Sound(s) && s.phase == Judging && Awaits(s, c)
    && (c.want == Raise ==> forall d | d in s.claims && d.want == Raise :: d.vertex != c.vertex)
  }

  lemma TakeUp(s: State, c: Claim)
    requires Sound(s) && c in s.claims
    ensures Judges(s.(claims := s.claims - {c}, phase := Judging), c)
  {
    Pairs(s, 0, 0);
    ClaimsAwait(s);
    Locally(s, s.(claims := s.claims - {c}, phase := Judging), 0, 0);
  }

  ghost function MateOrSelf(s: State, v: Vertex): Vertex { if Now(s, v).mate.To? then Now(s, v).mate.vertex else v }

  /** Between s and t the vertex has lost its mate and may have gained a holder. No other vertex has changed. */
  ghost predicate Frees(s: State, t: State, v: Vertex) {
    && Kept(t, v) && Now(t, v).mate == Nobody && s.Owners(v) <= t.Owners(v)
    && t.homes == s.homes && t.claims == s.claims && t.phase == s.phase
    && forall x | x != v :: Now(t, x) == Now(s, x) && t.Owners(x) == s.Owners(x) && (x in t.list <==> x in s.list)
  }

  lemma IsFreed(s: State, job: Job, v: Vertex, level: int, keep: bool)
    requires s.phase == Judging && Kept(s, v) && Now(s, v).mate.To? && level == Now(s, v).level
    ensures var t := Freed(s, job, v, Now(s, v), level, keep); Frees(s, t, v) && t.matching == s.matching
  {}

  lemma MateIsFreed(s: State, job: Job, v: Vertex, w: Vertex, keep: bool)
    requires s.phase == Judging && Mated(s, v, w) && Paired(s, v, w) && Kept(s, w)
    ensures var t := MateFreed(s, job, v, Now(s, v), keep); Frees(s, t, w) && t.matching == s.matching - Between(v, w)
  {}

  lemma RemovalIsSound(s: State, c: Claim)
    requires Judges(s, c) && Refusal(s, c) == {} && c.want in {Unmatch, Evict, Shuffle}
    ensures Sound(Judged(s, c))
  {
    var v, w, keep := c.vertex, MateOrSelf(s, c.vertex), c.want != Evict;
    At(s, v);
    var t := MateFreed(s, c.job, v, Now(s, v), keep);
    var u := Freed(t, c.job, v, Now(s, v), Now(s, v).level, keep);
    MateIsFreed(s, c.job, v, w, keep);
    IsFreed(t, c.job, v, Now(s, v).level, keep);
    ClaimsAwait(s);
    assert Sound(u) by {
      hide Freed, MateFreed;
      Locally(s, u, v, w);
    }
    NoteIsSound(u, Judged(s, c).rules);
  }

  /** Between s and t both vertices have lost their mate, if they had one, and the second has kept its owners. No other has changed. */
  ghost predicate Takes(s: State, t: State, v: Vertex, w: Vertex) {
    && Kept(t, v) && Kept(t, w) && Now(t, v).mate == Now(t, w).mate == Nobody && (v != w ==> s.Owners(w) <= t.Owners(w))
    && t.homes == s.homes && t.claims == s.claims && t.phase == s.phase && t.matching == s.matching - Between(v, w)
    && forall x | x != v && x != w :: Now(t, x) == Now(s, x) && t.Owners(x) == s.Owners(x) && (x in t.list <==> x in s.list)
  }

  lemma IsTaken(s: State, c: Claim, standing: Standing, w: Vertex)
    requires s.phase == Judging && s.Owners(c.vertex) == multiset{} && standing == Now(s, c.vertex).(nextInLine := false)
    requires w == MateOrSelf(s, c.vertex) && (standing.mate.To? ==> Paired(s, c.vertex, w) && Kept(s, w))
    ensures Takes(s, Taken(s, c, standing), c.vertex, w)
  {
    if standing.mate.To? {
      MateIsFreed(s, c.job, c.vertex, w, true);
      assert MateFreed(s, c.job, c.vertex, standing, true) == MateFreed(s, c.job, c.vertex, Now(s, c.vertex), true) by { hide Freed; }
    }
  }

  /** `loose` is s once the vertex has no owner. */
  lemma TakenIsSound(s: State, loose: State, t: State, c: Claim)
    requires Judges(s, c) && Takes(loose, t, c.vertex, MateOrSelf(s, c.vertex))
    requires if c.want == Raise then loose == s.Forget(c.vertex, Reserver(c.job)) else loose == s && s.Owners(c.vertex) == multiset{}
    ensures Sound(t)
  {
    var v, w := c.vertex, MateOrSelf(s, c.vertex);
    At(s, v);
    Pairs(s, v, w);
    hide Kept;
    forall d | d in t.claims ensures Awaits(t, d) { ClaimsAwait(s); }
    assert RaisedOnce(t.claims) by { ClaimsAwait(s); }
    Locally(s, t, v, w);
  }

  lemma TakingIsSound(s: State, c: Claim)
    requires Judges(s, c) && Refusal(s, c) == {} && c.want in {Raise, RaiseAtOnce, Sample}
    ensures Sound(Judged(s, c))
  {
    hide Taken, Takes, Freed, MateFreed;
    At(s, c.vertex);
    var loose, standing := s, Now(s, c.vertex).(nextInLine := false);
    if c.want == Raise {
      OnlyOwner(s.Owners(c.vertex), Reserver(c.job));
      loose := s.Forget(c.vertex, Reserver(c.job));
    }
    IsTaken(loose, c, standing, MateOrSelf(s, c.vertex));
    TakenIsSound(s, loose, Taken(loose, c, standing), c);
    NoteIsSound(Taken(loose, c, standing), Judged(s, c).rules);
  }

  lemma PlainGrantIsSound(s: State, c: Claim)
    requires Judges(s, c) && Refusal(s, c) == {} && c.want in {Reserve, Dequeue}
    ensures Sound(Judged(s, c))
  {
    Pairs(s, c.vertex, c.vertex);
    ClaimsAwait(s);
    Locally(s, Judged(s, c), c.vertex, c.vertex);
  }

  lemma VerdictIsSound(s: State, c: Claim)
    requires Judges(s, c)
    ensures Sound(Judged(s, c))
  {
    if Refusal(s, c) != {} {
      NoteIsSound(s, s.rules + Refusal(s, c));
    } else {
      match c.want
      case Unmatch | Evict | Shuffle => RemovalIsSound(s, c);
      case Raise | RaiseAtOnce | Sample => TakingIsSound(s, c);
      case Reserve | Dequeue => PlainGrantIsSound(s, c);
    }
  }

  lemma StepIsSound(s: State, step: Step)
    requires Sound(s) && Allows(s, step)
    ensures Sound(After(s, step))
  {
    match step
    case Insert(u, v, bare) => InsertIsSound(s, u, v, bare);
    case Delete(u, v) => DeleteIsSound(s, u, v);
    case Ask(c) => AskIsSound(s, c);
    case SetLevel(_, _, _, _) => SetLevelIsSound(s, step);
    case Release(_, _, _) => ReleaseIsSound(s, step);
    case Match(_, _, _, _, _) => MatchIsSound(s, step);
    case Judge(c) =>
      TakeUp(s, c);
      VerdictIsSound(s.(claims := s.claims - {c}, phase := Judging), c);
    case Publish => PublishIsSound(s);
  }
}
