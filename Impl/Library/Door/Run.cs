using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>What became of a record. All but the first two were ignored.</summary>
internal enum Effect
{
    /// <summary>A declaration or a query.</summary>
    None,
    Applied,
    SelfLoop,
    PresentEdge,
    AbsentEdge,
    PresentVertex,
    AbsentVertex,
}

/// <summary>A <see cref="Run{TVertex}"/> as its listeners see it, whatever its vertices are.</summary>
internal abstract class Run(RunPlan plan)
{
    public RunPlan Plan => plan;

    public Algorithm Algorithm => plan.Algorithm;

    public GrowingGraph Graph { get; protected init; } = null!;

    /// <summary>Null when the algorithm runs without machines.</summary>
    public Cluster? Cluster => (Graph.Engine.Core as ClusterEngine)?.Cluster;

    /// <summary>The current step: 0 is the starting graph, and queries are no steps.</summary>
    public long Step { get; protected set; }

    /// <summary>How many calls have brought many records at once.</summary>
    public long Batches { get; protected set; }

    /// <summary>What has ended the run, if anything was broken.</summary>
    public Violation? Violation { get; private set; }

    /// <summary>Whether a call is running, or has failed halfway.</summary>
    public bool InCall { get; protected set; }

    /// <summary>The ids of the vertices that exist, in no particular order.</summary>
    public abstract IEnumerable<int> Ids { get; }

    /// <inheritdoc cref="NameTable{TName}.IdsUsed"/>
    public abstract int IdsUsed { get; }

    public long Ignored => Effects.Skip((int)Effect.SelfLoop).Sum();

    protected long[] Effects { get; } = new long[Enum.GetValues<Effect>().Length];

    protected RunListener[] Listeners { get; init; } = [];

    public long Count(Effect effect) => Effects[(int)effect];

    public TListener? Listener<TListener>() => Listeners.OfType<TListener>().FirstOrDefault();

    /// <summary>A vertex as outputs spell it. The machines also hold ids that no vertex has yet.</summary>
    public string NameOf(int id) => id >= 0 && id < IdsUsed ? Text.Escape(TextOf(id)) : $"#{Text.Of(id)}";

    /// <summary>Takes note of a violation on its way out, and gives it the vertices' names. It is false, for an exception filter.</summary>
    public bool Blame(ViolationException error)
    {
        Violation ??= error.Violation;
        error.Name(NameOf);
        return false;
    }

    protected abstract string TextOf(int id);
}
