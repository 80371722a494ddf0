using System.Runtime.CompilerServices;

namespace Dmpc;

internal static class Hot
{
    /// <summary>
    /// Compiles a method optimized at once. The runtime's first, quick translation inlines nothing, so every access to memory
    /// would be several calls, and it stays in use for as long as some hundred thousand updates take.
    /// </summary>
    public const MethodImplOptions Path = MethodImplOptions.AggressiveOptimization;
}
