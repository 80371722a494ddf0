namespace Dmpc.Model;

/// <summary>Groups one round's mail by receiver, keeping its order, in time that does not depend on the idle machines.</summary>
internal sealed class MailSorter(int machines)
{
    private readonly int[] _counts = new int[machines];
    private readonly int[] _ends = new int[machines];
    private readonly int[] _receivers = new int[machines];
    private Envelope[] _sorted = new Envelope[16];

    /// <summary>Returns the machines that have mail, ascending. Each one's inbox must be taken before the next call.</summary>
    public ReadOnlySpan<int> Sort(ReadOnlySpan<Envelope> envelopes)
    {
        var (found, copies) = (0, 0);
        foreach (ref readonly var envelope in envelopes)
        {
            for (var id = envelope.Receiver; envelope.Delivery == Delivery.Mail && id < envelope.Receiver + envelope.Receivers; id++)
            {
                if (_counts[id]++ == 0)
                {
                    _receivers[found++] = id;
                }
            }
        }

        var receivers = _receivers.AsSpan(0, found);
        receivers.Sort();
        foreach (var id in receivers)
        {
            _ends[id] = copies;
            copies += _counts[id];
        }

        if (copies > _sorted.Length)
        {
            _sorted = new Envelope[copies / 2 * 3];
        }

        foreach (ref readonly var envelope in envelopes)
        {
            for (var id = envelope.Receiver; envelope.Delivery == Delivery.Mail && id < envelope.Receiver + envelope.Receivers; id++)
            {
                _sorted[_ends[id]++] = envelope;
            }
        }

        return receivers;
    }

    public ArraySegment<Envelope> Take(int receiver)
    {
        var count = _counts[receiver];
        _counts[receiver] = 0;
        return new(_sorted, _ends[receiver] - count, count);
    }
}
