namespace Dmpc.Model;

/// <summary>A situation that tests must be seen to reach. Reporting one is free, and no machine can read the counts.</summary>
internal sealed class HardCase(string id)
{
    public string Id { get; } = id;

    public override string ToString() => Id;
}
