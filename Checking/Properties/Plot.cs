using Dmpc.Spec;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Checking.Properties;

internal enum Verb
{
    Insert,
    DeletePresent,
    DeleteFromSolution,
    DeleteAny,
    Reinsert,
    Query,
    RemoveVertex,
}

/// <summary>What to do next, and three random numbers that choose to what.</summary>
internal sealed record Move(Verb Verb, int First, int Second, int Third);

/// <summary>
/// A case in the abstract: a graph grows, churns and declines. A move such as "delete an edge of the solution"
/// becomes an update only against a running implementation, so it hits whatever that one has chosen.
/// </summary>
/// <param name="Start">The insertions of a starting graph.</param>
internal sealed record Plot(int Vertices, Shape Shape, Func<int, double> Weighting, Move[] Start, Move[] Moves)
{
    public static Gen<Plot> Any { get; } = Gen.Sized(size =>
        from vertices in Gen.Choose(2, 4 + (size / 2))
        from shape in Gen.Elements<Shape>(Shape.All)
        from weighting in Gen.Elements<Func<int, double>>(Shape.Weightings)
        from start in Gen.OneOf(Gen.Constant(Array.Empty<Move>()), Phase(3 * vertices, inserts: 1, deletes: 0))
        from growth in Phase(size, inserts: 30, deletes: 1)
        from churn in Phase(size, inserts: 8, deletes: 3)
        from decline in Phase(size / 2, inserts: 2, deletes: 5)
        select new Plot(vertices, shape, weighting, start, [.. growth, .. churn, .. decline]));

    public Plot Within(CaseSize? limits) => limits is not { } most ? this : this with
    {
        Vertices = Math.Min(Vertices, most.Vertices),
        Start = [.. Start.Take(most.Updates / 2)],
        Moves = [.. Moves.Take(most.Updates - Math.Min(Start.Length, most.Updates / 2))],
    };

    public Update<string> Insertion(Move move)
    {
        var (u, v) = Shape.Ends(Vertices, move.First, move.Second);
        return Update.Insert(Text.Of(u), Text.Of(v), Weighting(move.Third));
    }

    /// <summary>The update that a move stands for now. A move with nothing to act on inserts.</summary>
    public Update<string> Resolve(Move move, IEnumerable<Edge> present, IEnumerable<Edge> solution, Func<int, string> nameOf, List<Update<string>> earlier)
    {
        var insertion = Insertion(move);
        Update<string> Deletion(IEnumerable<Edge> candidates) => candidates.Order().ToList() is { Count: > 0 } edges && edges[move.First % edges.Count] is var edge
            ? Update.Delete(nameOf(edge.U), nameOf(edge.V))
            : insertion;

        return move.Verb switch
        {
            Verb.DeletePresent => Deletion(present),
            Verb.DeleteFromSolution => Deletion(solution),
            Verb.DeleteAny => Update.Delete(insertion.First, insertion.Second),
            Verb.Reinsert when earlier.FindLast(update => update.Kind == UpdateKind.DeleteEdge) is { Kind: UpdateKind.DeleteEdge } deleted =>
                Update.Insert(deleted.First, deleted.Second, insertion.Weight),
            Verb.Query => Update.Query(insertion.First, move.Third % 2 == 0 ? insertion.Second : Text.Of(move.Second % Vertices)),
            Verb.RemoveVertex => Update.RemoveVertex(insertion.First),
            _ => insertion,
        };
    }

    private static Gen<Move[]> Phase(int most, int inserts, int deletes)
    {
        var others = Math.Min(deletes, 1);
        (int Weight, Verb Verb)[] odds =
        [
            (3 * inserts, Verb.Insert), (3 * deletes, Verb.DeletePresent), (4 * deletes, Verb.DeleteFromSolution), (others, Verb.DeleteAny),
            (2 * deletes, Verb.Reinsert), (3 * others, Verb.Query), (others, Verb.RemoveVertex),
        ];
        var number = Gen.Choose(0, 1 << 20);
        var move =
            from verb in Gen.Elements(odds.SelectMany(odd => Enumerable.Repeat(odd.Verb, odd.Weight)))
            from numbers in number.Three()
            select new Move(verb, numbers.Item1, numbers.Item2, numbers.Item3);
        return Gen.Choose(0, most).SelectMany(length => move.ArrayOf(length));
    }
}
