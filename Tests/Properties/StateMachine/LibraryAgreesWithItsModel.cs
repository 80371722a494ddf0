using System.Reflection;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Every public operation under every algorithm. A suite fails too if some command never had its effect.</summary>
public sealed class LibraryAgreesWithItsModel(ITestOutputHelper output)
{
    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    public static TheoryData<string> WithLocalMemory =>
        [.. Catalogue.BuiltIn.Where(algorithm => algorithm.Settings.Any(setting => setting.Name == "memory")).Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void OnMachines(string name)
    {
        var algorithm = Catalogue.BuiltIn.Named(name);
        Agrees([.. algorithm.TestParameters.Select(parameters => new Variant(algorithm, parameters))], runs: 8);
    }

    [Theory]
    [MemberData(nameof(WithLocalMemory))]
    public void OnLocalMemory(string name) => Agrees([Variant.Of(name, ("memory", "local"))], runs: 6);

    [Fact]
    public void EveryPublicMethodHasToShowAnEffect()
    {
        Type[] library = [typeof(DynamicGraph<int>), typeof(DynamicForest<int>), typeof(DynamicMatching<int>), typeof(SavedGraph<int>)];
        var methods = library.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)).Where(method => !method.IsSpecialName);
        var required = Catalogue.BuiltIn.SelectMany(algorithm => Required(Variant.Of(algorithm.Name)));

        Assert.Equal(methods.Select(method => method.Name).Distinct().Order(), required.Select(effect => effect.Split(':')[0]).Distinct().Order());
    }

    private static string[] Required(Variant variant) =>
    [
        "Insert: a new edge", "Insert: no change", "Delete: an edge of the solution", "Delete: an absent edge", "AddVertex: a new one", "RemoveVertex: one with edges",
        "Load: edges", "Load: refused", "Apply: a change", "Apply: a rebuild for more vertices", "ApplyBatch: edges leave and enter",
        "Group: changes", "ChangesAfter: changes", "BackUp: with edges", "Dispose: after growth",
        .. variant.Metered ? ["Apply: a rebuild for more edges"] : Array.Empty<string>(),
        .. variant.Algorithm.Name == "two-plus-eps" ? ["Drain: work put off"] : Array.Empty<string>(),
        .. variant.Problem == Problem.Matching
            ? (string[])["Drain: with edges", "OpenMatching: with edges"]
            : ["Insert: a lower weight", "IsBridge: an edge on a cycle", "OpenForest: with edges"],
        .. Question.For(forest: variant.Problem != Problem.Matching).SelectMany(question => question.Effects),
    ];

    private void Agrees(IReadOnlyList<Variant> variants, int runs)
    {
        var machine = new LibraryMachine(variants);
        machine.Run(Depth.Cases(runs), Depth.Seed);

        output.WriteLine(string.Join("; ", machine.Effects));
        Assert.Empty(Required(variants[0]).Except(machine.Effects.Keys));
    }
}
