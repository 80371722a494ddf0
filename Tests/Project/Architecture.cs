using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using Dmpc.Tests.Support;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Dmpc.Tests.Project;

/// <summary>The arrows of docs/architecture.md, held on the compiled code.</summary>
public sealed class Architecture
{
    private const string Families = "Forest|Matching|BatchMatching|Levels|Reduction";

    /// <summary>What each library may use, beside Dmpc.Spec.</summary>
    private static readonly Dictionary<string, string[]> Arrows = new()
    {
        ["Dmpc.Spec"] = [],
        ["Dmpc.Core"] = [],
        ["Dmpc.Oracles"] = [],
        ["Dmpc.Formats"] = [],
        ["Dmpc.QuikGraph"] = ["Dmpc.Core"],
        ["Dmpc.Storage"] = ["Dmpc.Core"],
        ["Dmpc.Hosting"] = ["Dmpc.Core"],
        ["Dmpc.Checking"] = ["Dmpc.Core", "Dmpc.Oracles", "Dmpc.Formats"],
        ["Dmpc.Reports"] = ["Dmpc.Core", "Dmpc.Oracles", "Dmpc.Checking"],
        ["Dmpc.CommandLine"] = ["Dmpc.Core", "Dmpc.Oracles", "Dmpc.Formats", "Dmpc.Checking", "Dmpc.Reports", "Dmpc.Storage", "Dmpc.Hosting"],
    };

    private static readonly ArchUnitNET.Domain.Architecture Code = new ArchLoader().LoadAssemblies([.. Arrows.Keys.Select(Assembly.Load)]).Build();

    public static TheoryData<string> Libraries => [.. Arrows.Keys];

    public static TheoryData<string> AlgorithmFolders => [.. Families.Split('|')];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void ALibraryUsesOnlyThoseBelowIt(string library) => Assert.Empty(
        Assembly.Load(library).GetReferencedAssemblies().Select(used => used.Name!).Intersect(Arrows.Keys).Except([.. Arrows[library], "Dmpc.Spec"]));

    [Fact]
    public void TheSpecificationNeedsTheRuntimeAlone() =>
        Assert.All(Assembly.Load("Dmpc.Spec").GetReferencedAssemblies(), used => Assert.StartsWith("System.", used.Name));

    [Theory]
    [MemberData(nameof(AlgorithmFolders))]
    public void AnAlgorithmFolderUsesNeitherAnotherNorTheDoor(string family)
    {
        Apart(Folder(family), Folder(string.Join('|', Families.Split('|').Except([family])))).Check(Code);
        Types().That().ResideInNamespaceMatching(Folder(family)).Should().NotDependOnAny(TheDoor()).Check(Code);
    }

    [Fact]
    public void TheModelKnowsNoAlgorithmAndNotTheDoor()
    {
        Apart(Folder("Model"), Folder(Families)).Check(Code);
        Types().That().ResideInNamespaceMatching(Folder("Model")).Should().NotDependOnAny(TheDoor()).Check(Code);
    }

    /// <summary>The exceptions tell of section 6's conflict rules and jobs.</summary>
    [Fact]
    public void OnlyTheCatalogueNamesAnAlgorithm() => Types().That().ResideInNamespaceMatching(@"^Dmpc($|\.(Checking|Reports|Storage|Hosting|Cli))")
        .And().DoNotHaveFullNameMatching(@"\.(Catalogue|ConflictStory|MachineRoles|ExploreCommand)\b")
        .Should().NotDependOnAny(Types().That().ResideInNamespaceMatching(Folder(Families))).Check(Code);

    [Fact]
    public void OnlyTheDoorCreatesAndUpdatesTheMachinesOfAGraph()
    {
        static string[] Of(string type, params string[] methods) => Callers(member => member.DeclaringType.Name == type && methods.Contains(member.Name.Split('(')[0]));

        Assert.Equal(["GrowingGraph", "ReductionAlgorithm"], Of("Algorithm", "Start"));
        Assert.Equal(["Run`1"], Of("GrowingGraph", ".ctor", "Reserve", "Restart", "Isolate"));

        // The store repeats its log behind the door, before a run begins.
        Assert.Equal(["GrowingGraph", "JournalingEngine", "Restoration", "Run`1"], Of("GrowingGraph", "Insert", "Delete", "Drain", "Load", "Restore"));
        Assert.Equal(["GrowingGraph", "JournalingEngine", "LocalEngine"], Of("Engine", "Insert", "Delete", "Drain", "Preprocess"));
    }

    [Fact]
    public void NoListenerCallsBackIntoTheDoor()
    {
        var listeners = Arrows.Keys.SelectMany(library => Assembly.Load(library).GetTypes()).Where(typeof(RunListener).IsAssignableFrom).Select(type => type.Name).ToList();
        var callers = Callers(member => member.DeclaringType.Name == "Run`1" && !member.Name.StartsWith("get_", StringComparison.Ordinal));

        Assert.Contains("DynamicGraph`1", callers);
        Assert.Contains("Checker", listeners);
        Assert.Empty(callers.Intersect(listeners));
    }

    [Fact]
    public void TheRulesSeeAnArrowThatExists() => Assert.False(Apart(Folder("Forest"), Folder("Model")).HasNoViolations(Code));

    [Fact]
    public void EachFriendIsNamedInTheProjectsOwnFileWithItsReason()
    {
        var named = Directory.EnumerateFiles(Repository.Root, "Dmpc.*.csproj", SearchOption.AllDirectories)
            .SelectMany(path => XDocument.Load(path).Descendants("InternalsVisibleTo").Select(friend => (Project: Path.GetFileNameWithoutExtension(path), Friend: friend))).ToList();
        var compiled = Arrows.Keys.SelectMany(library => Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => (library, friend.AssemblyName)));

        Assert.All(named, entry => Assert.IsType<XComment>(entry.Friend.PreviousNode));
        Assert.Equal(compiled.ToHashSet(), named.Select(entry => (entry.Project, entry.Friend.Attribute("Include")!.Value)).ToHashSet());
    }

    private static string Folder(string names) => $@"^Dmpc\.({names})($|\.)";

    private static ArchUnitNET.Fluent.Syntax.Elements.Types.GivenTypesConjunction TheDoor() =>
        Types().That().ResideInNamespace("Dmpc").And().ResideInAssembly(typeof(Catalogue).Assembly);

    private static ArchUnitNET.Fluent.Syntax.Elements.Types.TypesShouldConjunction Apart(string users, string used) =>
        Types().That().ResideInNamespaceMatching(users).Should().NotDependOnAny(Types().That().ResideInNamespaceMatching(used));

    private static string[] Callers(Func<ArchUnitNET.Domain.IMember, bool> called) =>
    [
        .. Code.Types.SelectMany(type => type.Dependencies).OfType<ArchUnitNET.Domain.Dependencies.MethodCallDependency>()
            .Where(call => called(call.TargetMember)).Select(call => call.Origin.Name).Distinct().Order(StringComparer.Ordinal),
    ];
}
