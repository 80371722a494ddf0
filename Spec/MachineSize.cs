namespace Dmpc.Spec;

/// <summary>An algorithm's machine size, S = c·⌈√max(N, N₀)⌉ words.</summary>
/// <param name="Factor">c, at most 64.</param>
/// <param name="SmallestInput">N₀, at most 1,024.</param>
public readonly record struct MachineSize(int Factor, int SmallestInput)
{
    /// <summary>S, for a graph of this size.</summary>
    public int Words(Capacity capacity) => Factor * Capacity.CeilingRoot(Math.Max(capacity.InputSize, SmallestInput));

    /// <summary>
    /// The machine size that placement should assume: <paramref name="machineWords"/> without the padding up to N₀,
    /// so that small graphs span several machines too.
    /// </summary>
    public long PlacementWords(Capacity capacity, int machineWords) =>
        (long)machineWords * Factor * capacity.Root / Words(capacity);
}
