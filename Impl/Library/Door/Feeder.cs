using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>Hands a stream of records to the door: one by one, or in batches. A query closes a batch early.</summary>
/// <param name="size">Null takes them one by one.</param>
internal sealed class Feeder<TVertex>(Run<TVertex> run, BatchSize? size)
    where TVertex : notnull
{
    private readonly List<Update<TVertex>> _waiting = [];
    private Update<TVertex> _single;
    private int _steps;
    private int _limit;
    private int? _heard;
    private bool _noted;

    public delegate void Recipient(in Update<TVertex> record);

    /// <summary>Told of each record just before the door takes it.</summary>
    public Recipient? Taking { get; init; }

    /// <summary>Told once if the batches are not what was asked for.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>The most records that a batch could have. It grows with the machines.</summary>
    public int Limit { get => Math.Max(field, PresentLimit); private set; }

    /// <summary>A batch costs about the same whatever its size, so the best is the cap.</summary>
    private int PresentLimit => run.Graph.Engine.BatchCap is { } cap ? Math.Min(cap, size?.Records ?? cap) : size?.Records ?? run.Graph.Capacity.Root;

    [MethodImpl(Hot.Path)]
    public void Take(in Update<TVertex> record)
    {
        if (size is null || record.Kind == UpdateKind.Query || (record.Kind == UpdateKind.DeclareVertex && _waiting.Count == 0))
        {
            Close();
            TakeSingle(in record);
            return;
        }

        if (_waiting.Count == 0)
        {
            Open();
        }

        _waiting.Add(record);
        if (IsStep(record) && ++_steps == _limit)
        {
            Close();
        }
    }

    /// <summary>Ends the batch, however few records it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close()
    {
        if (_waiting.Count > 0)
        {
            TakeWaiting();
        }
    }

    /// <summary>For a listener, once for each effect that it hears of: the record that had it.</summary>
    public Update<TVertex> NextRecord() => _heard++ is { } index ? _waiting[index] : _single;

    private static bool IsStep(Update<TVertex> record) => record.Kind is not (UpdateKind.DeclareVertex or UpdateKind.ExpireEdge);

    private void Open()
    {
        Limit = Math.Max(Limit, _limit = PresentLimit);
        if (!_noted && (run.Graph.Engine.BatchCap is null || size!.Records > _limit))
        {
            _noted = true;
            Note?.Invoke(run.Graph.Engine.BatchCap is null
                ? $"{run.Algorithm} takes a batch one update at a time; components, msf, batch-maximal and batch-three-halves take it at once"
                : $"--batch {size!.Records} is above the cap of these machines, so it is split into batches of {_limit}; a larger --machine-words raises the cap");
        }
    }

    /// <summary>What follows the last step belongs to the next one.</summary>
    private void TakeWaiting()
    {
        var batch = CollectionsMarshal.AsSpan(_waiting)[..(_waiting.FindLastIndex(IsStep) + 1)];
        foreach (ref readonly var record in batch)
        {
            Taking?.Invoke(in record);
        }

        if (!batch.IsEmpty)
        {
            _heard = 0;
            run.ApplyBatch(batch);
            _heard = null;
        }

        foreach (ref readonly var record in CollectionsMarshal.AsSpan(_waiting)[batch.Length..])
        {
            TakeSingle(in record);
        }

        _waiting.Clear();
        _steps = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeSingle(in Update<TVertex> record)
    {
        _single = record;
        Taking?.Invoke(in record);
        run.Apply(in record);
    }
}
