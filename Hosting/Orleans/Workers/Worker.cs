using Dmpc.Model;

namespace Dmpc.Hosting.Workers;

/// <summary>What one run keeps on one node. That is one shard, or two while a cluster hands its graph to a larger one.</summary>
internal sealed class Worker(Catalogue catalogue) : IDisposable
{
    private readonly Dictionary<int, Shard> _shards = [];

    /// <summary>Carries out a batch. The answer's first byte says whether that went well: a <see cref="Failure"/> follows if not.</summary>
    public byte[] Handle(byte[] batch)
    {
        using var reader = Bytes.Reader(batch);
        var (order, cluster) = ((Order)reader.ReadByte(), reader.ReadInt32());
        try
        {
            return Bytes.Of(writer =>
            {
                writer.Write(true);
                Handle(order, cluster, reader, writer);
            });
        }
        catch (Exception error)
        {
            return Bytes.Of(writer =>
            {
                writer.Write(false);
                new Failure(_shards.GetValueOrDefault(cluster)?.Running ?? 0, error).Write(writer);
            });
        }
    }

    public void Dispose()
    {
        foreach (var cluster in _shards.Keys.ToList())
        {
            Release(cluster);
        }
    }

    private void Handle(Order order, int cluster, BinaryReader reader, BinaryWriter writer)
    {
        switch (order)
        {
            case Order.Create:
                Release(cluster);
                _shards[cluster] = new Shard(catalogue, ShardRecipe.Read(reader), new Share(reader.ReadInt32(), reader.ReadInt32()));
                break;
            case Order.Load:
                for (var (slot, end) = (reader.ReadInt32(), reader.ReadInt32()); slot < end; slot++)
                {
                    _shards[cluster].Load(slot, reader.ReadValues<long>());
                }

                break;
            case Order.Deliver:
                _shards[cluster].Deliver(reader.ReadInt32(), reader.ReadValues<Envelope>(), reader.ReadValues<long>());
                break;
            case Order.Lead:
                _shards[cluster].Lead(reader.ReadInt32(), reader.ReadValues<Envelope>(), reader.ReadValues<long>());
                break;
            case Order.Save:
                for (var (slot, end) = (reader.ReadInt32(), reader.ReadInt32()); slot < end; slot++)
                {
                    writer.WriteValues<long>(_shards[cluster].Save(slot));
                }

                return;
            default:
                Release(cluster);
                return;
        }

        _shards[cluster].Report(writer);
    }

    private void Release(int cluster)
    {
        if (_shards.Remove(cluster, out var shard))
        {
            shard.Dispose();
        }
    }
}
