using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Dmpc.Mutation;

/// <param name="Id">Stryker's number, within the assembly.</param>
/// <param name="Among">How many mutants the scope has.</param>
internal sealed record Mutant(string Scope, string Assembly, int Id, string File, int Line, string Original, string Replacement, int Among = 0)
{
    public override string ToString() => $"{File}:{Line}: {Original} => {Replacement}";
}

/// <summary>Draws the mutants from Stryker's reports, and plants them in its assemblies.</summary>
internal static class Sample
{
    private const int Size = 150;

    public static readonly string[] Scopes = ["Spec", "Impl/Forest", "Impl/Matching", "Impl/BatchMatching", "Impl/Levels", "Impl/Reduction"];

    private static readonly string[] Assemblies = ["Dmpc.Spec", "Dmpc.Core"];

    /// <summary>
    /// All of Spec, and of each other scope the mutants with the lowest hashes. A hash is of the seed and the mutant's text,
    /// so an edit elsewhere keeps most of the sample.
    /// </summary>
    public static List<Mutant> Draw(string work, int seed) =>
    [
        .. Assemblies.SelectMany(assembly => Listed(work, assembly)).GroupBy(mutant => mutant.Scope).SelectMany(scope => scope
            .GroupBy(mutant => $"{seed} {mutant.File} {mutant.Original} {mutant.Replacement}")
            .SelectMany(alike => alike.Select((mutant, nth) => (mutant, hash: Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{alike.Key} {nth}"))))))
            .OrderBy(drawn => drawn.hash, StringComparer.Ordinal).Take(scope.Key == "Spec" ? int.MaxValue : Size)
            .Select(drawn => drawn.mutant with { Among = scope.Count() }))
            .OrderBy(mutant => mutant.File, StringComparer.Ordinal).ThenBy(mutant => mutant.Line).ThenBy(mutant => mutant.Id),
    ];

    /// <summary>Each drawn mutant asks <see cref="Switch"/> by its index. The others become the constant false, which the JIT drops.</summary>
    public static void Plant(string work, List<Mutant> mutants, string folder)
    {
        foreach (var assembly in Assemblies)
        {
            var indexes = mutants.Index().Where(drawn => drawn.Item.Assembly == assembly).ToDictionary(drawn => drawn.Item.Id, drawn => drawn.Index);
            using var resolver = new DefaultAssemblyResolver();
            resolver.AddSearchDirectory(AppContext.BaseDirectory);
            using var module = ModuleDefinition.ReadModule(Path.Combine(work, assembly + ".dll"), new() { AssemblyResolver = resolver });
            var isOn = module.ImportReference(typeof(Switch).GetMethod(nameof(Switch.IsOn)));
            var calls = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).SelectMany(method =>
            {
                Mono.Cecil.Rocks.MethodBodyRocks.SimplifyMacros(method.Body);
                return method.Body.Instructions.Where(step => step.Operand is MethodReference { Name: "IsActive", DeclaringType.Name: "MutantControl" });
            });
            var unplanted = indexes.Keys.ToHashSet();
            foreach (var call in calls)
            {
                var id = (int)call.Previous.Operand;
                unplanted.Remove(id);
                (call.Previous.Operand, call.OpCode, call.Operand) = indexes.TryGetValue(id, out var index) ? (index, OpCodes.Call, isOn) : (0, OpCodes.Nop, null);
            }

            if (unplanted.Count > 0)
            {
                throw new InvalidOperationException($"{assembly} lacks the mutants {string.Join(", ", unplanted)} of Stryker's report.");
            }

            // Stryker compiles for the debugger, which switches off the JIT's optimizer.
            module.Assembly.CustomAttributes.Remove(module.Assembly.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.Name == "DebuggableAttribute"));
            module.Write(Path.Combine(folder, assembly + ".dll"));
        }
    }

    /// <summary>Those that compile, but for changed strings. As in Stryker's own runs, a block is emptied only if it has no other mutant.</summary>
    private static IEnumerable<Mutant> Listed(string work, string assembly) =>
        from file in JsonSerializer.Deserialize<Report>(File.ReadAllText(Path.Combine(work, assembly, "reports", "mutation-report.json")), JsonSerializerOptions.Web)!.Files
        let path = Path.GetRelativePath(".", file.Key).Replace('\\', '/')
        let lines = file.Value.Source.Split('\n')
        let compiled = file.Value.Mutants.FindAll(entry => entry is { Status: not "CompileError", MutatorName: not "String mutation" })
        from scope in Scopes
        where path.StartsWith(scope + "/", StringComparison.Ordinal)
        from entry in compiled
        where entry.MutatorName != "Block removal mutation" || !compiled.Exists(other => other != entry && entry.Location.Contains(other.Location))
        select new Mutant(scope, assembly, entry.Id, path, entry.Location.Start.Line, OneLine(entry.Location.In(lines)), OneLine(entry.Replacement));

    private static string OneLine(string code) => string.Join(' ', code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private sealed record Report(Dictionary<string, SourceFile> Files);

    private sealed record SourceFile(string Source, List<Entry> Mutants);

    private sealed record Entry(int Id, string MutatorName, string Status, string Replacement, Location Location);

    private sealed record Place(int Line, int Column)
    {
        public long Order => ((long)Line << 32) + Column;
    }

    private sealed record Location(Place Start, Place End)
    {
        public bool Contains(Location other) => Start.Order <= other.Start.Order && other.End.Order <= End.Order;

        public string In(string[] lines) => string.Join(' ', [.. lines[(Start.Line - 1)..(End.Line - 1)], lines[End.Line - 1][..(End.Column - 1)]])[(Start.Column - 1)..];
    }
}
