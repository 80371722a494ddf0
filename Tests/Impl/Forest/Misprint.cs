namespace Dmpc.Tests.Impl.Forest;

/// <summary>The one rule that a <see cref="PrintedForest"/> takes as printed, by its entry in docs/errata.md.</summary>
public enum Misprint
{
    None,
    A1,
    A2,
    A3,
    A4,
    A5,
    A6ShiftingX,
    A6SparingX,
    A7,
    A8,
    A9,
    A11,
    A12,
}
