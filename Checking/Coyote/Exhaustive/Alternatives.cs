using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote.Exhaustive;

/// <summary>
/// What is worth trying at each choice point. Most orders of an inbox make no difference. To find those that do, a copy of the machine
/// gets each order, under every stall and draw, and orders that leave the same state and send the same messages count as one.
/// </summary>
internal sealed class Alternatives(Scenario scenario, IExplorable? hints) : INetwork
{
    private const int MostMessages = 8;
    private const int MostValues = 64;

    private readonly Dictionary<UInt128, int[][]> _orders = [];
    private readonly Dictionary<int, IReadOnlyList<int>> _draws = [];
    private readonly Digest _digest = new();
    private readonly Mailbag _sent = new();
    private readonly Odometer _inner = new();

    /// <inheritdoc cref="ScheduleSearch.Distrusts"/>
    public bool Distrusts { get; init; }

    /// <summary>What was too large to go through.</summary>
    public SortedSet<string> Omissions { get; } = new(StringComparer.Ordinal);

    public IReadOnlyList<int> Draws(int bound)
    {
        if (!_draws.TryGetValue(bound, out var values))
        {
            _draws[bound] = values = hints?.OutcomesOf(bound, scenario.Capacity) ?? [.. Enumerable.Range(0, Math.Min(bound, MostValues))];
            if (bound > MostValues && hints?.OutcomesOf(bound, scenario.Capacity) is null)
            {
                Omissions.Add($"of a draw from {Text.Of(bound)} values, only the first {MostValues} were tried");
            }
        }

        return values;
    }

    /// <summary>A leader cannot be copied in the middle of its dialogue, so all orders count, but for replies that the algorithm says commute.</summary>
    public int[][] OfLeader(Inbox inbox)
    {
        List<int> fixedOnes = [], free = [];
        for (var index = 0; index < inbox.Count; index++)
        {
            (!Distrusts && hints?.Commutes(inbox[index]) == true ? fixedOnes : free).Add(index);
        }

        return [.. Permutations([.. free]).Select(order => (int[])[.. fixedOnes, .. order])];
    }

    public int[][] Of(ClusterPlan plan, Machine machine, Envelope[] inbox, long[] words)
    {
        var image = machine.Save();
        _digest.Add(machine.Id).AddImage(image);
        Array.ForEach(inbox, envelope => _digest.Add(envelope.Sender).Add(words.AsSpan(envelope.Offset, envelope.Length)));
        var key = _digest.Take();
        return _orders.TryGetValue(key, out var known) ? known : _orders[key] =
            [.. Permutations([.. Enumerable.Range(0, inbox.Length)]).DistinctBy(order => Effect(plan, machine.Id, image, Array.ConvertAll(order, index => inbox[index]), words))];
    }

    Span<long> INetwork.Post(Delivery delivery, int sender, int receiver, int receivers, int length) => _sent.Add(delivery, sender, receiver, receivers, length);

    Inbox INetwork.Exchange(int leader) => throw new InvalidOperationException("Only the leader's own dialogue can wait for replies.");

    int INetwork.Draw(int machine, int bound, int drawn) => bound <= 1 ? drawn : Draws(bound)[_inner.Choose(0, Draws(bound).Count)];

    bool INetwork.Stalls(int machine, BackgroundJob job)
    {
        _digest.Add(job.Name);
        return _inner.Choose(0, 2) == 1;
    }

    void INetwork.Observe(int machine, HardCase hardCase)
    {
    }

    private UInt128 Effect(ClusterPlan plan, int id, long[] image, Envelope[] inbox, long[] words)
    {
        do
        {
            _sent.Clear();
            try
            {
                var copy = plan.Create(id, this, scenario.Parameters.Seed);
                copy.Load(image);
                copy.Receive(new Inbox(inbox, words));
                _digest.AddImage(copy.Save()).AddUnordered(_sent.AsInbox());

                // The caller takes its outputs in the order of sending.
                foreach (var output in _sent.Envelopes.ToArray().Where(envelope => envelope.Delivery == Delivery.Output))
                {
                    _digest.Add(_sent.Words.AsSpan(output.Offset, output.Length));
                }
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // A crash is an effect of its own, which the search will meet on the real machine.
                _digest.Add(-1);
            }
        }
        while (_inner.Advance());
        return _digest.Take();
    }

    private IEnumerable<int[]> Permutations(int[] items)
    {
        if (items.Length > MostMessages)
        {
            Omissions.Add($"of an inbox with more than {MostMessages} messages, only the usual order and its reverse were tried");
            return [items, [.. items.Reverse()]];
        }

        return items.Length <= 1 ? [items] : items.SelectMany(first => Permutations(Array.FindAll(items, item => item != first)), (first, rest) => (int[])[first, .. rest]);
    }
}
