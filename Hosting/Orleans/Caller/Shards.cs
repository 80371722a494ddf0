using Dmpc.Hosting.Transport;
using Dmpc.Hosting.Workers;
using Dmpc.Model;

namespace Dmpc.Hosting.Caller;

/// <summary>
/// The caller's handle on one cluster's machines, wherever they are. A call sends one batch to each worker that it concerns,
/// all at once, and may throw a <see cref="NodeLostException"/>.
/// </summary>
internal sealed class Shards(Fleet fleet, int cluster, ShardRecipe recipe, int machines)
{
    private IReadOnlyList<WorkerLink> _links = [];
    private Mailbag[] _mail = [];

    public int Workers => _links.Count;

    /// <summary>How many machines make a page.</summary>
    public int Page => Math.Max(1, fleet.PageWords / recipe.MachineWords);

    public Action<string> Note => fleet.Note;

    /// <summary>Deals new machines to the workers that there are now, in place of any earlier ones.</summary>
    public Report[] Create()
    {
        _links = fleet.Muster();
        _mail = [.. _links.Select(_ => new Mailbag())];
        return Call(Order.Create, _ => true, Report.Read, (share, writer) =>
        {
            recipe.Write(writer);
            writer.Write(share.Worker);
            writer.Write(share.Workers);
        });
    }

    public Report[] Load(int first, IReadOnlyList<long[]> images) => Call(Order.Load, _ => true, Report.Read, (share, writer) =>
    {
        for (var (slot, end) = WritePage(writer, share, first); slot < end; slot++)
        {
            writer.WriteValues<long>(images[share.MachineAt(slot)]);
        }
    });

    public long[][] Save(int first)
    {
        var answers = Call(Order.Save, _ => true, reader => reader, (share, writer) => WritePage(writer, share, first));
        return [.. Enumerable.Range(first, Math.Min(Page, machines - first)).Select(machine => answers[machine % Workers].ReadValues<long>())];
    }

    /// <summary>Queues a message for <see cref="Deliver"/>. A broadcast travels once to each worker.</summary>
    public void Post(in Envelope envelope, long[] words)
    {
        for (var machine = envelope.Receiver; machine < envelope.Receiver + Math.Min(envelope.Receivers, Workers); machine++)
        {
            var share = new Share(machine % Workers, Workers);
            var slot = share.SlotsBelow(machine);
            _mail[share.Worker].Add(envelope with { Receiver = slot, Receivers = share.SlotsBelow(envelope.Receiver + envelope.Receivers) - slot }, words);
        }
    }

    public Report[] Deliver(int leader) => Call(Order.Deliver, worker => _mail[worker].Count > 0, Report.Read, (share, writer) =>
    {
        writer.Write(leader);
        Report.WriteMail(writer, _mail[share.Worker]);
        _mail[share.Worker].Clear();
    });

    public Report[] Lead(int leader, Mailbag requestOrReplies) => Call(Order.Lead, worker => worker == leader % Workers, Report.Read, (_, writer) =>
    {
        writer.Write(leader);
        Report.WriteMail(writer, requestOrReplies);
    });

    /// <summary>After a loss the run is ending, and does not wait to find more nodes silent. They drop its machines by themselves.</summary>
    public void Release()
    {
        try
        {
            Call(Order.Release, _ => !_links.Any(link => link.Lost), reader => reader, (_, _) => { });
        }
        catch (NodeLostException)
        {
            // Those machines are gone, as was asked. The next call to that worker finds out for itself.
        }
    }

    private (int Slot, int End) WritePage(BinaryWriter writer, Share share, int first)
    {
        var (slot, end) = (share.SlotsBelow(first), share.SlotsBelow(Math.Min(machines, first + Page)));
        writer.Write(slot);
        writer.Write(end);
        return (slot, end);
    }

    private T[] Call<T>(Order order, Func<int, bool> concerns, Func<BinaryReader, T> read, Action<Share, BinaryWriter> write)
    {
        // Every batch is made before any is sent, so that an error here leaves no call under way.
        List<(WorkerLink Link, byte[] Batch)> batches = [];
        for (var worker = 0; worker < Workers; worker++)
        {
            if (concerns(worker))
            {
                batches.Add((_links[worker], Bytes.Of(writer =>
                {
                    writer.Write((byte)order);
                    writer.Write(cluster);
                    write(new Share(worker, Workers), writer);
                })));
            }
        }

        var answers = Task.WhenAll(batches.ConvertAll(call => call.Link.Call(call.Batch))).GetAwaiter().GetResult();
        var results = new T[answers.Length];
        Failure? first = null;
        for (var index = 0; index < answers.Length; index++)
        {
            var reader = Bytes.Reader(answers[index]);
            if (reader.ReadBoolean())
            {
                results[index] = read(reader);
            }
            else if (Failure.Read(reader, batches[index].Link.Name) is var failure && !(first?.Machine < failure.Machine))
            {
                // The local host would have stopped at the failure of the lowest machine.
                first = failure;
            }
        }

        return first is null ? results : throw first.Error;
    }
}
