namespace Dmpc.Model;

/// <summary>Work that a machine does a step at a time, and whose speed an exploration may choose: see <see cref="Machine.Stalls"/>.</summary>
public sealed class BackgroundJob
{
    /// <summary>Describes a job. It holds no state, so it is no part of what a machine saves.</summary>
    /// <param name="name">Tells it from the machine's other jobs, in schedules and stories. It is one word.</param>
    /// <param name="rateInvariants">The ids of the invariants that hold only if this job never stalls.</param>
    /// <exception cref="ArgumentException">The name is empty, or has white space.</exception>
    public BackgroundJob(string name, params IReadOnlyList<string> rateInvariants)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(rateInvariants);
        Name = name.Any(char.IsWhiteSpace) ? throw new ArgumentException($"A job's name is one word, not '{name}'.", nameof(name)) : name;
        RateInvariants = rateInvariants;
    }

    /// <summary>Tells it from the machine's other jobs.</summary>
    public string Name { get; }

    /// <summary>The ids of the invariants that an exploration no longer checks once this job has stalled.</summary>
    public IReadOnlyList<string> RateInvariants { get; }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
