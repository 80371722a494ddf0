include "ForestModel.dfy"

// Section 5.1's insert and delete. This module is compiled to C#, and Conformance/ requires every real update to be one of its steps.
module MinimumModel {
  import opened Tours
  import opened ForestModel

  /** It is asked only about the arc that stands for an edge. */
  type Weights = Arc -> real

  /** The arc from the smaller end stands for an edge. */
  function EdgeOf(arc: Arc): Arc { if arc.from < arc.to then arc else arc.Reversed() }

  /** The repaired path test: the tree edges, each by its downward arc, whose subtree has exactly one end of a non-tree edge. */
  function Path(f: Forest, arc: Arc): set<Arc> {
    set down | down in f.tree && f.Knows(down) && Both(down) <= f.tree.Keys && f.tree[down].at < f.tree[down.Reversed()].at && Both(arc) * Replacements(f, down) != {}
  }

  /** The heaviest edges of the path, if they are heavier than the edge itself. */
  function Displaced(f: Forest, w: Weights, arc: Arc): set<Arc> {
    var path := Path(f, arc);
    set down | down in path && w(EdgeOf(down)) > w(EdgeOf(arc)) && forall other | other in path :: w(EdgeOf(other)) <= w(EdgeOf(down))
  }

  function SwapIn(f: Forest, w: Weights, arc: Arc): set<Forest> {
    if Displaced(f, w, arc) == {} then {f}
    else set down, r | down in Displaced(f, w, arc) && r in Both(arc) * Replacements(f, down) :: Swapped(f, down, r)
  }

  /** The displaced edge stays, as a non-tree edge. Its anchors are the positions that its arcs had. */
  function Swapped(f: Forest, down: Arc, r: Arc): Forest
    requires f.Knows(down) && Both(down) <= f.tree.Keys && r in Replacements(f, down)
  {
    var s, root, cut := Severed(f, down), f.tree[down].component, CutOf(f, down);
    Linked(s.(others := s.others[down := AfterCut(f.tree[down], cut, root, down.to)][down.Reversed() := AfterCut(f.tree[down.Reversed()], cut, root, down.to)]), r)
  }

  /** All that inserting an edge, or lowering its weight, may lead to. `w` has the new weight. */
  function InsertLightest(f: Forest, w: Weights, arc: Arc): set<Forest>
    requires f.Knows(arc)
  {
    var g := Insert(f, arc);
    if arc in g.tree then {g} else SwapIn(g, w, arc)
  }

  function Lightest(f: Forest, w: Weights, down: Arc): set<Arc>
    requires f.Knows(down) && Both(down) <= f.tree.Keys
  {
    var all := Replacements(f, down);
    set r | r in all && forall other | other in all :: w(EdgeOf(r)) <= w(EdgeOf(other))
  }

  /** All that a deletion may lead to: as in section 5, but with any of the lightest replacements. */
  function DeleteLightest(f: Forest, w: Weights, arc: Arc): set<Forest>
    requires f.Knows(arc)
  {
    if !(Both(arc) <= f.tree.Keys) || Replacements(f, Downward(f, arc)) == {} then Delete(f, arc)
    else set r | r in Lightest(f, w, Downward(f, arc)) :: Linked(Severed(f, Downward(f, arc)), r)
  }
}
