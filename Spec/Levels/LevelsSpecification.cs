using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Levels;

/// <summary>The promises of section 6: row 3 of the paper's Table 1, with its constants.</summary>
internal static class LevelsSpecification
{
    public const int Rounds = 64;

    public static MachineSize MachineSize { get; } = new(Factor: 64, SmallestInput: 1024);

    public static Specification For(double epsilon) => new(
        Problem.Matching,
        $"an almost-maximal matching: maximum ≤ 2·size + temporarily free, so within 2+ε while those are at most ε·size (ε = {Text.Of(epsilon)})",
        [
            GraphInvariants.Stored, .. MatchingInvariants.Valid,
            SchedulingInvariants.SingleOwner, SchedulingInvariants.Cover, SchedulingInvariants.Queues,
            LevelInvariants.MatchedLevel, LevelInvariants.EqualLevels, LevelInvariants.Bottom, LevelInvariants.Orientation,
            StorageInvariants.Lists, StorageInvariants.Samples,
            LevelInvariants.Support, LevelInvariants.LowNeighbours, SchedulingInvariants.Drained,
        ])
    { HasFigures = true };

    /// <summary>
    /// In a round, each job has one batch being read and one being filed. An edge of a batch involves at most 8 machines,
    /// and each of its ends may report to every rise subscheduler. With the default Δ′ = log² n this is O(log³ n) machines and O(log⁴ n) words,
    /// unless the cluster has less.
    /// </summary>
    public static CostBound UpdateBound(Tuning tuning, int machines, int machineWords)
    {
        var edges = (long)Tuning.JobsUpTo(tuning.TopLevel) * (Tuning.BatchOf(Math.Max(tuning.Delta, tuning.DeltaPrime)) + 1);
        return new CostBound(Rounds, (int)Math.Min(8 * edges, machines), Math.Min(8 * (tuning.TopLevel + 8) * edges, (long)machines * machineWords));
    }

    /// <summary>
    /// The accounting behind that bound, for the rounds of one turn. The update itself is one edge. An edge that is filed involves its home and two
    /// machines at each end, and each end may report to its own three subschedulers and to every one that raises. A job moves at most three vertices.
    /// </summary>
    public static (long Machines, long Words) TurnBound(Tuning tuning, int jobs, int edges)
    {
        var ends = (2L * (edges + 1)) + (3L * jobs);
        return (2 + Math.Min(ends * (tuning.TopLevel + 3), Tuning.SubschedulersUpTo(tuning.TopLevel)) + (5L * (edges + 1)) + (3L * jobs), ends * 2 * (tuning.TopLevel + 6));
    }

    /// <summary>The most changes of level that a turn's start carries: three of each job that ran before it, and two of the update.</summary>
    public static int LevelChanges(int jobs) => (3 * jobs) + 2;

    /// <summary>A vertex takes 4 words, and an edge at most 12 with its two list entries. The arbiter and the subschedulers may be full.</summary>
    public static long TotalWords(Capacity capacity, Tuning tuning, int machines, int machineWords) =>
        (4L * capacity.Vertices) + (12L * capacity.Edges) + (8L * machines) + ((1L + Tuning.SubschedulersUpTo(tuning.TopLevel)) * machineWords);

    /// <summary>The most update cycles that a drain may take. It is no constant: with Δ = 1, a cycle reads one edge per job.</summary>
    public static long DrainCycles(Capacity capacity, Tuning tuning) => 16L * (tuning.TopLevel + 2) * (capacity.InputSize + 1);
}
