using System.Numerics;
using Dmpc.Spec;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Draws the next command, mostly about what the model has.</summary>
internal static class Commands
{
    /// <summary>The vertices, and the edges, that a new graph has room for.</summary>
    public const int FirstCapacity = 16;

    private const int Names = 36;

    /// <summary>Halves, so that sums are exact in any order, with ties and negative ones.</summary>
    private static readonly Gen<double> Weight = Gen.Choose(-3, 8).Select(halves => halves / 2.0);

    private static readonly Gen<int> AnyVertex = Gen.Choose(0, Names - 1);

    public static Gen<Command> After(GraphModel model)
    {
        var known = model.VertexCount > 0 ? Gen.Elements(model.Vertices.ToArray()) : AnyVertex;
        var vertex = Gen.Frequency((3, known), (1, AnyVertex));
        var anyEdge = from u in vertex from v in vertex from weight in Weight select new GraphEdge<int>(u, v, weight);
        var present = model.EdgeCount > 0 ? Gen.Elements(model.Edges.ToArray()) : anyEdge;
        var edge = Gen.Frequency((3, present), (1, anyEdge));
        var insert = anyEdge.Select(it => Update.Insert(it.U, it.V, it.Weight));
        var update = Gen.Frequency(
            (7, insert),
            (2, present.Select(it => Update.Insert(it.V, it.U, it.Weight - 1.5))),
            (7, edge.Select(it => Update.Delete(it.V, it.U))),
            (1, AnyVertex.Select(Update.AddVertex)),
            (2, vertex.Select(Update.RemoveVertex)));
        return Gen.Frequency(
            (24, update.Select(Command (it) => new Edit(it))),
            (12, edge.Select(Command (it) => new Ask(Question.For(model.Weighted), it.U, it.V))),
            (2, update.ArrayOf(4).Select(Command (it) => new Group(it))),
            (6, Gen.Choose(0, 12).SelectMany(length => update.ArrayOf(length)).Select(Command (it) => new Batch(it))),
            (model.EdgeCount > 0 ? 1 : 20, StartingGraph().Select(Command (it) => new Load(it))),
            (model.VertexCount <= FirstCapacity ? 2 : 0, MoreVertices(model, known).Select(Command (it) => new Group(it))),
            (model.EdgeCount <= 2 * FirstCapacity ? 1 : 0, insert.ArrayOf(RoomFor(model.EdgeCount) - model.EdgeCount + 4).Select(Command (it) => new Group(it))),
            (model.Weighted ? 0 : 2, Gen.Constant<Command>(new Drain())),
            (2, Gen.Elements<Command>(new Reopen(fromBackup: false), new Reopen(fromBackup: true))));
    }

    private static int RoomFor(int count) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, FirstCapacity));

    /// <summary>It has parallel edges and self-loops, and a vertex that is given apart.</summary>
    private static Gen<Update<int>[]> StartingGraph() =>
        from vertices in Gen.Choose(2, 20)
        from edges in Gen.Choose(0, 20)
        from ends in Gen.Choose(0, vertices - 1).Two().Zip(Weight).ArrayOf(edges)
        from alone in AnyVertex
        select (Update<int>[])[Update.AddVertex(alone), .. ends.Select(it => Update.Insert(it.Item1.Item1, it.Item1.Item2, it.Item2))];

    /// <summary>A star with enough new leaves to outgrow the capacity.</summary>
    private static Gen<Update<int>[]> MoreVertices(GraphModel model, Gen<int> centres) =>
        from centre in centres
        from weights in Weight.ArrayOf(RoomFor(model.VertexCount) - model.VertexCount + 1)
        select Enumerable.Range(0, Names).Except(model.Vertices).Zip(weights, (leaf, weight) => Update.Insert(centre, leaf, weight)).ToArray();
}
