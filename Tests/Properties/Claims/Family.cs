using Dmpc.Checking;
using Dmpc.Oracles;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>
/// The properties of one family of invariants. A case counts only if it has a moment at which the claim binds, such as one with a heavy vertex.
/// Other cases are discarded, so FsCheck fails a property that is true only for want of such moments.
/// </summary>
public abstract class Family
{
    /// <summary>The ids of the properties that have been asked for.</summary>
    internal List<string> Claimed { get; } = [];

    /// <summary>The invariant of this id, as each algorithm specifies it, holds after every call.</summary>
    private protected Property Holds(string id, Variant[] variants, Func<Moment, bool> binds, Playing? playing = null) => Always(id, variants, binds, moment =>
    {
        var specification = moment.Graph.Specification;
        var violation = specification.Invariants.Concat(Oracle.Comparisons(specification)).Single(invariant => invariant.Id == id).Check(moment.Snapshot);
        Assert.True(violation is null, violation?.ToString());
    }, playing);

    /// <summary>An assertion holds after every call, from the empty graph or from a loaded one.</summary>
    private protected Property Always(string id, Variant[] variants, Func<Moment, bool> binds, Action<Moment> assert, Playing? playing = null)
    {
        Claimed.Add(id);
        playing ??= new();
        return Prop.ForAll(GraphArbitraries.UpdatesOver(vertex => vertex, onlyValid: false), Gen.Elements(0, 24).ToArbitrary(), Gen.Choose(1, 1000).ToArbitrary(), (sequence, loaded, seed) =>
        {
            bool Binds(Variant variant) => playing.Moments(variant.Seeded(seed), sequence, loaded).Aggregate(false, (bound, moment) =>
            {
                assert(moment);
                return bound || binds(moment);
            });

            return true.When(playing.Suits(sequence) && variants.Count(Binds) == variants.Length);
        });
    }
}
