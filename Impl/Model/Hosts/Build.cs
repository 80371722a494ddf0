using Dmpc.Spec;

namespace Dmpc.Model;

internal static class Build
{
    /// <summary>
    /// Changes with the code of the machines. Their words mean the same only under one stamp, and since the compiler
    /// derives it, nobody has to remember to raise a version.
    /// </summary>
    public static string Stamp => $"{typeof(Machine).Module.ModuleVersionId:N}{typeof(Edge).Module.ModuleVersionId:N}";
}
