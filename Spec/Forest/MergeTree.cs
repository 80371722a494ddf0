namespace Dmpc.Spec.Forest;

/// <summary>The tree up which the machines merge their replacements for a batch's cuts. Each sender has at most one edge for a cut.</summary>
internal readonly record struct MergeTree(int MachineWords, int Cuts)
{
    private const int WordsPerEdge = 4, HeaderWords = 2;

    /// <summary>The senders that an inner machine takes.</summary>
    public int FanIn => MachineWords / ((WordsPerEdge * Cuts) + HeaderWords);

    /// <summary>The leader takes half as many, because its replies count as memory.</summary>
    public bool LeaderTakes(int senders) => senders <= FanIn / 2;

    public int Parents(int senders) => ((senders - 1) / FanIn) + 1;

    /// <summary>The rounds from this many senders to the leader. For a batch at the cap it grows as log N.</summary>
    public int Depth(int senders) => LeaderTakes(senders) ? 1 : 1 + Depth(Parents(senders));
}
