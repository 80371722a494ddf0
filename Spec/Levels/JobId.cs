namespace Dmpc.Spec.Levels;

/// <summary>The four schedulers.</summary>
internal enum Schedule : byte
{
    Unmatch,
    Shuffle,
    Rise,
    Free,
}

/// <summary>A subscheduler, and one of the jobs that it runs side by side. Only a free subscheduler has more than slot 0.</summary>
internal readonly record struct JobId(Schedule Schedule, sbyte Level, short Slot = 0) : IFormattable
{
    /// <summary>The subscheduler's number: 0 for free-schedule at level 0, then four to a level.</summary>
    public int Subscheduler => IndexOf(Schedule, Level);

    /// <summary>For example rise-schedule[2].</summary>
    public string SubschedulerName => $"{Schedule.ToString().ToLowerInvariant()}-schedule[{Text.Of(Level)}]";

    public static int IndexOf(Schedule schedule, int level) => (4 * level) + (int)schedule - (int)Schedule.Free;

    public static JobId OfSubscheduler(int index) => new((Schedule)((index + 3) % 4), (sbyte)((index + 3) / 4));

    /// <summary>For example rise[2], or free[0]#3 for that subscheduler's third job.</summary>
    public override string ToString() => Schedule switch
    {
        Schedule.Unmatch => $"unmatch[{Text.Of(Level)}]",
        Schedule.Shuffle => $"shuffle[{Text.Of(Level)}]",
        Schedule.Rise => $"rise[{Text.Of(Level)}]",
        _ => $"free[{Text.Of(Level)}]#{Text.Of(Slot + 1)}",
    };

    public string ToString(string? format, IFormatProvider? formatProvider) => ToString();
}
