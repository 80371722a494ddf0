namespace Dmpc.Model;

/// <summary>The hard cases that all batching algorithms share.</summary>
internal static class BatchCases
{
    public static readonly HardCase Cancelled = new("batch.updates-cancel");
    public static readonly HardCase AtCap = new("batch.at-the-cap");
    public static readonly HardCase DirectSpread = new("batch.spread-direct");
    public static readonly HardCase RelayedSpread = new("batch.spread-relayed");

    public static IReadOnlyList<HardCase> All { get; } = [Cancelled, AtCap, DirectSpread, RelayedSpread];
}
