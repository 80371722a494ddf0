using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>The part of the log that is not yet on the disk. Only whole steps, those before the mark, are ever written.</summary>
internal sealed class Journal
{
    private readonly List<LogEntry> _entries = [];
    private readonly List<string> _names = [];
    private (int Entries, int Names) _mark;
    private int _baseAt;
    private long _nameBytes;

    /// <summary>While the log is being replayed, it is not written again.</summary>
    public bool Muted { get; set; }

    /// <summary>The graph that a new engine has started from since the last checkpoint. The stored images and log are not that engine's.</summary>
    public IReadOnlyList<WeightedEdge>? Base { get; private set; }

    /// <summary>The entries since <see cref="Base"/>, or all if there is none.</summary>
    public IEnumerable<LogEntry> Pending => _entries.Skip(_baseAt);

    public int Marked => _mark.Entries;

    /// <summary>About what the entries would take in the log.</summary>
    public long PendingBytes => ((long)_entries.Count * Unsafe.SizeOf<LogEntry>()) + _nameBytes;

    public static (LogEntry[] Entries, string[] Names) ReadPage(byte[] page)
    {
        using var reader = Bytes.Reader(page);
        return (reader.ReadValues<LogEntry>(), NamePages.ReadNames(reader));
    }

    public void Add(Event happened, Edge edge = default, double weight = 0)
    {
        if (!Muted)
        {
            _entries.Add(new LogEntry(happened, edge, weight));
        }
    }

    public void Add(Event happened, int vertex) => Add(happened, new Edge(vertex, vertex));

    public void AddName(int vertex, string name)
    {
        Add(Event.Named, vertex);
        _names.Add(name);
        _nameBytes += sizeof(int) + (sizeof(char) * name.Length);
    }

    public void Rebase(IReadOnlyList<WeightedEdge> edges) => (Base, _baseAt) = (edges, _entries.Count);

    public void Mark() => _mark = (_entries.Count, _names.Count);

    /// <summary>Takes what lies before the mark, as a page of the log.</summary>
    public byte[] TakePage()
    {
        var page = Bytes.Of(writer =>
        {
            writer.WriteValues<LogEntry>(CollectionsMarshal.AsSpan(_entries)[.._mark.Entries]);
            NamePages.WriteNames(writer, _names[.._mark.Names]);
        });
        _entries.RemoveRange(0, _mark.Entries);
        _names.RemoveRange(0, _mark.Names);
        (_baseAt, _mark, _nameBytes) = (Math.Max(0, _baseAt - _mark.Entries), default, 0);
        return page;
    }

    public void Clear()
    {
        _entries.Clear();
        _names.Clear();
        (Base, _baseAt, _mark, _nameBytes, _entries.Capacity, _names.Capacity) = (null, 0, default, 0, 0, 0);
    }
}
