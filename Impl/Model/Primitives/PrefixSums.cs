using System.Runtime.InteropServices;

namespace Dmpc.Model.Primitives;

/// <summary>A term of a prefix sum. <paramref name="Ticket"/> says whose it is, and breaks ties in the order.</summary>
internal readonly record struct Term(int Group, int Order, int Ticket, int Amount) : IComparable<Term>
{
    public int CompareTo(Term other) =>
        Group != other.Group ? Group.CompareTo(other.Group) : Order != other.Order ? Order.CompareTo(other.Order) : Ticket.CompareTo(other.Ticket);
}

internal readonly record struct ReportLastGroup : IMessage;

internal readonly record struct LastGroup(int Group, int Sum) : IMessage;

internal readonly record struct Carry(int Group, int Sum) : IMessage;

internal readonly record struct PrefixSum(int Ticket, int Sum);

internal readonly record struct Sums : IMessage<PrefixSum>;

/// <summary>
/// Prefix sums by group, over terms that lie anywhere, in at most 11 rounds: a sort, a carry from machine to machine,
/// and the way back. The machine that added a term learns the sum of the amounts that precede it in its group.
/// </summary>
internal sealed class PrefixSums
{
    private readonly SampleSort<Term> _sort = new();

    /// <summary>Told the label that a term was added with, and its sum.</summary>
    public delegate void Consumer(int label, int sum);

    public int Words => _sort.Words;

    /// <summary>The leader's part. Every machine must pass its mail to <see cref="Receive"/>.</summary>
    public static void Lead(Machine leader)
    {
        SampleSort<Term>.Lead(leader);
        leader.Broadcast(new ReportLastGroup());
        var replies = leader.Exchange();
        var lastGroups = new LastGroup?[leader.Machines];
        foreach (var reply in replies)
        {
            lastGroups[reply.Sender] = reply.As<LastGroup>();
        }

        var carry = new Carry(Group: -1, Sum: 0);
        for (var machine = 0; machine < lastGroups.Length; machine++)
        {
            if (lastGroups[machine] is { } last)
            {
                leader.Send(machine, carry);
                carry = new Carry(last.Group, last.Sum + (last.Group == carry.Group ? carry.Sum : 0));
            }
        }

        leader.Exchange();
    }

    /// <param name="label">Distinct among this machine's terms.</param>
    public void Add(Machine self, int label, int group, int order, int amount) =>
        _sort.Items.Add(new Term(group, order, checked((label * self.Machines) + self.Id), amount));

    /// <summary>Handles a round of the computation, and tells whether it was one.</summary>
    public bool Receive(Machine self, Inbox inbox, Consumer consume)
    {
        var terms = _sort.Items;
        if (inbox[0].Is<ReportLastGroup>())
        {
            if (terms.Count > 0)
            {
                var group = terms[^1].Group;
                self.Reply(new LastGroup(group, terms.Where(term => term.Group == group).Sum(term => term.Amount)));
            }
        }
        else if (inbox[0].Is(out Carry carry))
        {
            SendSums(self, carry);
        }
        else if (inbox[0].Is<Sums>())
        {
            foreach (var (ticket, sum) in inbox.Gather<Sums, PrefixSum>())
            {
                consume(ticket / self.Machines, sum);
            }
        }
        else
        {
            return _sort.Receive(self, inbox);
        }

        return true;
    }

    public void Transfer(Archive archive) => _sort.Transfer(archive);

    private void SendSums(Machine self, Carry carry)
    {
        var (group, sum) = carry;
        var sums = new List<PrefixSum>(_sort.Items.Count);
        foreach (var term in _sort.Items)
        {
            sum = term.Group == group ? sum : 0;
            sums.Add(new PrefixSum(term.Ticket, sum));
            (group, sum) = (term.Group, sum + term.Amount);
        }

        _sort.Items.Clear();
        self.Scatter<Sums, PrefixSum>(default, CollectionsMarshal.AsSpan(sums), result => result.Ticket % self.Machines);
    }
}
