include "Cutting.dfy"
include "Linking.dfy"
include "Spanning.dfy"

// A link and a cut, each on the records of the whole forest.
module ForestSteps {
  import opened IndexMaps
  import opened Tours
  import opened Rerooting
  import opened Cutting
  import opened Linking
  import opened ForestModel
  import opened Spanning

  /** What the proofs below need of a tour, so that they can do without its definitions. */
  ghost predicate Fits(t: Tour) {
    && t.root in Traced(t).vertices
    && (forall v, i | t.Anchors(v, i) :: v in Traced(t).vertices)
    && (forall a, i | t.Walks(a, i) :: a in Traced(t).arcs && t.Anchors(a.from, i))
    && (forall a, i, j | t.Walks(a, i) && t.Walks(a, j) :: i == j)
    && (forall a, b, i | t.Walks(a, i) && t.Walks(b, i) :: a == b)
    && (forall a | a in Traced(t).arcs :: a.from in Traced(t).vertices && a.to in Traced(t).vertices && a.from != a.to)
    && (forall a {:trigger a.Reversed()} | a in Traced(t).arcs :: a.Reversed() in Traced(t).arcs)
  }

  lemma TourFits(t: Tour, tree: Graph)
    requires IsTour(t, tree)
    ensures Fits(t) && Traced(t) == tree && IsTour(t, Traced(t))
  {
    ArcsEndInTheTree(t, tree);
    forall a | a in tree.arcs ensures a.from != a.to {
      assert Bridge(tree, a);
    }
    forall v, i | t.Anchors(v, i) ensures v in tree.vertices {
      if t.arcs != [] {
        assert t.arcs[if i % 2 == 1 then i / 2 else i / 2 - 1] in tree.arcs;
      }
    }
  }

  lemma AllFit(f: Forest, tours: map<Vertex, Tour>)
    requires Describe(f, tours)
    ensures forall r | r in tours :: Fits(tours[r])
  {
    hide IsTour, Traced, Fits, Tour.Anchors, Tour.Walks;
    forall r | r in tours ensures Fits(tours[r]) {
      TourFits(tours[r], Traced(tours[r]));
    }
  }

  /** All records agree on the component of a vertex. */
  ghost predicate Agrees(f: Forest) {
    && (forall a | a in f.others :: f.Knows(a) && f.others[a].component == f.vertices[a.from].place.component && a !in f.tree)
    && (forall a | a in f.tree :: f.Knows(a) && f.tree[a].component == f.vertices[a.from].place.component == f.vertices[a.to].place.component)
    && (forall a {:trigger a.Reversed()} | a in f.others :: a.Reversed() in f.others)
    && (forall a {:trigger a.Reversed()} | a in f.tree :: a.Reversed() in f.tree)
  }

  lemma RecordsAgree(f: Forest, tours: map<Vertex, Tour>)
    requires Describe(f, tours)
    ensures Agrees(f)
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
    AllFit(f, tours);
    forall a | a in f.others ensures f.Knows(a) && f.others[a].component == f.vertices[a.from].place.component {
      assert a.from in Traced(tours[f.others[a].component]).vertices;
      assert a.to in Traced(tours[f.others[a.Reversed()].component]).vertices;
    }
    forall a | a in f.tree ensures f.Knows(a) && a.Reversed() in f.tree && f.tree[a].component == f.vertices[a.from].place.component == f.vertices[a.to].place.component {
      var traced := Traced(tours[f.tree[a].component]);
      assert a in traced.arcs && a.Reversed() in traced.arcs && a.from in traced.vertices && a.to in traced.vertices;
    }
  }

  // Describe in four parts. Each is proved alone and with all else hidden, which keeps the solver's work small under every seed.

  ghost predicate AreTours(tours: map<Vertex, Tour>) { forall r | r in tours :: tours[r].root == r && IsTour(tours[r], Traced(tours[r])) }

  ghost predicate VerticesFollow(vertices: map<Vertex, Record>, tours: map<Vertex, Tour>) {
    && (forall r, v | r in tours && v in Traced(tours[r]).vertices :: v in vertices && vertices[v].place.component == r)
    && (forall v | v in vertices :: Anchored(tours, v, vertices[v].place) && vertices[v].length == tours[vertices[v].place.component].Length())
  }

  ghost predicate Walked(tours: map<Vertex, Tour>, a: Arc, p: Place) { p.component in tours && tours[p.component].Walks(a, p.at) }

  ghost predicate TreeFollows(tree: map<Arc, Place>, tours: map<Vertex, Tour>) {
    && (forall r, a | r in tours && a in Traced(tours[r]).arcs :: a in tree && tree[a].component == r)
    && (forall a | a in tree :: Walked(tours, a, tree[a]))
  }

  ghost predicate OthersFollow(f: Forest, tours: map<Vertex, Tour>) {
    && (forall a | a in f.others :: Anchored(tours, a.from, f.others[a]) && a !in f.tree && a.from != a.to)
    && (forall a {:trigger a.Reversed()} | a in f.others :: a.Reversed() in f.others)
  }

  lemma Parts(f: Forest, tours: map<Vertex, Tour>)
    ensures Describe(f, tours) <==> AreTours(tours) && VerticesFollow(f.vertices, tours) && TreeFollows(f.tree, tours) && OthersFollow(f, tours)
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
  }

  /** A non-tree edge may be stored with any anchors of its ends. */
  lemma StoringKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, arc: Arc, start: Place, end: Place)
    requires Describe(f, tours) && arc.from != arc.to && Both(arc) !! f.tree.Keys && Anchored(tours, arc.from, start) && Anchored(tours, arc.to, end)
    ensures Describe(f.(others := f.others[arc := start][arc.Reversed() := end]), tours)
  {
    hide Describe, AreTours, VerticesFollow, TreeFollows, Anchored;
    Parts(f, tours);
    Parts(f.(others := f.others[arc := start][arc.Reversed() := end]), tours);
  }

  lemma DroppingKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, arc: Arc)
    requires Describe(f, tours)
    ensures Describe(f.(others := f.others - Both(arc)), tours)
  {
    hide Describe, AreTours, VerticesFollow, TreeFollows, Anchored;
    Parts(f, tours);
    Parts(f.(others := f.others - Both(arc)), tours);
  }

  /** `after` has the tour of y spliced into that of x, and the link's maps follow it. */
  ghost predicate Splices(tours: map<Vertex, Tour>, after: map<Vertex, Tour>, arc: Arc, link: Link, x: Vertex, y: Vertex) {
    && x in tours && y in tours && x != y && x in after && after == (tours - {y})[x := after[x]] && after[x].Length() == link.Length()
    && Traced(after[x]) == Joined(Traced(tours[x]), arc.from, arc.to, Traced(tours[y]))
    && (forall v, p {:trigger Anchored(tours, v, p)} | Anchored(tours, v, p) :: Anchored(after, v, AfterLink(p, link, x, y)))
    && (forall a, p {:trigger Walked(tours, a, p)} | Walked(tours, a, p) :: Walked(after, a, AfterLink(p, link, x, y)))
    && Walked(after, arc, Place(x, link.Down())) && Walked(after, arc.Reversed(), Place(x, link.Up()))
  }

  ghost function LinkOf(f: Forest, arc: Arc): Link
    requires f.Knows(arc) && Both(arc) <= f.others.Keys
  {
    LinkBetween(f.others[arc].at, f.vertices[arc.from].length, f.others[arc.Reversed()].at, f.vertices[arc.to].length)
  }

  lemma LinkKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, arc: Arc) returns (after: map<Vertex, Tour>)
    requires Describe(f, tours) && f.Knows(arc) && Both(arc) <= f.others.Keys && !f.Query(arc.from, arc.to)
    ensures Describe(Linked(f, arc), after)
  {
    hide *;
    reveal Both, LinkOf, Arc.Reversed, Forest.Knows, Forest.Query;
    var x, y, link := f.others[arc].component, f.others[arc.Reversed()].component, LinkOf(f, arc);
    Parts(f, tours);
    RecordOfAnEnd(f, tours, arc);
    RecordOfAnEnd(f, tours, arc.Reversed());
    TreesAreDisjoint(f, tours, x, y);
    after := Splice(tours, arc, f.others[arc], f.others[arc.Reversed()], link);
    LinkKeepsTheVertices(f, tours, after, arc);
    LinkKeepsTheOthers(f, tours, after, arc);
    LinkKeepsTheTree(f, tours, after, arc);
    Parts(Linked(f, arc), after);
  }

  lemma RecordOfAnEnd(f: Forest, tours: map<Vertex, Tour>, arc: Arc)
    requires Describe(f, tours) && arc in f.others
    ensures var p := f.others[arc]; Anchored(tours, arc.from, p) && p.component in tours && arc.from in f.vertices
                                    && p.component == f.vertices[arc.from].place.component && f.vertices[arc.from].length == tours[p.component].Length()
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
    RecordsAgree(f, tours);
  }

  lemma Splice(tours: map<Vertex, Tour>, arc: Arc, px: Place, py: Place, link: Link) returns (after: map<Vertex, Tour>)
    requires AreTours(tours) && Anchored(tours, arc.from, px) && Anchored(tours, arc.to, py) && px.component != py.component
    requires Traced(tours[px.component]).vertices !! Traced(tours[py.component]).vertices
    requires link == LinkBetween(px.at, tours[px.component].Length(), py.at, tours[py.component].Length())
    ensures AreTours(after) && Splices(tours, after, arc, link, px.component, py.component)
  {
    hide IsTour, Traced, Joined, Fits, Tour.Anchors, Tour.Walks, Link.MapX, Link.MapY, LinkBetween;
    var tx, ty := tours[px.component], tours[py.component];
    var linked := LinkGivesATourOfTheJoinedTree(tx, Traced(tx), arc.from, px.at, ty, Traced(ty), arc.to, py.at, link);
    TourFits(linked, Joined(Traced(tx), arc.from, arc.to, Traced(ty)));
    after := (tours - {py.component})[px.component := linked];
  }

  lemma LinkKeepsTheVertices(f: Forest, tours: map<Vertex, Tour>, after: map<Vertex, Tour>, arc: Arc)
    requires f.Knows(arc) && Both(arc) <= f.others.Keys && Splices(tours, after, arc, LinkOf(f, arc), f.others[arc].component, f.others[arc.Reversed()].component)
    requires VerticesFollow(f.vertices, tours)
    ensures VerticesFollow(Linked(f, arc).vertices, after)
  {
    hide Traced, Walked, Tour.Anchors, Link.MapX, Link.MapY, LinkBetween;
    var x, y, vertices := f.others[arc].component, f.others[arc.Reversed()].component, Linked(f, arc).vertices;
    forall r, v | r in after && v in Traced(after[r]).vertices ensures v in vertices && vertices[v].place.component == r {
      var before := if r == x && v !in Traced(tours[x]).vertices then y else r;
      assert v in Traced(tours[before]).vertices && f.vertices[v].place.component == before;
    }
  }

  lemma LinkKeepsTheTree(f: Forest, tours: map<Vertex, Tour>, after: map<Vertex, Tour>, arc: Arc)
    requires f.Knows(arc) && Both(arc) <= f.others.Keys && Splices(tours, after, arc, LinkOf(f, arc), f.others[arc].component, f.others[arc.Reversed()].component)
    requires TreeFollows(f.tree, tours) && Both(arc) !! f.tree.Keys
    ensures TreeFollows(Linked(f, arc).tree, after)
  {
    hide Traced, Walked, Anchored, Link.MapX, Link.MapY, LinkBetween;
    var x, y, tree := f.others[arc].component, f.others[arc.Reversed()].component, Linked(f, arc).tree;
    forall r, a | r in after && a in Traced(after[r]).arcs ensures a in tree && tree[a].component == r {
      if r != x || a !in Both(arc) {
        var before := if r == x && a !in Traced(tours[x]).arcs then y else r;
        assert a in Traced(tours[before]).arcs && f.tree[a].component == before;
      }
    }
  }

  lemma LinkKeepsTheOthers(f: Forest, tours: map<Vertex, Tour>, after: map<Vertex, Tour>, arc: Arc)
    requires f.Knows(arc) && Both(arc) <= f.others.Keys && Splices(tours, after, arc, LinkOf(f, arc), f.others[arc].component, f.others[arc.Reversed()].component)
    requires OthersFollow(f, tours)
    ensures OthersFollow(Linked(f, arc), after) && Both(arc) !! f.tree.Keys
  {
    hide Traced, Joined, Walked, Anchored, AfterLink, LinkBetween;
  }

  lemma ComponentsAreRoots(f: Forest, tours: map<Vertex, Tour>)
    requires Describe(f, tours)
    ensures forall a | a in f.others :: f.others[a].component in tours
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
  }

  lemma TreesAreDisjoint(f: Forest, tours: map<Vertex, Tour>, x: Vertex, y: Vertex)
    requires Describe(f, tours) && x in tours && y in tours && x != y
    ensures Traced(tours[x]).vertices !! Traced(tours[y]).vertices
  {
    hide IsTour, Traced, Anchored, Tour.Walks;
    forall v | v in Traced(tours[x]).vertices ensures v !in Traced(tours[y]).vertices {
      assert f.vertices[v].place.component == x;
    }
  }

  /** `after` has the tour of the root parted in two, with `side` under down.to, and the cut's map follows it. */
  ghost predicate Severs(tours: map<Vertex, Tour>, after: map<Vertex, Tour>, down: Arc, cut: Cut, root: Vertex, side: set<Vertex>) {
    && root in tours && down.to !in tours && root in after && down.to in after && after == tours[root := after[root]][down.to := after[down.to]]
    && after[root].Length() == cut.LengthX() && after[down.to].Length() == cut.LengthY() && down.from !in side && down.to in side
    && Traced(after[root]) == Induced(Traced(tours[root]), Traced(tours[root]).vertices - side) && Traced(after[down.to]) == Induced(Traced(tours[root]), side)
    && (forall v, p {:trigger Anchored(tours, v, p)} | Anchored(tours, v, p) ::
          Anchored(after, v, AfterCut(p, cut, root, down.to)) && (p.component == root ==> (v in side <==> cut.Inside(p.at))))
    && (forall a, p {:trigger Walked(tours, a, p)} | Walked(tours, a, p) ::
          (a in Both(down) || Walked(after, a, AfterCut(p, cut, root, down.to))) && (p.component == root ==> (a.from in side <==> cut.Inside(p.at))))
  }

  lemma CutKeepsTheTours(f: Forest, tours: map<Vertex, Tour>, down: Arc) returns (after: map<Vertex, Tour>)
    requires Describe(f, tours) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    ensures Describe(Severed(f, down), after) && down.to !in tours && down.to != f.tree[down].component
    ensures Severed(f, down).vertices[down.to].place.component == down.to != Severed(f, down).vertices[down.from].place.component == f.tree[down].component
    ensures forall a | a in Both(down) :: Anchored(after, a.from, AfterCut(f.tree[a], CutOf(f, down), f.tree[down].component, down.to))
  {
    hide *;
    reveal Both, CutOf, Arc.Reversed, Forest.Knows;
    var root, side := f.tree[down].component, {};
    Parts(f, tours);
    RecordsOfATreeEdge(f, tours, down);
    after, side := Sever(tours, down, root, f.tree[down].at, f.tree[down.Reversed()].at, CutOf(f, down));
    CutKeepsTheVertices(f, tours, after, down, side);
    CutKeepsTheTree(f, tours, after, down, side);
    CutKeepsTheOthers(f, tours, after, down, side);
    Parts(Severed(f, down), after);
  }

  lemma RecordsOfATreeEdge(f: Forest, tours: map<Vertex, Tour>, down: Arc)
    requires Describe(f, tours) && f.Knows(down) && Both(down) <= f.tree.Keys
    ensures var root := f.tree[down].component;
            && root in tours && f.vertices[down.from].length == tours[root].Length() && (down.to in tours ==> down.to == root)
            && f.vertices[down.from].place.component == f.vertices[down.to].place.component == f.tree[down.Reversed()].component == root
            && tours[root].Walks(down, f.tree[down].at) && tours[root].Walks(down.Reversed(), f.tree[down.Reversed()].at)
            && forall a | a in Both(down) :: Anchored(tours, a.from, f.tree[a])
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks;
    AllFit(f, tours);
    RecordsAgree(f, tours);
    assert down.to in tours ==> down.to in Traced(tours[down.to]).vertices;
  }

  lemma Sever(tours: map<Vertex, Tour>, down: Arc, root: Vertex, first: int, second: int, cut: Cut) returns (after: map<Vertex, Tour>, side: set<Vertex>)
    requires AreTours(tours) && root in tours && (down.to in tours ==> down.to == root)
    requires tours[root].Walks(down, first) && tours[root].Walks(down.Reversed(), second) && first < second && cut == CutAt(first, second, tours[root].Length())
    ensures AreTours(after) && Severs(tours, after, down, cut, root, side) && down.to !in tours
  {
    hide IsTour, Traced, Induced, Tour.Anchors, Tour.Walks, Cut.Map, Cut.Inside, CutAt;
    var tx, ty;
    tx, ty, side := SeverOne(tours[root], down, first, second, cut);
    after := tours[root := tx][down.to := ty];
  }

  lemma SeverOne(t: Tour, down: Arc, first: int, second: int, cut: Cut) returns (tx: Tour, ty: Tour, side: set<Vertex>)
    requires IsTour(t, Traced(t)) && t.Walks(down, first) && t.Walks(down.Reversed(), second) && first < second && cut == CutAt(first, second, t.Length())
    ensures IsTour(tx, Traced(tx)) && tx.root == t.root && tx.Length() == cut.LengthX() && Traced(tx) == Induced(Traced(t), Traced(t).vertices - side)
    ensures IsTour(ty, Traced(ty)) && ty.root == down.to && ty.Length() == cut.LengthY() && Traced(ty) == Induced(Traced(t), side)
    ensures down.from !in side && down.to in side && down.to != t.root
    ensures forall v, i | t.Anchors(v, i) :: (if cut.Inside(i) then ty else tx).Anchors(v, cut.Map(i)) && (v in side <==> cut.Inside(i))
    ensures forall a, i | t.Walks(a, i) :: (a in Both(down) || (if cut.Inside(i) then ty else tx).Walks(a, cut.Map(i))) && (a.from in side <==> cut.Inside(i))
  {
    hide IsTour, Traced, Tour.Anchors, Tour.Walks, Cut.Map, Cut.Inside, CutAt, Separates;
    TourFits(t, Traced(t));
    side := SideOf(t, down);
    IntervalTestTellsTheSidesApart(t, Traced(t), down, first, second, side);
    tx, ty := CutGivesToursOfBothSides(t, Traced(t), down, first, second, side, cut);
    TracesItsTree(tx, Induced(Traced(t), Traced(t).vertices - side));
    TracesItsTree(ty, Induced(Traced(t), side));
  }

  lemma TracesItsTree(t: Tour, tree: Graph)
    requires IsTour(t, tree)
    ensures Traced(t) == tree && t.root in tree.vertices
  {
    hide Undirected, Acyclic, ClosedWalk, NoArcTwice;
  }

  lemma CutKeepsTheVertices(f: Forest, tours: map<Vertex, Tour>, after: map<Vertex, Tour>, down: Arc, side: set<Vertex>)
    requires f.Knows(down) && Both(down) <= f.tree.Keys && Severs(tours, after, down, CutOf(f, down), f.tree[down].component, side)
    requires VerticesFollow(f.vertices, tours) && f.vertices[down.from].place.component == f.vertices[down.to].place.component == f.tree[down].component
    ensures var vertices := Severed(f, down).vertices;
            VerticesFollow(vertices, after) && vertices[down.to].place.component == down.to != vertices[down.from].place.component == f.tree[down].component
  {
    hide Traced, Walked, Tour.Anchors, Cut.Map, Cut.Inside, CutOf;
    var root, vertices := f.tree[down].component, Severed(f, down).vertices;
    forall r, v | r in after && v in Traced(after[r]).vertices ensures v in vertices && vertices[v].place.component == r {
      assert v in Traced(tours[if r == down.to then root else r]).vertices && Anchored(tours, v, f.vertices[v].place);
    }
  }

  lemma CutKeepsTheTree(f: Forest, tours: map<Vertex, Tour>, after: map<Vertex, Tour>, down: Arc, side: set<Vertex>)
    requires f.Knows(down) && Both(down) <= f.tree.Keys && Severs(tours, after, down, CutOf(f, down), f.tree[down].component, side)
    requires TreeFollows(f.tree, tours) && f.tree[down.Reversed()].component == f.tree[down].component
    ensures TreeFollows(Severed(f, down).tree, after)
  {
    hide Traced, Walked, Anchored, Cut.Map, Cut.Inside, CutOf;
    var root, tree := f.tree[down].component, Severed(f, down).tree;
    forall r, a | r in after && a in Traced(after[r]).arcs ensures a in tree && tree[a].component == r {
      assert a in Traced(tours[if r == down.to then root else r]).arcs && Walked(tours, a, f.tree[a]);
    }
  }

  lemma CutKeepsTheOthers(f: Forest, tours: map<Vertex, Tour>, after: map<Vertex, Tour>, down: Arc, side: set<Vertex>)
    requires f.Knows(down) && Both(down) <= f.tree.Keys && Severs(tours, after, down, CutOf(f, down), f.tree[down].component, side)
    requires OthersFollow(f, tours) && forall a | a in Both(down) :: Anchored(tours, a.from, f.tree[a])
    ensures OthersFollow(Severed(f, down), after)
    ensures forall a | a in Both(down) :: Anchored(after, a.from, AfterCut(f.tree[a], CutOf(f, down), f.tree[down].component, down.to))
  {
    hide Traced, Induced, Walked, Anchored, AfterCut, CutOf;
  }

  /** The ends of each non-tree edge lie in one tree, or in those of x and y. */
  ghost predicate SpansBut(f: Forest, x: Vertex, y: Vertex) {
    forall a | a in f.others :: f.Knows(a) && (f.Query(a.from, a.to) || (f.vertices[a.from].place.component in {x, y} && f.vertices[a.to].place.component in {x, y}))
  }

  ghost predicate Leads(f: Forest, arc: Arc, x: Vertex, y: Vertex) {
    f.Knows(arc) && Both(arc) <= f.others.Keys && f.vertices[arc.from].place.component == x && f.vertices[arc.to].place.component == y
  }

  /** Linking the only two trees that non-tree edges run between gives a spanning forest. */
  lemma LinkSpans(f: Forest, tours: map<Vertex, Tour>, arc: Arc, x: Vertex, y: Vertex)
    requires Describe(f, tours) && SpansBut(f, x, y) && Leads(f, arc, x, y) && x != y
    ensures var g := Linked(f, arc); IsSpanningForest(g) && g.vertices.Keys == f.vertices.Keys && g.tree.Keys == f.tree.Keys + Both(arc) && g.others.Keys == f.others.Keys - Both(arc)
  {
    hide Describe, Linked, Spans, SpansBut, Anchored;
    var after := LinkKeepsTheTours(f, tours, arc);
    RecordOfAnEnd(f, tours, arc);
    RecordOfAnEnd(f, tours, arc.Reversed());
    LinkMergesTheComponents(f, arc);
  }

  lemma LinkMergesTheComponents(f: Forest, arc: Arc)
    requires f.Knows(arc) && Both(arc) <= f.others.Keys && SpansBut(f, f.others[arc].component, f.others[arc.Reversed()].component)
    ensures var g := Linked(f, arc); Spans(g) && g.vertices.Keys == f.vertices.Keys && g.tree.Keys == f.tree.Keys + Both(arc) && g.others.Keys == f.others.Keys - Both(arc)
  {
    hide Link.MapX, Link.MapY, LinkBetween;
  }

  /** After a cut, just the replacements run between two trees. */
  lemma CutPartsTheReplacements(f: Forest, tours: map<Vertex, Tour>, down: Arc) returns (after: map<Vertex, Tour>)
    requires Describe(f, tours) && Spans(f) && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at
    ensures var s, root := Severed(f, down), f.tree[down].component;
            && Describe(s, after) && SpansBut(s, root, down.to) && root != down.to && (Replacements(f, down) == {} ==> Spans(s))
            && s.vertices.Keys == f.vertices.Keys && s.tree.Keys == f.tree.Keys - Both(down) && s.others.Keys == f.others.Keys
            && s.vertices[down.from].place.component == root && s.vertices[down.to].place.component == down.to
            && (forall r | r in Replacements(f, down) :: Leads(s, r, root, down.to))
            && (forall a | a in Both(down) :: Anchored(after, a.from, AfterCut(f.tree[a], CutOf(f, down), root, down.to)))
  {
    hide Describe, Severed, Replacements, Spans, SpansBut, Leads, Agrees, Anchored, AfterCut, CutOf;
    after := CutKeepsTheTours(f, tours, down);
    RecordsAgree(f, tours);
    RecordsAgree(Severed(f, down), after);
    ComponentsAreRoots(f, tours);
    CutMovesTheAnchors(f, down);
    AnchorsTellTheReplacements(f, down, Severed(f, down));
  }

  lemma CutMovesTheAnchors(f: Forest, down: Arc)
    requires f.Knows(down) && Both(down) <= f.tree.Keys
    ensures var s := Severed(f, down);
            && s.vertices.Keys == f.vertices.Keys && s.tree.Keys == f.tree.Keys - Both(down) && s.others.Keys == f.others.Keys
            && forall a | a in f.others :: s.others[a] == AfterCut(f.others[a], CutOf(f, down), f.tree[down].component, down.to)
  {
    hide AfterCut, CutOf;
  }

  lemma AnchorsTellTheReplacements(f: Forest, down: Arc, s: Forest)
    requires Spans(f) && Agrees(f) && Agrees(s) && f.Knows(down) && Both(down) <= f.tree.Keys && s.others.Keys == f.others.Keys
    requires forall a | a in f.others :: f.others[a].component != down.to && s.others[a] == AfterCut(f.others[a], CutOf(f, down), f.tree[down].component, down.to)
    ensures SpansBut(s, f.tree[down].component, down.to) && (Replacements(f, down) == {} ==> Spans(s))
    ensures forall r | r in Replacements(f, down) :: Leads(s, r, f.tree[down].component, down.to)
  {
    hide CutOf, Cut.Map, Cut.Inside, Agrees, Spans;
    forall a | a in s.others
      ensures s.Knows(a) && (s.Query(a.from, a.to) || a in Replacements(f, down) || a.Reversed() in Replacements(f, down))
      ensures a in Replacements(f, down) ==> Leads(s, a, f.tree[down].component, down.to)
      ensures a.Reversed() in Replacements(f, down) ==> Leads(s, a, down.to, f.tree[down].component)
    {
      EndsAgree(f, a);
      EndsAgree(s, a);
    }
    assert Replacements(f, down) == {} ==> Spans(s) by { reveal Spans; }
  }

  lemma EndsAgree(f: Forest, a: Arc)
    requires Agrees(f) && a in f.others
    ensures Leads(f, a, f.others[a].component, f.others[a.Reversed()].component) && a.Reversed().Reversed() == a && Both(a) !! f.tree.Keys
    ensures Spans(f) ==> f.Query(a.from, a.to)
  {
  }

  lemma SideOf(t: Tour, edge: Arc) returns (side: set<Vertex>)
    requires IsTour(t, Traced(t)) && edge in Traced(t).arcs
    ensures Separates(Traced(t), edge, side) && edge.from !in side && edge.to in side
  {
    assert Bridge(Traced(t), edge);
    side :| Separates(Traced(t), edge, side);
  }

  /** The root reaches every vertex of its tour, and is reached from it. */
  lemma TourStaysInAClosedSet(t: Tour, side: set<Vertex>, v: Vertex, anchor: int)
    requires IsTour(t, Traced(t)) && Closed(Traced(t).arcs, side) && t.Anchors(v, anchor)
    ensures t.root in side <==> v in side
  {
    AnchorIsWhereTheTourStands(t, v, anchor);
    forall k | 0 <= k < anchor / 2 ensures t.arcs[k].from in side <==> t.arcs[k].to in side {
      assert t.arcs[k] in Traced(t).arcs && t.arcs[k].Reversed() in Traced(t).arcs;
    }
    StaysOnOneSide(t, 0, anchor / 2, side);
  }
}
