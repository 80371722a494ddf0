using Dmpc.Hosting.Transport;
using Dmpc.Model;

namespace Dmpc.Hosting.Caller;

/// <summary>
/// The Orleans host: a cluster whose machines live in other processes. When a node is lost it can make all machines again
/// from a <see cref="RestorePoint"/>, and nothing above it notices.
/// </summary>
internal sealed class SpreadCluster : Cluster
{
    /// <summary>Work that costs this many nodes in a row is more likely their cause than their victim.</summary>
    private const int MostLosses = 4;

    private readonly Shards _shards;
    private readonly MeterGate _gate;
    private readonly Conductor _conductor;
    private readonly Sack _input;
    private readonly int _heldWords;
    private readonly long _seed;
    private RestorePoint? _restorePoint;

    /// <param name="heldWords">The mail that the caller keeps in memory. More goes through temporary files.</param>
    public SpreadCluster(ClusterPlan plan, Meter meter, HostOptions options, Shards shards, bool recovers, int heldWords)
        : base(plan, meter)
    {
        if (options.Scheduler is not null && (recovers || options.Scheduler is not ShufflingScheduler))
        {
            throw new NotSupportedException("Workers make their own draws, and a recovery cannot repeat a scheduler's choices.");
        }

        // A scheduler orders whole inboxes by their words.
        _heldWords = options.Scheduler is null ? heldWords : int.MaxValue;
        (_shards, _gate, _seed, _restorePoint) = (shards, new MeterGate(meter), options.Seed, recovers ? new RestorePoint(null, _heldWords) : null);
        (_input, _conductor) = (new(_heldWords), new(shards, _gate, options.Scheduler, plan.Machines, _heldWords));
        Persist(() => _conductor.Take(_shards.Create()));
    }

    /// <summary>The words that each worker's machines hold now.</summary>
    public IEnumerable<long> WordsByWorker => Meter.Memory.Index().GroupBy(machine => machine.Index % _shards.Workers, machine => (long)machine.Item).Select(Enumerable.Sum);

    public override Inbox Run()
    {
        Persist(() => _conductor.Run(_input));
        _restorePoint?.Add(_input);
        _input.Clear();
        return _conductor.Outputs;
    }

    public override IEnumerable<long[]> Save()
    {
        for (var first = 0; first < Plan.Machines; first += _shards.Page)
        {
            long[][] page = [];
            Persist(() => page = _shards.Save(first));
            foreach (var image in page)
            {
                yield return image;
            }
        }
    }

    public override void SavedAs(IReadOnlyList<long[]> images)
    {
        _restorePoint?.Dispose();
        _restorePoint = _restorePoint is null ? null : new RestorePoint(images, _heldWords);
    }

    public override IReadOnlyList<Machine> Inspect() =>
    [
        .. Save().Select((image, id) =>
        {
            // A copy is only ever read, so it needs no network.
            var copy = Plan.Create(id, null!, _seed);
            copy.Load(image);
            return copy;
        }),
    ];

    public override void Restore(IReadOnlyList<long[]> images)
    {
        Persist(() => Load(images));
        SavedAs(images);
    }

    public override void Dispose()
    {
        _shards.Release();
        _input.Dispose();
        _conductor.Dispose();
        _restorePoint?.Dispose();
        base.Dispose();
    }

    protected override Span<long> HandIn(Delivery delivery, int receiver, int receivers, int length) => _input.Add(delivery, Envelope.Caller, receiver, receivers, length);

    private void Load(IReadOnlyList<long[]> images)
    {
        for (var first = 0; first < Plan.Machines; first += _shards.Page)
        {
            _conductor.Take(_shards.Load(first, images));
        }
    }

    /// <summary>Does a piece of work, from its beginning again after each loss.</summary>
    private void Persist(Action work)
    {
        _gate.Begin();
        for (var losses = 0; ;)
        {
            try
            {
                if (losses > 0)
                {
                    Recover(_restorePoint!);
                }

                work();
                return;
            }
            catch (NodeLostException lost) when (_restorePoint is null)
            {
                throw new NodeLostException($"{lost.Message}. Its machines are gone; with --state FILE a run recovers from that");
            }
            catch (NodeLostException lost) when (++losses < MostLosses)
            {
                _shards.Note($"{lost.Message}; recovering from the last checkpoint");
            }
        }
    }

    private void Recover(RestorePoint point)
    {
        _gate.Shut = true;
        _shards.Create();
        if (point.Images is { } images)
        {
            Load(images);
        }

        foreach (var input in point.Inputs)
        {
            _conductor.Run(input);
        }

        _gate.Shut = false;
        _gate.Rewind();
    }
}
