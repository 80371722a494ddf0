using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace Dmpc.Model;

/// <summary>
/// Runs the machines of one round on all cores. Each lane is a run of machines with a mailbag of its own, and the bags are joined
/// in the order of the lanes. So the mail is what it would have been had they stepped one after another.
/// </summary>
internal sealed class Lanes(int machines)
{
    /// <summary>More lanes than cores, so that one slow core holds up little.</summary>
    private readonly Mailbag[] _bags = [.. Enumerable.Range(0, Math.Min(machines, 4 * Environment.ProcessorCount)).Select(_ => new Mailbag())];
    private readonly ArraySegment<Envelope>[] _inboxes = new ArraySegment<Envelope>[machines];

    /// <summary>Whether a round is running in lanes.</summary>
    public bool Running { get; private set; }

    public long Rounds { get; private set; }

    public Mailbag BagOf(int machine) => _bags[(int)((long)machine * _bags.Length / machines)];

    /// <summary>Delivers the sorted mail, and adds to <paramref name="posted"/> what its receivers send.</summary>
    [SuppressMessage("ApiDesign", "RS0030", Justification = "The host may run the isolated machines of one round side by side.")]
    public void Run(Machine[] all, ReadOnlySpan<int> receivers, MailSorter sorter, long[] words, Mailbag posted)
    {
        Array.Clear(_inboxes);
        foreach (var id in receivers)
        {
            _inboxes[id] = sorter.Take(id);
        }

        var failures = new ExceptionDispatchInfo?[_bags.Length];
        (Running, Rounds) = (true, Rounds + 1);
        Parallel.For(0, _bags.Length, lane =>
        {
            try
            {
                for (var id = FirstOf(lane); id < FirstOf(lane + 1); id++)
                {
                    if (_inboxes[id].Count > 0)
                    {
                        all[id].Receive(new Inbox(_inboxes[id], words));
                    }
                }
            }
            catch (Exception error)
            {
                failures[lane] = ExceptionDispatchInfo.Capture(error);
            }
        });
        Running = false;
        Array.Find(failures, failure => failure is not null)?.Throw();
        foreach (var bag in _bags)
        {
            foreach (ref readonly var envelope in bag.Envelopes)
            {
                posted.Add(in envelope, bag.Words);
            }

            bag.Clear();
        }
    }

    private int FirstOf(int lane) => (int)((((long)lane * machines) + _bags.Length - 1) / _bags.Length);
}
