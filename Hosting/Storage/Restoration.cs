using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>Brings a stored state back onto machines.</summary>
internal static class Restoration
{
    /// <summary>The parameters of a stored run. Those that are asked for have to agree with them, and the others may be left out.</summary>
    /// <exception cref="ParameterException">The file is another algorithm's, or has other parameters.</exception>
    public static Parameters Agree(string path, Head head, Algorithm algorithm, Parameters asked, bool seedAsked)
    {
        var stored = head.Parameters;
        if (head.Algorithm != algorithm.Name)
        {
            throw new ParameterException($"the state file '{path}' holds a run of {head.Algorithm}, not of {algorithm.Name}");
        }

        (string Name, object? Asked, object? Stored)[] choices =
        [
            ("seed", seedAsked ? asked.Seed : null, stored.Seed),
            ("epsilon", asked.Epsilon, stored.Epsilon),
            ("machine-words", asked.MachineWords, stored.MachineWords),
            .. asked.Settings.Select(setting => (setting.Key, setting.Value, stored.Settings.GetValueOrDefault(setting.Key))),
        ];
        return Array.Find(choices, choice => choice.Asked is not null && !choice.Asked.Equals(choice.Stored)) is ({ } name, var given, var kept)
            ? throw new ParameterException(FormattableString.Invariant(
                $"the state file '{path}' was made with {(kept is null ? $"the default {name}" : FormattableString.Invariant($"{name} {kept}"))}; leave out {name} {given} to go on with it"))
            : stored;
    }

    /// <summary>Fills a new graph, and leaves as its changes whatever sets its solution apart from the stored one.</summary>
    /// <returns>Why it had to be rebuilt from the edges, or null if the images served.</returns>
    public static string? Fill(GrowingGraph graph, StoredState stored, string stamp)
    {
        var reason = stored.Images.Count == 0 ? "it has no machine images" : stored.Head.Stamp != stamp ? "its machine images are from another build" : null;
        if (reason is null)
        {
            graph.Restore(stored.Images, stored.Head.SavedRounds, stored.CheckpointSolution, stored.Head.EdgeCount);
            JournalingEngine.Replay(stored.Log, graph);
            graph.Ledger.ForgetOperations();
        }
        else
        {
            graph.Load([.. stored.Edges]);
        }

        var promised = stored.Solution();
        graph.Announce(
        [
            .. promised.Where(pair => !graph.Solution.ContainsKey(pair.Key)).Select(pair => new Change(pair.Key, pair.Value, Entered: false)),
            .. graph.Solution.Where(pair => !promised.ContainsKey(pair.Key)).Select(pair => new Change(pair.Key, pair.Value, Entered: true)),
        ]);
        return reason;
    }
}
