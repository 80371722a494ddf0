using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Cli.Hosting;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>The value of --batch.</summary>
/// <param name="Records">Null is auto.</param>
internal sealed record BatchSize(int? Records)
{
    public static BatchSize Parse(string text) => text == "auto" ? new(Records: null)
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var records) && records > 0 ? new(records)
        : throw new InputException($"--batch takes a number of records from 1, or auto, not '{text}'");
}

/// <summary>Hands the records of an input to the door: one by one, or in batches.</summary>
/// <param name="size">Null without --batch.</param>
internal sealed class Feeder(Run<string> run, BatchSize? size, Bookmark? saved, Terminal terminal)
{
    private readonly List<Update<string>> _waiting = [];
    private Update<string> _single;
    private int _steps;
    private int _limit;
    private int? _heard;
    private bool _noted;

    /// <summary>The most records that a batch could have. It grows with the machines.</summary>
    public int Limit { get => Math.Max(field, PresentLimit); private set; }

    /// <summary>A batch costs about the same whatever its size, so the best is the cap.</summary>
    private int PresentLimit => run.Graph.Engine.BatchCap is { } cap ? Math.Min(cap, size?.Records ?? cap) : size?.Records ?? run.Graph.Capacity.Root;

    [MethodImpl(Hot.Path)]
    public void Take(in Update<string> record)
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
    public Update<string> NextRecord() => _heard++ is { } index ? _waiting[index] : _single;

    private static bool IsStep(Update<string> record) => record.Kind is not (UpdateKind.DeclareVertex or UpdateKind.ExpireEdge);

    private void Open()
    {
        Limit = Math.Max(Limit, _limit = PresentLimit);
        if (!_noted && (run.Graph.Engine.BatchCap is null || size!.Records > _limit))
        {
            _noted = true;
            terminal.Note(run.Graph.Engine.BatchCap is null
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
            saved?.Taking(in record);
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
    private void TakeSingle(in Update<string> record)
    {
        _single = record;
        saved?.Taking(in record);
        run.Apply(in record);
    }
}
