using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Storage;

/// <summary>The edges whose home is one machine. Jobs at both ends of an edge file it here, so its two lists always agree.</summary>
internal sealed class EdgeRecords(Machine machine, LevelsLayout layout)
{
    private readonly FlatTable<EdgeRecord> _records = new();

    /// <summary>The records that this round has changed, as they were before it. Empty between rounds.</summary>
    private readonly List<EdgeRecord> _refiled = [];

    public int Words => 1 + WordCount.Of<EdgeRecord>(_records.Count);

    public IEnumerable<EdgeRecord> All => _records.Entries.OrderBy(record => record.Edge);

    public bool TryFind(Edge edge, out EdgeRecord record) => !(record = _records[edge.Word]).Vacant;

    public Outcome Offer(Edge edge, double weight)
    {
        if (!TryFind(edge, out var record))
        {
            return Outcome.Inserted;
        }

        _records[edge.Word] = record with { Weight = Math.Min(weight, record.Weight) };
        return weight < record.Weight ? Outcome.Lowered : Outcome.Ignored;
    }

    public void Add(in EdgeRecord record)
    {
        _records.Add(record);
        foreach (var end in (ReadOnlySpan<int>)[record.Edge.U, record.Edge.V])
        {
            Announce(record, end, ListId.None, record.ListOf(end), record.SampleOf(end));
        }
    }

    public Outcome Drop(Edge edge)
    {
        if (!TryFind(edge, out var record))
        {
            return Outcome.Ignored;
        }

        _records.Remove(edge.Word);
        foreach (var end in (ReadOnlySpan<int>)[edge.U, edge.V])
        {
            Announce(record, end, record.ListOf(end), ListId.None, record.SampleOf(end));
        }

        return Outcome.Deleted;
    }

    /// <summary>Every edge that set-level reads is filed anew from both levels, if it still exists (docs/errata.md, L2).</summary>
    public void Refile(in Refile refile)
    {
        var edge = new Edge(refile.Vertex, refile.Neighbour);
        ref var record = ref _records[edge.Word];
        if (record.Vacant)
        {
            return;
        }

        if (!WasRefiled(edge))
        {
            _refiled.Add(record);
        }

        record = refile.Vertex == edge.U ? record.FiledBy(refile.Level, refile.NeighbourLevel) : record.FiledBy(refile.NeighbourLevel, refile.Level);
        record = refile.Sample == 0 ? record : record.InSample(refile.Vertex, refile.Sample);
    }

    /// <summary>Announces one net change per edge, since two moves of one entry could arrive in either order.</summary>
    public void EndRound()
    {
        foreach (var before in _refiled)
        {
            var after = _records[before.Edge.Word];
            foreach (var end in (ReadOnlySpan<int>)[before.Edge.U, before.Edge.V])
            {
                Announce(after, end, before.ListOf(end), after.ListOf(end), after.SampleOf(end) == before.SampleOf(end) ? 0 : after.SampleOf(end));
            }
        }

        _refiled.Clear();
    }

    public void Transfer(Archive archive)
    {
        List<EdgeRecord> records = [.. All];
        archive.List(records);
        if (archive.Loading)
        {
            records.ForEach(record => _records.Add(record));
        }
    }

    private bool WasRefiled(Edge edge)
    {
        foreach (var record in _refiled)
        {
            if (record.Edge == edge)
            {
                return true;
            }
        }

        return false;
    }

    private void Announce(in EdgeRecord record, int vertex, ListId from, ListId to, int sample)
    {
        var (neighbour, shard) = (record.Edge.Other(vertex), record.ShardOf(vertex));
        if (from != to)
        {
            machine.Send(layout.HomeOf(vertex, shard), new MoveEntry(vertex, neighbour, shard, from, to));
        }

        if (from != to || sample != 0)
        {
            machine.Send(layout.HomeOf(vertex), new Recount(vertex, neighbour, sample, shard, from, to));
        }
    }
}
