// The two numbers of section 3. This module is compiled to C#, and Conformance/ holds Spec/Matching/Thresholds.cs to it.
module Heaviness {

  /** A vertex is heavy from the degree `heavy` on, and then `alive` of its edges are alive. */
  datatype Thresholds = Thresholds(heavy: nat, alive: nat) {
    /** The code refuses any others, for a capacity of that many edges. */
    predicate Suit(edges: nat) { 1 <= alive <= heavy && (alive + 1) * heavy > 2 * edges }
  }

  /** The default: 2√m and √(2m), rounded as the code rounds them. */
  function Paper(edges: nat): Thresholds {
    Thresholds(FloorRoot(4 * edges) + 1, if edges == 0 then 1 else FloorRoot(2 * edges - 1) + 1)
  }

  function Square(n: nat): int { n * n }

  function FloorRoot(n: nat): (root: nat)
    ensures Square(root) <= n < Square(root + 1)
  {
    ProductGrows(1, n + 1, n + 1, n + 1);
    Bisect(n, 0, n + 1)
  }

  function Bisect(n: nat, low: nat, high: nat): (root: nat)
    requires low < high && Square(low) <= n < Square(high)
    ensures Square(root) <= n < Square(root + 1)
    decreases high - low
  {
    hide Square;
    var middle := (low + high) / 2;
    if middle == low then low else if Square(middle) <= n then Bisect(n, middle, high) else Bisect(n, low, middle)
  }

  lemma PaperThresholdsSuitEveryCapacity(edges: nat)
    ensures Paper(edges).Suit(edges)
  {
    hide FloorRoot;
    var Thresholds(heavy, alive) := Paper(edges);
    if alive > heavy {
      ProductGrows(heavy, heavy, alive - 1, alive - 1);
      assert false;
    }
    ProductGrows(alive, alive, alive, heavy);
  }

  /** For a given m, this spares the solver the bisection. */
  lemma RootsGiveThePapersThresholds(edges: nat, heavy: nat, alive: nat)
    requires heavy > 0 && Square(heavy - 1) <= 4 * edges < Square(heavy)
    requires alive > 0 && Square(alive - 1) < 2 * edges <= Square(alive)
    ensures Paper(edges) == Thresholds(heavy, alive)
  {
    hide FloorRoot, Square;
    SquaresGrow(0, alive - 1);
    OnlyOneRoot(4 * edges, heavy - 1);
    OnlyOneRoot(2 * edges - 1, alive - 1);
  }

  lemma OnlyOneRoot(n: nat, root: nat)
    requires Square(root) <= n < Square(root + 1)
    ensures FloorRoot(n) == root
  {
    hide FloorRoot, Square;
    SquaresGrow(FloorRoot(n) + 1, root);
    SquaresGrow(root + 1, FloorRoot(n));
  }

  lemma SquaresGrow(a: nat, b: nat)
    ensures a <= b ==> 0 <= Square(a) <= Square(b)
  {
    if a <= b { ProductGrows(a, a, b, b); }
  }

  lemma ProductGrows(a: nat, b: nat, c: nat, d: nat)
    requires a <= c && b <= d
    ensures a * b <= c * d
  {
    assert a * b <= c * b <= c * d;
  }
}
