using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Model;

/// <summary>Machines have no way to each other but messages.</summary>
public sealed class IsolationTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    /// <summary>The one exception is the table from tags to message types, which only error messages and traces read.</summary>
    [Fact]
    public void NoStaticStateCanChange() => Assert.Equal(["MessageTypes.Known"], MutableStatics(typeof(Machine).Assembly.GetTypes()));

    [Fact]
    public void StaticStateIsNoticed() => Assert.Equal(["Leaky.Cells", "Leaky.Counter"], MutableStatics([typeof(Leaky)]));

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void MachinesShareNothingThatCanChange(string name)
    {
        var path = Enumerable.Range(0, 40).Select(vertex => Update.Insert(Text.Of(vertex), Text.Of(vertex + 1), vertex));
        List<Cluster> clusters = [];
        var surroundings = new Surroundings
        {
            CreateCluster = (deployment, meter, options) =>
            {
                clusters.Add(new LocalCluster(deployment.Plan, meter, options));
                return clusters[^1];
            },
        };
        using var run = new Run<string>(new RunPlan(Catalogue.BuiltIn.Named(name)) { Surroundings = surroundings }, NamedGraph.Of([.. path]), new Checker(CheckMode.Every));
        run.Start();
        run.Apply(Update.Insert("0", "40"));
        run.Apply(Update.Delete("7", "8"));

        Assert.True(clusters[^1].Plan.Machines > 1);
        Assert.Empty(Shared(clusters[^1].Inspect()));
    }

    [Fact]
    public void SharedMemoryAndForeignMachinesAreNoticed()
    {
        var common = new List<int>();
        var neighbour = new Holder(null);

        Assert.Contains(common, Shared([new Holder(common), new Holder(Tuple.Create(common))]));
        Assert.Contains(neighbour, Shared([new Holder(new Func<long[]>(neighbour.Save))]));
    }

    private static IEnumerable<string> MutableStatics(IEnumerable<Type> types) =>
        from type in types
        where !IsGenerated(type)
        from field in type.GetFields(Declared | BindingFlags.Static)
        where !field.IsLiteral
        where !field.IsInitOnly || (type.ContainsGenericParameters ? !field.FieldType.IsPrimitive : Reachable(field.GetValue(null)).Any(CanChange))
        let name = $"{type.Name}.{field.Name}"
        orderby name
        select name;

    private static bool IsGenerated(Type? type) => type is not null && (type.IsDefined(typeof(CompilerGeneratedAttribute)) || IsGenerated(type.DeclaringType));

    /// <summary>The machines that another one refers to, and the changeable objects that two of them reach.</summary>
    private static List<object> Shared(IReadOnlyList<Machine> machines)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return
        [
            .. from machine in machines
               from part in Reachable(machine)
               where part is Machine ? !ReferenceEquals(part, machine) : CanChange(part) && !seen.Add(part)
               select part,
        ];
    }

    /// <summary>Every object that fields lead to, short of the host.</summary>
    private static IEnumerable<object> Reachable(object? root)
    {
        var reached = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object?>([root]);
        while (pending.TryPop(out var part))
        {
            if (part is null or string or INetwork or MemberInfo or Pointer || part.GetType().IsPrimitive || !reached.Add(part))
            {
                continue;
            }

            var next = part switch
            {
                Delegate call => call.GetInvocationList().Select(one => one.Target).Where(target => target is not null && FieldsOf(target.GetType()).Any()),
                IEnumerable items when part is Array || IsReadOnlyList(part) => items.Cast<object?>(),
                _ => FieldsOf(part.GetType()).Select(field => field.GetValue(part)),
            };
            next.ToList().ForEach(pending.Push);
        }

        return reached.Where(part => !part.GetType().IsValueType);
    }

    /// <summary>C# cannot mark a captured constructor parameter (a field named &lt;name&gt;P) read-only, so those pass.</summary>
    private static bool CanChange(object part) => part switch
    {
        Array array => array.Length > 0,
        Delegate => false,
        _ => !IsReadOnlyList(part) && FieldsOf(part.GetType()).Any(field => !field.IsInitOnly && !field.Name.EndsWith(">P", StringComparison.Ordinal)),
    };

    /// <summary>What a collection expression makes for a read-only interface.</summary>
    private static bool IsReadOnlyList(object part) => part is IList { IsReadOnly: true } && IsGenerated(part.GetType());

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));

    private static class Leaky
    {
        public static readonly int[] Cells = [1];
        public static readonly IReadOnlyList<int> Constants = [1, 2];
        public static int Counter = 1;
    }

    private sealed class Holder(object? held) : Machine
    {
        public object? Held { get; } = held;

        protected override int StateWords => 0;

        public override void Receive(Inbox inbox) => throw inbox[0].Unexpected();

        protected override void Transfer(Archive archive)
        {
        }
    }
}
