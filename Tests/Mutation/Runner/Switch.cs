using System.Diagnostics;

namespace Dmpc.Mutation;

/// <summary>What the planted assemblies ask at each mutant.</summary>
public static class Switch
{
    internal const int None = -1;

    internal static int Active { get; set; } = None;

    /// <summary>While this is set, it counts how often each mutant is reached.</summary>
    internal static long[]? Hits { get; set; }

    /// <summary>The mutants that were counted inside a static constructor of the product, which a process runs only once.</summary>
    internal static bool[] Static { get; set; } = [];

    public static bool IsOn(int mutant)
    {
        if (Hits is { } hits && hits[mutant]++ == 0)
        {
            NoteCaller(mutant);
        }

        return mutant == Active;
    }

    private static void NoteCaller(int mutant) => Static[mutant] |= new StackTrace().GetFrames()
        .Any(frame => frame.GetMethod() is { Name: ".cctor", Module.Name: not "Dmpc.Tests.dll" });
}
