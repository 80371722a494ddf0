using Dmpc.Spec;

namespace Dmpc.Model;

internal static class Build
{
    /// <summary>
    /// Changes with the code of an algorithm's machines. Their words mean the same only under one stamp, and since the compiler
    /// derives it, nobody has to remember to raise a version.
    /// </summary>
    public static string StampOf(Algorithm algorithm) =>
        string.Concat(((Type[])[typeof(Machine), typeof(Edge), algorithm.GetType()]).Select(type => $"{type.Module.ModuleVersionId:N}").Distinct());
}
