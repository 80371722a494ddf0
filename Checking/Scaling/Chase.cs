using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>
/// A fixed order that defeats any deterministic choice of a mate. It is learnt on a star, by always deleting the hub's matched edge under one seed,
/// and then played under another. A choice that ignores the seed loses its mate every time again, and a random one about ln n times.
/// </summary>
internal static class Chase
{
    private const int Leaves = 400;

    /// <summary>Between two deletions, time for an algorithm that puts its work off.</summary>
    private const int MostIdleUpdates = 200;

    public static Violation? Run(Algorithm algorithm, long seed)
    {
        try
        {
            var order = Learn(algorithm, seed);
            using var run = Star(algorithm, unchecked(seed + 1));
            var hits = 0;
            foreach (var update in order)
            {
                hits += update.First == 0 && run.Graph.Solution.ContainsKey(new(update.First, update.Second)) ? 1 : 0;
                run.Apply(update);
            }

            return hits <= Leaves / 8 ? null
                : new(Expectations.Unforeseeable.Id, new Witness($"{hits} of the {Leaves} deletions at a hub took its matched edge, in an order that was fixed beforehand"));
        }
        catch (ViolationException error)
        {
            return error.Violation;
        }
    }

    private static List<Update<int>> Learn(Algorithm algorithm, long seed)
    {
        using var run = Star(algorithm, seed);
        List<Update<int>> order = [];
        for (var (deleted, idle, toggles) = (0, 0, 0); deleted < Leaves;)
        {
            var mate = run.Graph.Solution.Keys.Where(edge => edge.U == 0).Select(edge => edge.V).FirstOrDefault();
            order.Add(mate != 0 ? Update.Delete(0, mate) : toggles++ % 2 == 0 ? Update.Insert(Leaves + 1, Leaves + 2) : Update.Delete(Leaves + 1, Leaves + 2));
            run.Apply(order[^1]);
            (deleted, idle) = mate != 0 ? (deleted + 1, 0) : (deleted, idle + 1);
            if (idle > MostIdleUpdates)
            {
                throw new ViolationException(new Violation(Expectations.Progress.Id, new Witness($"a hub with free neighbours has had no mate for {idle} updates")));
            }
        }

        return order;
    }

    private static Run<int> Star(Algorithm algorithm, long seed)
    {
        var plan = new RunPlan(algorithm) { Parameters = new() { Seed = seed }, Capacity = new(Leaves + 3, Leaves + 1) };
        var run = new Run<int>(plan, NamedGraph.Numbered(Leaves + 3, Enumerable.Range(1, Leaves).Select(leaf => new WeightedEdge(new(0, leaf), 1))));
        run.Start();
        return run;
    }
}
