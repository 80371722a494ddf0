using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;
using Dmpc.Spec.Reduction;

namespace Dmpc.Reports.Steps;

/// <summary>What an algorithm adds to the picture of its graph. It may be drawn from a state that breaks any invariant.</summary>
internal sealed record Structures(IReadOnlyList<Panel> Panels)
{
    public Func<int, string?> BadgeOf { get; init; } = _ => null;
}

/// <summary>The vertices that exist, and their names.</summary>
internal sealed record Cast(IReadOnlyList<int> Vertices, Func<int, string> NameOf)
{
    /// <summary>With a true minus sign, which a small badge needs.</summary>
    public static string Level(int level) => Text.Of(level).Replace('-', '−');

    public string Ends(Edge edge) => $"{NameOf(edge.U)}–{NameOf(edge.V)}";

    public Cell CellOf(int vertex, string? note = null) => new(NameOf(vertex), note, vertex);
}

internal static class Scenes
{
    public static Scene Of(Run run)
    {
        var state = run.Graph.Engine.Inspect();
        var cast = new Cast([.. run.Ids.Order()], StepRecorder.ShortNames(run));
        var weighted = run.Graph.Specification.Problem == Problem.MinimumSpanningForest;
        var (chosen, weights) = (state.Solution.ToHashSet(), state.Edges.DistinctBy(edge => edge.Edge).ToDictionary(edge => edge.Edge, edge => edge.Weight));
        var structures = StructuresOf(state, cast, weighted);
        return new Scene(
            [.. cast.Vertices.Select(id => new Dot(id, cast.NameOf(id), structures.BadgeOf(id)))],
            [
                .. weights.Keys.Union(chosen).Order().Select(edge =>
                    new Link(edge.U, edge.V, weighted && weights.TryGetValue(edge, out var weight) ? FormattableString.Invariant($"{weight:G7}") : null, chosen.Contains(edge))),
            ],
            structures.Panels,
            run.Cluster is { } cluster ? MachineRoles.Of(cluster.Plan) : []);
    }

    private static Structures StructuresOf(StateView state, Cast cast, bool weighted) => state switch
    {
        TourView tours => TourStructures.Of(tours, cast),
        CoordinatedView coordinated => CoordinatedStructures.Of(coordinated, cast),
        LevelsView levels => LevelStructures.Of(levels, cast),
        OrientedView oriented => ReductionStructures.Of(oriented, cast),
        LevelView levels => ReductionStructures.Of(levels, cast, weighted),
        _ => new Structures([]),
    };
}
