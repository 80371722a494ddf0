using Dmpc.Checking.Properties;

namespace Dmpc.Checking;

/// <summary>What an implementation shows after each update.</summary>
public enum Reporting
{
    /// <summary>Every edge of the solution: <see cref="IImplementation.Solution"/>.</summary>
    Solution,

    /// <summary>The edges that entered and left: <see cref="IImplementation.TakeChanges"/>. On large cases this is the quickest to judge in full.</summary>
    Changes,

    /// <summary>The number of edges in a spanning forest or a matching: <see cref="IImplementation.Total"/>. A matching's is held to its ratio only.</summary>
    Size,

    /// <summary>The weight of a minimum spanning forest: <see cref="IImplementation.Total"/>.</summary>
    Weight,
}

/// <summary>The weights that an implementation of a minimum spanning forest can take.</summary>
[Flags]
public enum WeightKinds
{
    /// <summary>Any finite number.</summary>
    Any = 0,

    /// <summary>Above 0.</summary>
    Positive = 1,

    /// <summary>Integers, which fit 32 bits.</summary>
    Whole = 2,

    /// <summary>No two edges that are present together weigh the same.</summary>
    Distinct = 4,
}

/// <summary>The cases that <see cref="Guarantee"/> tries. A value out of range throws an <see cref="ArgumentOutOfRangeException"/>.</summary>
public sealed record CheckOptions
{
    /// <summary>How many cases to try. Null is 200 within a minute, or as many as fit a given <see cref="Time"/>.</summary>
    public int? Cases { get; init => field = Valid(value, value is not < 1); }

    /// <summary>No case starts after this time, and the cases are sized to fit it.</summary>
    public TimeSpan? Time { get; init => field = Valid(value, !(value <= TimeSpan.Zero)); }

    /// <summary>The same seed gives the same cases, to an implementation that is fast enough for them.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Vertices lie below this, which is from 2 to 10,000,000. Null is 4,000, or 2,000 for an algorithm on the machines.</summary>
    public int? MaxVertices { get; init => field = Valid(value, value is not (< 2 or > CaseSize.MostVertices)); }

    /// <summary>The most updates in a case. Null is 30,000, or 10,000 for an algorithm on the machines.</summary>
    public int? MaxUpdates { get; init => field = Valid(value, value is not < 1); }

    /// <summary>The ε of the guarantee, where it has one.</summary>
    public double? Epsilon { get; init; }

    /// <summary>The weights that the implementation can take.</summary>
    public WeightKinds Weights { get; init => field = Valid(value, (value & ~(WeightKinds.Positive | WeightKinds.Whole | WeightKinds.Distinct)) == 0); }

    /// <summary>What the implementation shows after each update.</summary>
    public Reporting Reporting { get; init => field = Valid(value, Enum.IsDefined(value)); }

    internal Trials Trials(CaseSize usual) => new(Cases ?? (Time is null ? Properties.Trials.UsualCases : long.MaxValue), Seed)
    {
        Time = Time ?? (Cases is null ? Properties.Trials.UsualTime : TimeSpan.MaxValue),
        Limits = usual.With(MaxVertices, MaxUpdates),
    };

    private static T Valid<T>(T value, bool valid, [System.Runtime.CompilerServices.CallerMemberName] string option = "") =>
        valid ? value : throw new ArgumentOutOfRangeException(option, value, $"{option} is out of range.");
}
