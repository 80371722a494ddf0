include "IndexMaps.dfy"
include "Tours.dfy"

// Section 5's insert, delete and query, over the records that the machines keep and without the messages.
// This module is compiled to C#, and Conformance/ requires every real update to be one of its steps.
module ForestModel {
  import opened IndexMaps
  import opened Tours

  /** A position in the tour whose root is `component`. */
  datatype Place = Place(component: Vertex, at: int)

  datatype Record = Record(place: Place, length: int)

  /** Each edge has both its arcs in one of the two tables. A tree arc stores where it is walked, and any other an anchor of its start. */
  datatype Forest = Forest(vertices: map<Vertex, Record>, tree: map<Arc, Place>, others: map<Arc, Place>) {
    function Arcs(): set<Arc> { tree.Keys + others.Keys }

    predicate Knows(arc: Arc) { arc.from in vertices && arc.to in vertices }

    predicate Query(u: Vertex, v: Vertex)
      requires u in vertices && v in vertices
    {
      vertices[u].place.component == vertices[v].place.component
    }
  }

  function Empty(vertices: set<Vertex>): Forest { Forest(map v | v in vertices :: Record(Place(v, 0), 0), map[], map[]) }

  function Both(arc: Arc): set<Arc> { {arc, arc.Reversed()} }

  /** The new edge starts as a non-tree edge, with the anchors of its ends. */
  function Added(f: Forest, arc: Arc): Forest
    requires f.Knows(arc)
  {
    f.(others := f.others[arc := f.vertices[arc.from].place][arc.Reversed() := f.vertices[arc.to].place])
  }

  function Insert(f: Forest, arc: Arc): Forest
    requires f.Knows(arc)
  {
    if arc in f.Arcs() then f else if f.Query(arc.from, arc.to) then Added(f, arc) else Linked(Added(f, arc), arc)
  }

  /** All that a deletion may lead to. The search comes before the cut, and any replacement may be taken. */
  function Delete(f: Forest, arc: Arc): set<Forest>
    requires f.Knows(arc)
  {
    if !(Both(arc) <= f.tree.Keys) then {f.(others := f.others - Both(arc))}
    else
      var down := Downward(f, arc);
      if Replacements(f, down) == {} then {Severed(f, down)} else set r | r in Replacements(f, down) :: Linked(Severed(f, down), r)
  }

  /** The arc that is walked first, from the parent to the child. */
  function Downward(f: Forest, arc: Arc): Arc
    requires Both(arc) <= f.tree.Keys
  {
    if f.tree[arc].at < f.tree[arc.Reversed()].at then arc else arc.Reversed()
  }

  function CutOf(f: Forest, down: Arc): Cut
    requires f.Knows(down) && Both(down) <= f.tree.Keys
  {
    CutAt(f.tree[down].at, f.tree[down.Reversed()].at, f.vertices[down.from].length)
  }

  /** The non-tree arcs that enter the subtree, by the interval test. */
  function Replacements(f: Forest, down: Arc): set<Arc>
    requires f.Knows(down) && Both(down) <= f.tree.Keys
  {
    set r | r in f.others && r.Reversed() in f.others && f.Knows(r) && f.others[r].component == f.tree[down].component
            && !CutOf(f, down).Inside(f.others[r].at) && CutOf(f, down).Inside(f.others[r.Reversed()].at)
            && r !in Both(down)
  }

  function AfterLink(p: Place, link: Link, x: Vertex, y: Vertex): Place {
    if p.component == x then Place(x, link.MapX(p.at)) else if p.component == y then Place(x, link.MapY(p.at)) else p
  }

  /** A non-tree edge between two trees becomes a tree edge. The tree of its start keeps its root. */
  function Linked(f: Forest, arc: Arc): Forest
    requires f.Knows(arc) && Both(arc) <= f.others.Keys
  {
    var x, y := f.others[arc].component, f.others[arc.Reversed()].component;
    var link := LinkBetween(f.others[arc].at, f.vertices[arc.from].length, f.others[arc.Reversed()].at, f.vertices[arc.to].length);
    Forest(
      map v | v in f.vertices :: var r := f.vertices[v]; Record(AfterLink(r.place, link, x, y), if r.place.component in {x, y} then link.Length() else r.length),
      (map a | a in f.tree :: AfterLink(f.tree[a], link, x, y))[arc := Place(x, link.Down())][arc.Reversed() := Place(x, link.Up())],
      map a | a in f.others && a !in Both(arc) :: AfterLink(f.others[a], link, x, y))
  }

  function AfterCut(p: Place, cut: Cut, root: Vertex, child: Vertex): Place {
    if p.component == root then Place(if cut.Inside(p.at) then child else root, cut.Map(p.at)) else p
  }

  /** A tree edge is gone, and its child is the root of its subtree. */
  function Severed(f: Forest, down: Arc): Forest
    requires f.Knows(down) && Both(down) <= f.tree.Keys
  {
    var root, cut := f.tree[down].component, CutOf(f, down);
    Forest(
      map v | v in f.vertices ::
        var r := f.vertices[v];
        Record(AfterCut(r.place, cut, root, down.to), if r.place.component != root then r.length else if cut.Inside(r.place.at) then cut.LengthY() else cut.LengthX()),
      map a | a in f.tree && a !in Both(down) :: AfterCut(f.tree[a], cut, root, down.to),
      map a | a in f.others :: AfterCut(f.others[a], cut, root, down.to))
  }
}
