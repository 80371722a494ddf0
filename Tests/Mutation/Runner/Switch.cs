using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Dmpc.Mutation;

/// <summary>What the planted assemblies ask at each mutant.</summary>
public static class Switch
{
    internal const int None = -1;

    internal static int Active { get; set; } = None;

    /// <summary>How often the active mutant may yet be reached. Below 0, reaching any mutant throws.</summary>
    internal static long Patience { get; set; }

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

        return (mutant == Active || Patience < 0) && Proceed();
    }

    /// <summary>Ends a loop or a recursion with an exception, which saves starting a new process.</summary>
    private static bool Proceed()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return --Patience >= 0 ? true : throw new TimeoutException("The mutant hangs.");
    }

    private static void NoteCaller(int mutant) => Static[mutant] |= new StackTrace().GetFrames()
        .Any(frame => frame.GetMethod() is { Name: ".cctor", Module.Name: not "Dmpc.Tests.dll" });
}
