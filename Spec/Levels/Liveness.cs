namespace Dmpc.Spec.Levels;

/// <summary>What has to happen in the end, under every schedule that lets each job go on. The third promise is <see cref="SchedulingInvariants.Drained"/>.</summary>
internal static class Liveness
{
    public static Requirement Handled { get; } = new("liveness.queued-handled", "Every queued vertex is handled in the end.", "§6.1");

    public static Requirement Granted { get; } = new("liveness.claims-granted", "Jobs do not refuse each other's claims for ever.", "§6.2");

    public static IReadOnlyList<Requirement> All { get; } = [Handled, Granted];

    /// <summary>The fair cycles that count as for ever. It is less than a drain may take, so that an endless drain is blamed on its cause.</summary>
    public static long Patience(Capacity capacity, Tuning tuning) => LevelsSpecification.DrainCycles(capacity, tuning) / 2;
}
