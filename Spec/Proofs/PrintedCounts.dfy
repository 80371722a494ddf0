include "Heaviness.dfy"
include "Matchings.dfy"

// What sections 3 to 5 print about storage, cost and counting, each refuted on its counterexample in docs/errata.md.
// No model has the machines' storage, so these define the little of it that they need.
module PrintedCounts {
  import opened Heaviness
  import opened Matchings

  /** An update of an edge of the hub, by its other end. An inserted edge is stored at once, and the history marks it so. */
  datatype Event = Inserted(neighbour: Vertex) | Deleted(neighbour: Vertex)

  /** One reading of "based on the history": a machine drops every edge that the history deletes. */
  function ReplayAll(machine: set<Vertex>, history: seq<Event>): set<Vertex> { set v | v in machine && Deleted(v) !in history }

  /** The other: it drops those whose last event is a deletion. */
  ghost function ReplayNet(machine: set<Vertex>, history: seq<Event>): set<Vertex> {
    set v | v in machine && forall i | 0 <= i < |history| && history[i] == Deleted(v) :: Inserted(v) in history[i..]
  }

  /** The edge to v is deleted and comes back. Its old copy is in `lower`, which has seen neither event, and its new one goes to `top`. */
  lemma B6LosesOrDoublesAnEdge(lower: set<Vertex>, top: set<Vertex>, v: Vertex)
    requires v in lower
    ensures var history := [Deleted(v), Inserted(v)];
            && v !in ReplayAll(lower, history) + ReplayAll(top + {v}, history)
            && v in ReplayNet(lower, history) * ReplayNet(top + {v}, history)
  {
    assert [Deleted(v), Inserted(v)][0..][1] == Inserted(v);
  }

  /** A stack, as the number of edges on each machine from the top down. "All but one machines storing suspended edges are full." */
  ghost predicate IsPacked(stack: seq<nat>, room: nat) { forall i | 0 < i < |stack| :: stack[i] == room }

  /** A machine that is brought up to date loses its deleted edges. */
  function Refreshed(stack: seq<nat>, deleted: seq<nat>): seq<nat>
    requires |deleted| == |stack|
  {
    seq(|stack|, i requires 0 <= i < |stack| => if deleted[i] < stack[i] then stack[i] - deleted[i] else 0)
  }

  /** The machines that fetchSuspended reads: it goes down the stack until it has enough edges. */
  function Reads(stack: seq<nat>, wanted: int): nat { if wanted <= 0 || stack == [] then 0 else 1 + Reads(stack[1..], wanted - stack[0]) }

  /** Deletions empty any number of machines between the top, which has one edge, and the bottom. Fetching two edges then reads them all. */
  lemma B7FetchReadsAnyNumberOfMachines(room: nat, holes: nat) returns (stack: seq<nat>, deleted: seq<nat>)
    requires room > 0
    ensures IsPacked(stack, room) && |deleted| == |stack| && Reads(stack, 2) == 2
    ensures Reads(Refreshed(stack, deleted), 2) == holes + 2
  {
    stack := [1] + seq(holes + 1, _ => room);
    deleted := [0] + seq(holes, _ => room) + [0];
    assert Reads(stack[1..], 1) == 1;
    ReadsPassesHoles(Refreshed(stack, deleted)[1..]);
  }

  lemma ReadsPassesHoles(stack: seq<nat>)
    requires forall i | 0 <= i < |stack| - 1 :: stack[i] == 0
    ensures Reads(stack, 1) == |stack|
  {
    if stack != [] { ReadsPassesHoles(stack[1..]); }
  }

  const Triangle: set<Edge> := {Pair(0, 1), Pair(0, 2), Pair(1, 2)}

  /** "The sum of degrees of the mates of neighbors of x would exceed m" is no contradiction. It does so for x = 0 in a triangle. */
  lemma B0MatesHaveMoreThanMEdgeEnds()
    ensures IsMaximal({Pair(1, 2)}, Triangle) && Degree(Triangle, 1) + Degree(Triangle, 2) > |Triangle|
  {
    TriangleIsMatched();
    assert (set e | e in Triangle && Touches(e, 1)) == {Pair(0, 1), Pair(1, 2)};
    assert (set e | e in Triangle && Touches(e, 2)) == {Pair(0, 2), Pair(1, 2)};
  }

  ghost predicate HasAFreeNeighbour(matching: set<Edge>, graph: set<Edge>, v: Vertex) { exists w :: Adjacent(graph, v, w) && w !in Matched(matching) }

  /** "Such a path exists if and only if there is an edge of the matching whose both endpoints have a free neighbor." */
  lemma C9BothEndsHaveAFreeNeighbourAndNoPathAugments()
    ensures IsMaximal({Pair(1, 2)}, Triangle) && HasAFreeNeighbour({Pair(1, 2)}, Triangle, 1) && HasAFreeNeighbour({Pair(1, 2)}, Triangle, 2)
    ensures forall a, e, b :: !AugmentingPathOfLengthThree({Pair(1, 2)}, Triangle, a, e, b)
  {
    TriangleIsMatched();
    assert Joins(Pair(0, 1), 1, 0) && Adjacent(Triangle, 1, 0) && Joins(Pair(0, 2), 2, 0) && Adjacent(Triangle, 2, 0);
  }

  lemma TriangleIsMatched()
    ensures IsMaximal({Pair(1, 2)}, Triangle) && Matched({Pair(1, 2)}) == {1, 2}
  {
    var matching: set<Edge> := {Pair(1, 2)};
    assert Pair(1, 2) in matching && Matched(matching) == {1, 2};
  }

  function Star(leaves: nat): set<Edge> { if leaves == 0 then {} else Star(leaves - 1) + {Pair(0, leaves)} }

  /** Under "vertex-based partitioning" one machine has all edges of a vertex, in c·√N words with N = n + m. For every c, some star's centre has more. */
  lemma A15AStarOutgrowsAnyMachine(c: nat) returns (leaves: nat)
    ensures Square(Degree(Star(leaves), 0)) > Square(c) * (leaves + 1 + |Star(leaves)|)
  {
    hide Square, Star;
    SquaresGrow(0, c);
    leaves := 2 * Square(c) + 1;
    StarHasItsEdges(leaves);
    assert (set e | e in Star(leaves) && Touches(e, 0)) == Star(leaves);
    SquareOutgrows(Square(c), leaves);
  }

  lemma SquareOutgrows(k: nat, d: nat)
    requires d == 2 * k + 1
    ensures Square(d) > k * (d + 1 + d)
  {
  }

  lemma StarHasItsEdges(leaves: nat)
    ensures |Star(leaves)| == leaves && forall e | e in Star(leaves) :: e.u == 0 && e.v <= leaves
  {
    if leaves > 0 {
      StarHasItsEdges(leaves - 1);
      assert Pair(0, leaves) !in Star(leaves - 1);
    }
  }

  /** At ε = 1, bucket b has the weights from 2^b to below 2^(b+1). */
  function Bucket(weight: nat): nat { if weight < 2 then 0 else 1 + Bucket(weight / 2) }

  function PowerOfFour(i: nat): (power: nat) ensures power > 0 { if i == 0 then 1 else 4 * PowerOfFour(i - 1) }

  /** The buckets in use on a path whose i-th edge weighs 4^i. Each takes a pass. */
  function Buckets(edges: nat): set<nat> { if edges == 0 then {} else Buckets(edges - 1) + {Bucket(PowerOfFour(edges - 1))} }

  /** "Only a O(log n) factor in the number of rounds": the path takes a pass for each of its edges. */
  lemma A17APathTakesAPassForEachEdge(edges: nat)
    ensures |Buckets(edges)| == edges && forall b | b in Buckets(edges) :: b < 2 * edges
  {
    if edges > 0 {
      A17APathTakesAPassForEachEdge(edges - 1);
      BucketOfAPower(edges - 1);
    }
  }

  lemma BucketOfAPower(i: nat)
    ensures Bucket(PowerOfFour(i)) == 2 * i
  {
    if i > 0 {
      BucketOfAPower(i - 1);
      assert Bucket(2 * PowerOfFour(i - 1)) == 1 + Bucket(PowerOfFour(i - 1));
    }
  }
}
