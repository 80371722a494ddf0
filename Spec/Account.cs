namespace Dmpc.Spec;

/// <summary>What the meter saw between two states that one update separates.</summary>
/// <param name="Deleted">The edge that the update deleted, if it did.</param>
/// <param name="Queries">Those that came before the update.</param>
/// <param name="Declared">The further updates that the machines said it counts as.</param>
/// <param name="Rounds">Of the update and the queries.</param>
internal readonly record struct Posting(Edge? Deleted, long Queries, long Declared, long Rounds);

/// <summary>
/// The accounting behind an amortized bound, for <see cref="Limits.PaidWork"/>. Each update earns units of work for what differs between
/// the states before and after it, and its rounds are taken from the balance. Nothing that the algorithm says of itself earns anything.
/// </summary>
/// <param name="unit">The rounds that a unit pays for.</param>
internal abstract class Account(long unit)
{
    private StateView? _before;

    /// <summary>In rounds.</summary>
    public long Balance { get; private set; }

    /// <summary>Starts afresh from a state whose past is unknown.</summary>
    public void Open(StateView state) => (_before, Balance) = (state, unit * Owed(state));

    /// <param name="after">It meets the algorithm's invariants.</param>
    public Violation? Post(Posting posting, StateView after)
    {
        var violation = Earn(_before!, posting, after, out var units);
        (_before, Balance) = (after, Balance + (unit * units) - posting.Rounds);
        return violation ?? (Balance >= 0 ? null : new(
            Limits.PaidWork, new Witness($"the update took {posting.Rounds} rounds and has changed enough to pay for {unit * units}, which overdraws the savings by {-Balance}")));
    }

    protected static Violation? Overstated(Posting posting, long updates) =>
        posting.Declared < updates ? null : new(Limits.PaidWork, new Witness($"the update is said to count as {posting.Declared + 1}, and its edge allows {updates}"));

    /// <summary>The units of work that earlier updates may have paid for and put off.</summary>
    protected abstract long Owed(StateView state);

    protected abstract Violation? Earn(StateView before, Posting posting, StateView after, out long units);
}
