namespace Dmpc.Model;

/// <summary>The collections that a leader has given to <see cref="Machine.Keep"/>.</summary>
internal sealed class KeptItems
{
    private readonly List<Entry> _entries = [];

    public int Words => _entries.Count == 0 ? 0 : _entries.Sum(entry => entry.Words());

    public IDisposable Add(Func<int> words)
    {
        _entries.Add(new Entry(_entries, words));
        return _entries[^1];
    }

    private sealed class Entry(List<Entry> entries, Func<int> words) : IDisposable
    {
        public Func<int> Words => words;

        public void Dispose() => entries.Remove(this);
    }
}
