namespace Dmpc.Tests.Properties.Claims;

/// <summary>The algorithms, with parameters under which their invariants bind on small graphs.</summary>
internal static class Variants
{
    public static Variant Components { get; } = Variant.Of("components");

    public static Variant Msf { get; } = Variant.Of("msf");

    public static Variant RoundedMsf { get; } = Msf with { Parameters = new() { Epsilon = 0.5 } };

    /// <summary>Small graphs have few heavy vertices at the paper's threshold.</summary>
    public static Variant Maximal { get; } = Variant.Of("maximal", ("heavy-threshold", "lowest"));

    public static Variant ThreeHalves { get; } = Variant.Of("three-halves", ("heavy-threshold", "lowest"));

    public static Variant BatchMaximal { get; } = Variant.Of("batch-maximal");

    public static Variant BatchThreeHalves { get; } = Variant.Of("batch-three-halves");

    /// <summary>Levels above 0 occur, and (e) and (f) bind.</summary>
    public static Variant TightLevels { get; } = Variant.Of("two-plus-eps", ("preset", "tight"));

    /// <summary>Jobs last for several updates.</summary>
    public static Variant SlowLevels { get; } = Variant.Of("two-plus-eps", ("preset", "slow"));

    public static Variant HdtComponents { get; } = Variant.Of("hdt-components");

    public static Variant HdtMsf { get; } = Variant.Of("hdt-msf");

    /// <summary>The same structures on plain arrays, which is quicker.</summary>
    public static Variant LocalHdtMsf { get; } = Variant.Of("hdt-msf", ("memory", "local"));

    public static Variant Solomon { get; } = Variant.Of("solomon");

    /// <summary>One of each way to store a graph.</summary>
    public static Variant[] OneOfEachKind => [Msf, Maximal, SlowLevels, Solomon];
}
