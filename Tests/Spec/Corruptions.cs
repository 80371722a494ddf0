using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Spec;

/// <summary>A way to spoil a valid state so that one predicate fails.</summary>
/// <param name="Says">A part of the witness, with vertices by id.</param>
internal sealed record Corruption(string Invariant, string Says, Func<StateView, StateView> Apply)
{
    /// <summary>
    /// Set where the predicates before this one imply it, so that one of them has to fail too.
    /// Otherwise the corruption must get past them all.
    /// </summary>
    public bool Implied { get; init; }

    public static Corruption Of<TView>(string invariant, string says, Func<TView, StateView> apply)
        where TView : StateView =>
        new(invariant, says, state => apply((TView)state));
}

/// <summary>The corruptions of one family of algorithms. Every subclass is found by reflection.</summary>
internal abstract class Corruptions
{
    public static IReadOnlyList<Corruptions> Families { get; } =
    [
        .. typeof(Corruptions).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Corruptions)) && !type.IsAbstract)
            .Select(type => (Corruptions)Activator.CreateInstance(type)!),
    ];

    /// <summary>The run that leads to the valid state. Vertices get their ids in the order in which they first appear.</summary>
    public abstract IReadOnlyList<Update<string>> Updates { get; }

    /// <summary>Each is tried under every covered specification that has its invariant.</summary>
    public abstract IReadOnlyList<Corruption> All { get; }

    public abstract bool Covers(Algorithm algorithm);
}
