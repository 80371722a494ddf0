using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Levels;

/// <summary>What section 6's guarantee rests on: the schedulers keep up, so that few vertices are temporarily free, and none for long.</summary>
internal sealed class LevelsProgress : IExpectation
{
    private Dictionary<int, long> _freeSince = [];

    /// <summary>For each level that shuffles: some of its matched vertices, and the step from which none of them has changed its mate.</summary>
    private Dictionary<int, (long Step, int[] Vertices)> _unshuffled = [];

    /// <summary>Handling a vertex reads its edges a few times, at Δ′ a cycle, and it may have to wait for others.</summary>
    public static long Patience(Tuning tuning, int highestDegree) => 32 + (16L * highestDegree / tuning.DeltaPrime);

    public Violation? Look(long step, GraphView graph, StateView state, IReadOnlySet<int> changed)
    {
        var view = (LeveledView)state;
        var patience = Patience(view.Tuning, StatisticsInvariants.CountNeighbours(graph, _ => true).DefaultIfEmpty().Max());
        var ids = Enumerable.Range(0, view.Vertices.Count);
        _freeSince = ids.Where(id => view.Vertices[id].TemporarilyFree).ToDictionary(id => id, id => changed.Contains(id) ? step : _freeSince.GetValueOrDefault(id, step));
        _unshuffled = ids.Where(id => view.Vertices[id].Matched && view.Tuning.Shuffles(view.Vertices[id].Level)).GroupBy(id => view.Vertices[id].Level).ToDictionary(
            level => level.Key,
            level => (_unshuffled.TryGetValue(level.Key, out var before) && !before.Vertices.Concat(level).Any(changed.Contains) ? before.Step : step, level.ToArray()));

        var most = 2 * Tuning.Log(view.Vertices.Count);
        if (_freeSince.Count > most)
        {
            return new(Expectations.FewTemporarilyFree.Id, new Witness($"{_freeSince.Count} vertices are temporarily free, and the bound is {most}"));
        }

        IEnumerable<Witness> late =
        [
            .. from free in _freeSince
               where step - free.Value > patience
               select new Witness($"{new Vertex(free.Key)} has been temporarily free for {step - free.Value} cycles, and the bound is {patience}"),
            .. from level in _unshuffled
               let bound = view.Tuning.ShuffleRest(level.Key) + patience
               where step - level.Value.Step > bound
               select new Witness($"no matched edge of level {level.Key} has been shuffled for {step - level.Value.Step} cycles, and the bound is {bound}"),
        ];
        return late.Select(witness => new Violation(Expectations.Progress.Id, witness)).FirstOrDefault();
    }
}
