using Dmpc.Forest;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Tests.Support;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>The index arithmetic without any rounds: one store with its range and vector maps, beside the scalar maps.</summary>
public sealed class TourMapProperties
{
    /// <summary>More than a vector has lanes, and no multiple of that, so that padding takes part.</summary>
    private const int Vertices = 19;

    /// <summary>Each move names two vertices to join, or a tree edge to cut.</summary>
    private static readonly Arbitrary<(int, int)[]> Moves = Arb.From(
        Gen.Choose(0, 80).SelectMany(length => Gen.Choose(0, Vertices - 1).Two().Select(pair => (pair.Item1, pair.Item2)).ArrayOf(length)),
        moves => moves.Select((_, skipped) => moves.Where((_, index) => index != skipped).ToArray()));

    [SeededProperty(100)]
    public Property LinkAndCutKeepEveryTourValid() => Prop.ForAll(Moves, moves => Play(moves, Store(minimum: false, largeBlocks: false), (scalar, _) =>
    {
        var state = new TourView(scalar.Vertices, scalar.Tree, scalar.Others);
        var graph = new GraphView(Vertices, state.Edges.ToDictionary(edge => edge.Edge, edge => edge.Weight));
        Assert.Null(ForestSpecifications.Components.FirstViolation(graph, state));
    }));

    /// <summary>The tree edges of a minimum forest take the vector maps, and all else takes the range maps.</summary>
    [SeededProperty(200)]
    public Property StoreEqualsScalarMaps(bool minimum, bool largeBlocks) => Prop.ForAll(Moves, moves => Play(moves, Store(minimum, largeBlocks), (scalar, store) =>
    {
        Assert.True(Enumerable.Range(0, Vertices).All(vertex => store[vertex] == scalar.Vertices[vertex]), "The vertices differ.");
        Assert.True(scalar.Tree.ToHashSet().SetEquals(store.Tree.ToArray()), "The tree edges differ.");
        Assert.True(scalar.Others.ToHashSet().SetEquals(store.Others.ToArray()), "The non-tree edges differ.");
    }));

    [SeededProperty(100)]
    public Property SearchFindsTheFirstOrLightestCrossingEdge(bool largeBlocks) => Prop.ForAll(Moves, moves => Play(moves, Store(minimum: false, largeBlocks), (scalar, store) =>
    {
        var others = store.Others.ToArray();
        foreach (var subtree in scalar.Tree.Select(Subtree.Below))
        {
            int[] rows = [.. Enumerable.Range(0, others.Length).Where(row => Crosses(others[row], subtree)).DefaultIfEmpty(EdgeTable.None)];
            Assert.Equal(rows[0], store.Others.Crossing(subtree, lightest: false));
            Assert.Equal(rows.Length == 1 ? rows[0] : rows.MinBy(row => store.Others.Edges[row]), store.Others.Crossing(subtree, lightest: true));
        }
    }));

    private static TourStore Store(bool minimum, bool largeBlocks) =>
        new(0, new ForestLayout(HashPlacement.Seeded(machines: 1, seed: 1), Vertices, minimum, new WeightBuckets(0), MachineWords: 2048, BatchCap: 1, Positions: largeBlocks ? 256 : 1));

    private static bool Crosses(TourEdge edge, Subtree subtree) => edge.Component == subtree.Root && subtree.Contains(edge.AtU) != subtree.Contains(edge.AtV);

    private static void Play((int, int)[] moves, TourStore store, Action<ScalarForest, TourStore> check)
    {
        var scalar = new ScalarForest(Vertices);
        foreach (var (first, second) in moves)
        {
            var edge = new Edge(first, second);
            if ((first + second) % 3 == 0 && scalar.Tree.Count > 0)
            {
                Delete(scalar, store, scalar.Tree[first % scalar.Tree.Count]);
            }
            else if (first != second && scalar.Tree.Concat(scalar.Others).All(present => present.Edge != edge))
            {
                store.Others.Add(scalar.Add(edge));
                if (scalar.Vertices[first].Component != scalar.Vertices[second].Component)
                {
                    store.Apply(new Link(edge, scalar.Link(edge, edge.U)));
                }
            }

            check(scalar, store);
        }
    }

    /// <summary>The scalar side cuts and then links, as the paper does. The store does both in one map.</summary>
    private static void Delete(ScalarForest scalar, TourStore store, TourEdge leaving)
    {
        var subtree = Subtree.Below(leaving);
        var crossing = scalar.Others.FindAll(edge => Crosses(edge, subtree));
        var cut = scalar.Cut(leaving);
        store.Tree.RemoveAt(store.Tree.RowOf(leaving.Edge));
        if (crossing is not [var entering, ..])
        {
            store.Apply(new Cut(cut));
            return;
        }

        var (x, outside, inside) = subtree.Contains(entering.AtU) ? (entering.Edge.V, entering.AtV, entering.AtU) : (entering.Edge.U, entering.AtU, entering.AtV);
        scalar.Link(entering.Edge, x, cut.Relink(outside, inside).Link);
        store.Apply(new Relink(leaving.Edge, entering.Edge, cut, outside, inside));
    }
}
