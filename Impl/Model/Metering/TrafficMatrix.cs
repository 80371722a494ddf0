using System.Runtime.CompilerServices;

namespace Dmpc.Model;

/// <summary>The words sent from each machine to each other one during edge updates, and section 8's entropy of them.</summary>
internal sealed class TrafficMatrix
{
    // Rows come in pages, because under a coordinator nearly all pairs stay silent.
    private const int PageBits = 6;
    private const int PageSize = 1 << PageBits;

    // A large matrix is out of the cache. Entered many at a time, the messages' cache misses overlap.
    private readonly (int Sender, int Receiver, int Words)[] _waiting = new (int, int, int)[256];
    private int _waitingCount;

    private long[]?[] _pages = [];
    private long[] _toEveryone = [];
    private int _pagesPerRow;

    public int Machines { get; private set; }

    /// <summary>The pairs of distinct machines that exchanged anything, by sender and then by receiver.</summary>
    public IEnumerable<(int Sender, int Receiver, long Words)> Pairs
    {
        get
        {
            EnterWaiting();
            for (var sender = 0; sender < Machines; sender++)
            {
                for (var receiver = 0; receiver < Machines; receiver++)
                {
                    var page = _pages[PageOf(sender, receiver)];
                    var words = _toEveryone[sender] + (page?[receiver % PageSize] ?? 0);
                    if (page is null && words == 0)
                    {
                        receiver += PageSize - 1;
                    }
                    else if (words > 0 && sender != receiver)
                    {
                        yield return (sender, receiver, words);
                    }
                }
            }
        }
    }

    public TrafficEntropy Entropy => TrafficEntropy.Of(Pairs.Select(pair => pair.Words), Machines);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<Envelope> envelopes, int machines)
    {
        if (machines > Machines)
        {
            Grow(machines);
        }

        foreach (ref readonly var envelope in envelopes)
        {
            if (envelope.Sender == Envelope.Caller || envelope.Delivery == Delivery.Output)
            {
                continue;
            }

            if (envelope.Receivers == Machines)
            {
                _toEveryone[envelope.Sender] += envelope.Length;
                continue;
            }

            for (var receiver = envelope.Receiver; receiver < envelope.Receiver + envelope.Receivers; receiver++)
            {
                _waiting[_waitingCount++] = (envelope.Sender, receiver, envelope.Length);
                if (_waitingCount == _waiting.Length)
                {
                    EnterWaiting();
                }
            }
        }
    }

    private void EnterWaiting()
    {
        foreach (var (sender, receiver, words) in _waiting.AsSpan(0, _waitingCount))
        {
            Cell(sender, receiver) += words;
        }

        _waitingCount = 0;
    }

    private int PageOf(int sender, int receiver) => (sender * _pagesPerRow) + (receiver >> PageBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long Cell(int sender, int receiver) => ref (_pages[PageOf(sender, receiver)] ??= new long[PageSize])[receiver & (PageSize - 1)];

    private void Grow(int machines)
    {
        var earlier = Pairs.ToList();
        (Machines, _pagesPerRow, _toEveryone) = (machines, (machines + PageSize - 1) / PageSize, new long[machines]);
        _pages = new long[]?[machines * _pagesPerRow];
        foreach (var (sender, receiver, words) in earlier)
        {
            Cell(sender, receiver) = words;
        }
    }
}
