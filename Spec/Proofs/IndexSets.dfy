include "TourInstances.dfy"

// The paper's own terms for an Euler tour: the index set of each vertex, with its first and last index.
module IndexSets {
  import opened Tours
  import TourInstances

  /** The position is in the index set of the vertex. */
  datatype Index = At(vertex: Vertex, position: int)

  /** These are the index sets of an Euler tour of a tree. That of a lone vertex is empty. */
  ghost predicate Spell(indexes: set<Index>, t: Tour) {
    IsTour(t, Traced(t)) && forall v, i {:trigger At(v, i) in indexes} {:trigger t.Anchors(v, i)} :: At(v, i) in indexes <==> i != 0 && t.Anchors(v, i)
  }

  opaque ghost predicate AreATour(indexes: set<Index>) { exists t :: Spell(indexes, t) }

  /** f(v) and l(v) */
  ghost predicate Ends(indexes: set<Index>, v: Vertex, f: int, l: int) {
    At(v, f) in indexes && At(v, l) in indexes && forall p | p in indexes && p.vertex == v :: f <= p.position <= l
  }

  // The tours that the counterexamples start from, each named after its insertions.

  const Tour01 := {At(0, 1), At(1, 2), At(1, 3), At(0, 4)}
  const Tour01And02 := {At(0, 1), At(2, 2), At(2, 3), At(0, 4), At(0, 5), At(1, 6), At(1, 7), At(0, 8)}
  const Tour01And12 := {At(0, 1), At(1, 2), At(1, 3), At(2, 4), At(2, 5), At(1, 6), At(1, 7), At(0, 8)}

  lemma NoIndexesAreATour()
    ensures AreATour({})
  {
    reveal AreATour();
    assert Spell({}, Tour(0, []));
  }

  lemma Tour01IsOne()
    ensures AreATour(Tour01)
  {
    reveal AreATour();
    var t := Tour(0, [Arc(0, 1), Arc(1, 0)]);
    assert Separates(Traced(t), Arc(0, 1), {1}) && Separates(Traced(t), Arc(1, 0), {0});
    assert Spell(Tour01, t);
  }

  lemma Tour01And02IsOne()
    ensures AreATour(Tour01And02)
  {
    hide IsTour, Traced;
    reveal AreATour();
    var t := Tour(0, [Arc(0, 2), Arc(2, 0), Arc(0, 1), Arc(1, 0)]);
    ForkHasATour(t);
    assert Spell(Tour01And02, t);
  }

  lemma ForkHasATour(t: Tour)
    requires t == Tour(0, [Arc(0, 2), Arc(2, 0), Arc(0, 1), Arc(1, 0)])
    ensures IsTour(t, Traced(t))
  {
    assert Separates(Traced(t), Arc(0, 1), {1}) && Separates(Traced(t), Arc(1, 0), {0, 2});
    assert Separates(Traced(t), Arc(0, 2), {2}) && Separates(Traced(t), Arc(2, 0), {0, 1});
  }

  lemma Tour01And12IsOne()
    ensures AreATour(Tour01And12)
  {
    hide Undirected, Acyclic, ClosedWalk, NoArcTwice, Traced;
    reveal AreATour();
    TourInstances.PathHasATour();
    assert Spell(Tour01And12, TourInstances.PathTour);
  }

  // What no tour has.

  lemma NoTourSharesAPosition(indexes: set<Index>, u: Vertex, v: Vertex, i: int)
    requires At(u, i) in indexes && At(v, i) in indexes && u != v
    ensures !AreATour(indexes)
  {
    hide IsTour, Traced;
    reveal AreATour();
  }

  lemma NoTourSkipsAPosition(indexes: set<Index>, v: Vertex, i: int)
    requires At(v, i) in indexes && i != 1 && (i < 1 || forall p | p in indexes :: p.position != i - 1)
    ensures !AreATour(indexes)
  {
    hide IsTour, Traced;
    reveal AreATour();
    if t :| Spell(indexes, t) {
      var before := if i % 2 == 0 then t.arcs[(i - 1) / 2].from else t.arcs[(i - 1) / 2 - 1].to;
      assert t.Anchors(before, i - 1) && At(before, i - 1) in indexes;
    }
  }

  /** From an odd position the tour walks to another vertex, and from an even one it stays. */
  lemma NoTourStumbles(indexes: set<Index>, u: Vertex, v: Vertex, i: int)
    requires At(u, i) in indexes && At(v, i + 1) in indexes && (u == v <==> i % 2 == 1)
    ensures !AreATour(indexes)
  {
    hide Undirected, NoArcTwice;
    reveal AreATour();
    if t :| Spell(indexes, t) {
      assert t.Anchors(u, i) && t.Anchors(v, i + 1);
      assert t.arcs[i / 2] in Traced(t).arcs && Bridge(Traced(t), t.arcs[i / 2]) && t.arcs[i / 2].from == t.After(i / 2);
    }
  }
}
