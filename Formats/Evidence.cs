namespace Dmpc.Formats;

internal enum Sureness
{
    /// <summary>It is tried if nothing else fits, so that its errors are the ones shown.</summary>
    Possible,

    /// <summary>The content fits, as it could by chance.</summary>
    Plausible,

    /// <summary>An edge list would hardly fit so well.</summary>
    Likely,

    /// <summary>The file announces its format.</summary>
    Certain,
}

/// <summary>What speaks for reading an input in some format.</summary>
/// <param name="Why">A clause, as in "the first record starts with a sign".</param>
/// <param name="Option">What selects this reading, if --format alone does not.</param>
internal sealed record Evidence(Sureness Sureness, string Why, string? Option = null)
{
    /// <summary>A warning, if the input is read so for want of anything better.</summary>
    public string? Doubt { get; init; }

    public static Evidence? Certain(bool holds, string why) => holds ? new(Sureness.Certain, why) : null;
}
