using System.Reflection;
using Dmpc.Oracles;
using Dmpc.Spec;
using FsCheck;
using static Dmpc.Tests.Properties.Claims.Variants;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>Every invariant has a property, and a property can fail.</summary>
public sealed class Coverage
{
    private static readonly Config Seeded = Config.QuickThrowOnFailure.WithReplay(1, 1).WithMaxTest(20).WithMaxRejected(20).WithEndSize(20);

    [Fact]
    public void EveryInvariantHasAProperty()
    {
        // The library shows no machine's memory, levels or messages, so these are left to the meter and the checker.
        var limits = Limits.All.Select(limit => limit.Id).Except([Limits.Memory, Limits.TotalMemory, Limits.SavedLength, Limits.Rises, Limits.PaidWork, Limits.RunningJobs]);
        var ids = Invariants.All.Concat(Oracle.Invariants).Select(invariant => invariant.Id).Concat(limits);

        var claimed = typeof(Family).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(Family))).SelectMany(IdsOf);

        Assert.Equal(ids.Order(), claimed.Distinct().Order());
    }

    [Fact]
    public void AClaimThatNeverBindsFails() =>
        Assert.Contains("exhausted", Assert.ThrowsAny<Exception>(() => Check.One(Seeded, new Planted().NeverBinds())).Message);

    [Fact]
    public void AFalseClaimFailsWithItsWitness() =>
        Assert.Contains("is lighter than a tree edge", Assert.ThrowsAny<Exception>(() => Check.One(Seeded.WithStartSize(60).WithEndSize(60), new Planted().IsFalse())).ToString());

    /// <summary>Asking for a property runs none of its cases.</summary>
    private static List<string> IdsOf(Type type)
    {
        var family = (Family)Activator.CreateInstance(type)!;
        foreach (var method in type.GetMethods().Where(method => method.GetCustomAttribute<ClaimAttribute>() is { Skip: null }))
        {
            method.Invoke(family, []);
        }

        return family.Claimed;
    }

    private sealed class Planted : Family
    {
        public Property NeverBinds() => Holds("forest.acyclic", [Components], _ => false);

        public Property IsFalse() => Holds("forest.minimum", [new(new Impostor("components", _ => Msf.Algorithm.Specify(new())), new())], _ => true);
    }
}
