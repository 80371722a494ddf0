namespace Dmpc.Model;

/// <summary>A situation that tests must be seen to reach. Reporting one is free, and no machine can read the counts. Keep each in one static instance.</summary>
public sealed class HardCase(string id)
{
    /// <summary>Its name in the summaries, such as <c>deletion.repaired</c>.</summary>
    public string Id { get; } = id;

    /// <summary>The <see cref="Id"/>.</summary>
    public override string ToString() => Id;
}
