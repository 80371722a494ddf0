include "IndexSets.dfy"

// Section 5's index arithmetic as printed, each rule refuted on its counterexample in docs/errata.md.
module PrintedTours {
  import opened IndexMaps
  import opened Tours
  import opened IndexSets

  /** The one rule that is left as printed. All others are repaired. */
  datatype Reading = Repaired | A1 | A2 | A3 | A4 | A5 | A6ShiftingX | A6SparingX

  /** insert(x,y), by what it broadcasts: f(x), f(y) and l(y), which are 0 for a lone vertex, and the length of y's tour. */
  datatype Insertion = Insertion(reading: Reading, x: Vertex, fx: int, y: Vertex, fy: int, ly: int, length: nat) {
    /** "i = ((i + ELength − l(y)) mod ELength) + 1", unless y is the root already. */
    opaque function Rerooted(i: int): int { if length > 0 && (fy > 1 || reading == A4) then (i + length - ly) % length + 1 else i }

    /** What stands for f(x) in the formulas. */
    function Splice(): int { if reading == A2 then fx else if reading == A3 && fx == 0 then 1 else fx - fx % 2 }

    /** "i = i + f(x) + 2" */
    function InY(i: int): int { Rerooted(i) + Splice() + 2 }

    /** "where i > f(x) we set i = i + 4·ELength" */
    function InX(i: int): int { if i <= Splice() then i else i + if reading == A1 then 4 * length else length + 4 }

    /** y gains "{f(x) + 2, f(x) + l(y) + 3}" and x gains "{f(x) + 1, f(x) + l(y) + 4}". */
    function Gained(): set<Index> {
      var p, l := Splice(), if reading == A5 then ly else length;
      {At(y, p + 2), At(y, p + l + 3)} + if reading == A6ShiftingX then {At(x, InX(p + 1)), At(x, InX(p + l + 4))} else {At(x, p + 1), At(x, p + l + 4)}
    }

    function Moved(p: Index): Index { if reading == A6SparingX && p.vertex == x then p else At(p.vertex, InX(p.position)) }

    opaque ghost function Result(tx: set<Index>, ty: set<Index>): set<Index> { (set p | p in tx :: Moved(p)) + (set p | p in ty :: At(p.vertex, InY(p.position))) + Gained() }

    /** Both are tours, and the broadcast is true to them. */
    ghost predicate Starts(tx: set<Index>, ty: set<Index>) {
      && AreATour(tx) && AreATour(ty) && length == |ty|
      && (if tx == {} then fx == 0 else exists lx :: Ends(tx, x, fx, lx))
      && (if ty == {} then fy == ly == 0 else Ends(ty, y, fy, ly))
    }
  }

  /** With every rule repaired these are the maps of theorem 1, at the anchors f(x) and l(y). So each failure below is due to its one rule. */
  lemma TheRepairedReadingIsTheProvedLink(n: Insertion, lengthX: int, i: int)
    requires n.reading == Repaired && n.length % 2 == 0 && if n.fy > 1 then n.ly % 2 == 1 && 1 <= n.ly < n.length else n.ly == n.length
    ensures var link := LinkBetween(n.fx, lengthX, n.ly, n.length);
            && (1 <= i ==> n.InX(i) == link.MapX(i))
            && (1 <= i <= n.length ==> n.InY(i) == link.MapY(i))
            && n.Gained() == {At(n.x, link.Down()), At(n.y, link.Down() + 1), At(n.y, link.Up()), At(n.x, link.Up() + 1)}
  {
    Unwrap(n, i);
  }

  /** A modulus that is a variable makes the solver erratic, so the other proofs see only this. */
  lemma Unwrap(n: Insertion, i: int)
    ensures 1 <= i <= n.length && 0 < n.ly <= n.length ==>
              n.Rerooted(i) == if n.fy <= 1 && n.reading != A4 then i else if i < n.ly then i + n.length - n.ly + 1 else i - n.ly + 1
  {
    reveal n.Rerooted();
    if 1 <= i <= n.length && 0 < n.ly <= n.length { Remainder(i + n.length - n.ly, n.length); }
  }

  lemma Remainder(a: nat, b: nat)
    requires a < 2 * b
    ensures a % b == if a < b then a else a - b
  {
    assert a / b == if a < b then 0 else 1;
  }

  lemma Follow(n: Insertion, tx: set<Index>, ty: set<Index>, p: Index)
    ensures n.Gained() <= n.Result(tx, ty)
    ensures p in tx ==> n.Moved(p) in n.Result(tx, ty)
    ensures p in ty ==> At(p.vertex, n.InY(p.position)) in n.Result(tx, ty)
  {
    hide Insertion.Gained, Insertion.Moved, Insertion.InY;
    reveal n.Result();
  }

  lemma LoneVerticesOnlyGain(n: Insertion)
    ensures n.Result({}, {}) == n.Gained()
  {
    hide Insertion.Gained, Insertion.Moved, Insertion.InY;
    reveal n.Result();
  }

  lemma Origin(n: Insertion, tx: set<Index>, p: Index) returns (before: Index)
    requires p in n.Result(tx, {})
    ensures p in n.Gained() || (before in tx && p == n.Moved(before))
  {
    hide Insertion.Gained, Insertion.Moved, Insertion.InY;
    reveal n.Result();
    before := p;
    if p !in n.Gained() { before :| before in tx && p == n.Moved(before); }
  }

  /** +0 1, +0 2 */
  lemma A1GivesTwoVerticesOnePosition()
    ensures var n := Insertion(A1, 0, 1, 2, 0, 0, 0); n.Starts(Tour01, {}) && !AreATour(n.Result(Tour01, {}))
  {
    var n := Insertion(A1, 0, 1, 2, 0, 0, 0);
    Tour01Starts();
    Follow(n, Tour01, {}, At(1, 2));
    NoTourSharesAPosition(n.Result(Tour01, {}), 1, 2, 2);
  }

  /** +0 1, +0 2 */
  lemma A2SplitsAnArc()
    ensures var n := Insertion(A2, 0, 1, 2, 0, 0, 0); n.Starts(Tour01, {}) && !AreATour(n.Result(Tour01, {}))
  {
    var n := Insertion(A2, 0, 1, 2, 0, 0, 0);
    Tour01Starts();
    Follow(n, Tour01, {}, At(0, 1));
    NoTourStumbles(n.Result(Tour01, {}), 0, 0, 1);
  }

  /** +0 1 */
  lemma A3LeavesTheFirstPositionEmpty()
    ensures var n := Insertion(A3, 0, 0, 1, 0, 0, 0); n.Starts({}, {}) && !AreATour(n.Result({}, {}))
  {
    NoIndexesAreATour();
    var n := Insertion(A3, 0, 0, 1, 0, 0, 0);
    LoneVerticesOnlyGain(n);
    NoTourSkipsAPosition(n.Gained(), 0, 2);
  }

  /** +0 1, +2 0 */
  lemma A4SplitsAnArc()
    ensures var n := Insertion(A4, 2, 0, 0, 1, 4, 4); n.Starts({}, Tour01) && !AreATour(n.Result({}, Tour01))
  {
    var n := Insertion(A4, 2, 0, 0, 1, 4, 4);
    Tour01Starts();
    Unwrap(n, 4);
    Unwrap(n, 1);
    Follow(n, {}, Tour01, At(0, 4));
    Follow(n, {}, Tour01, At(0, 1));
    NoTourStumbles(n.Result({}, Tour01), 0, 0, 3);
  }

  /** +0 1, +2 1 */
  lemma A5BreaksTheWalk()
    ensures var n := Insertion(A5, 2, 0, 1, 2, 3, 4); n.Starts({}, Tour01) && !AreATour(n.Result({}, Tour01))
  {
    var n := Insertion(A5, 2, 0, 1, 2, 3, 4);
    Tour01Starts();
    Follow(n, {}, Tour01, At(1, 2));
    NoTourStumbles(n.Result({}, Tour01), 1, 2, 6);
  }

  /** +0 1 if x is among "the remaining vertices", and +0 1, +0 2 if it is not. */
  lemma A6LeavesAPositionEmptyEitherWay()
    ensures var n := Insertion(A6ShiftingX, 0, 0, 1, 0, 0, 0); n.Starts({}, {}) && !AreATour(n.Result({}, {}))
    ensures var n := Insertion(A6SparingX, 0, 1, 2, 0, 0, 0); n.Starts(Tour01, {}) && !AreATour(n.Result(Tour01, {}))
  {
    Tour01Starts();
    var n := Insertion(A6ShiftingX, 0, 0, 1, 0, 0, 0);
    LoneVerticesOnlyGain(n);
    NoTourSkipsAPosition(n.Gained(), 1, 2);
    SparingXLeavesAGap();
  }

  lemma SparingXLeavesAGap()
    ensures !AreATour(Insertion(A6SparingX, 0, 1, 2, 0, 0, 0).Result(Tour01, {}))
  {
    var n := Insertion(A6SparingX, 0, 1, 2, 0, 0, 0);
    Follow(n, Tour01, {}, At(1, 2));
    forall p | p in n.Result(Tour01, {}) ensures p.position != 5 {
      var before := Origin(n, Tour01, p);
    }
    NoTourSkipsAPosition(n.Result(Tour01, {}), 1, 6);
  }

  /** delete(x,y) with y the child. The second assignment goes to index_x, so y loses nothing, and its side only gets "i = i − f(y)". */
  ghost function CutSideOfY(indexes: set<Index>, side: set<Vertex>, fy: int): set<Index> { set p | p in indexes && p.vertex in side :: At(p.vertex, p.position - fy) }

  /** +0 1, -0 1 */
  lemma A7LeavesTheChildItsPositions()
    ensures AreATour(Tour01) && Ends(Tour01, 1, 2, 3) && !AreATour(CutSideOfY(Tour01, {1}, 2))
  {
    Tour01Starts();
    NoTourSkipsAPosition(CutSideOfY(Tour01, {1}, 2), 1, 0);
  }

  /** +0 1, +0 2, +3 1. The ends of 0 were 1 and 8. Mapped like any position, they are not its ends, in either order. */
  lemma A9LosesTheEndsOfAVertex()
    ensures var n := Insertion(Repaired, 3, 0, 1, 6, 7, 8);
            && n.Starts({}, Tour01And02) && Ends(Tour01And02, 0, 1, 8)
            && !Ends(n.Result({}, Tour01And02), 0, n.InY(1), n.InY(8)) && !Ends(n.Result({}, Tour01And02), 0, n.InY(8), n.InY(1))
  {
    var n := Insertion(Repaired, 3, 0, 1, 6, 7, 8);
    NoIndexesAreATour();
    Tour01And02IsOne();
    Unwrap(n, 1);
    Unwrap(n, 5);
    Unwrap(n, 8);
    Follow(n, {}, Tour01And02, At(0, 5));
    assert n.InY(5) == 9 && n.InY(1) == 5 && n.InY(8) == 4;
    assert At(0, 9) in n.Result({}, Tour01And02);
  }

  /** "index_x = index_x \ {f(y) − 1, l(y) + 1}" */
  function Dropped(x: Vertex, fy: int, ly: int): set<Index> { {At(x, fy - 1), At(x, ly + 1)} }

  /** +0 1, +1 2, +0 2, -0 1. Whichever position of 0 the edge (0,2) has cached, the cut drops it. */
  lemma A10DropsEveryPositionOfAnEnd()
    ensures AreATour(Tour01And12) && Ends(Tour01And12, 1, 2, 7)
    ensures forall p | p in Tour01And12 && p.vertex == 0 :: p in Dropped(0, 2, 7)
  {
    Tour01And12IsOne();
  }

  /** The size of a component in a batch merge, "which is 4(|C| − 1)". */
  function Size(vertices: nat): int { 4 * (vertices - 1) }

  /** The edge from x to a lone y in a batch merge, where "f(x) + 4φ(x) + 4ψ(C)" stands for insert's f(x). */
  function BatchEdge(x: Vertex, fx: int, y: Vertex, factor: int, phi: int, psi: int): set<Index> {
    Insertion(A2, x, fx + factor * phi + factor * psi, y, 0, 0, 0).Gained()
  }

  /** +0 1, +0 2 as one batch. All three are lone, so f and φ are 0, and ψ is 0 for 1 and the size of 1 for 2. No factor helps. */
  lemma A13GivesTwoVerticesOnePosition(factor: int)
    ensures AreATour({}) && !AreATour(BatchEdge(0, 0, 1, factor, 0, 0) + BatchEdge(0, 0, 2, factor, 0, Size(1)))
  {
    NoIndexesAreATour();
    NoTourSharesAPosition(BatchEdge(0, 0, 1, factor, 0, 0) + BatchEdge(0, 0, 2, factor, 0, Size(1)), 1, 2, 2);
  }

  /** "the two indexes in the E-tour that are associated with the edge": the tour of one edge has four, and any two leave out others. */
  lemma A14OneEdgeHasFourPositions(first: int, second: int)
    ensures AreATour(Tour01) && |Tour01| == 4 && exists p | p in Tour01 :: p.position != first && p.position != second
  {
    Tour01Starts();
    assert At(0, 1) in Tour01 && At(1, 2) in Tour01 && At(1, 3) in Tour01;
  }

  /** φ is defined by the f of a vertex, so all indexes of a vertex move by one amount. So they do if whole edges move. */
  ghost function MovedByVertex(indexes: set<Index>, phi: Vertex -> nat): set<Index> { set p | p in indexes :: At(p.vertex, p.position + phi(p.vertex)) }

  /** The lone 2 joins the tour of (0,1) at 1. No choice of the amounts gives a tour. */
  lemma A16CannotMoveWholeVertices(phi: Vertex -> nat)
    ensures AreATour(Tour01) && Ends(Tour01, 1, 2, 3) && !AreATour(MovedByVertex(Tour01, phi) + BatchEdge(1, 2, 2, 1, 0, 0))
  {
    Tour01Starts();
    var after := MovedByVertex(Tour01, phi) + BatchEdge(1, 2, 2, 1, 0, 0);
    assert At(0, 1 + phi(0)) in after && At(0, 4 + phi(0)) in after && At(1, 2 + phi(1)) in after;
    if phi(0) == 0 { NoTourSharesAPosition(after, 0, 2, 4); }
    else if phi(0) == 1 { NoTourSharesAPosition(after, 0, 2, 5); }
    else if phi(1) == 0 { NoTourSkipsAPosition(after, 1, 2); }
    else { NoTourSkipsAPosition(after, 1, 3); }
  }

  lemma Tour01Starts()
    ensures AreATour({}) && AreATour(Tour01) && |Tour01| == 4 && Ends(Tour01, 0, 1, 4) && Ends(Tour01, 1, 2, 3)
  {
    NoIndexesAreATour();
    Tour01IsOne();
  }
}
