using System.Runtime.InteropServices;

namespace Dmpc.Model;

/// <summary>
/// Saves state to words or loads it back. One method describes both directions, so they cannot drift apart.
/// Structs are copied as bytes: give them no padding, or equal states may save to different words.
/// </summary>
public sealed class Archive
{
    private readonly List<long> _words;
    private int _position;

    private Archive(List<long> words, bool loading) => (_words, Loading) = (words, loading);

    /// <summary>Whether the values are being loaded, into a newly created machine, and not saved.</summary>
    public bool Loading { get; }

    internal static long[] Save(Action<Archive> transfer)
    {
        var archive = new Archive([], loading: false);
        transfer(archive);
        return [.. archive._words];
    }

    internal static void Load(ReadOnlySpan<long> words, Action<Archive> transfer)
    {
        var archive = new Archive([.. words], loading: true);
        transfer(archive);
        if (archive._position != words.Length)
        {
            throw new InvalidDataException("A machine image is longer than the machine's state.");
        }
    }

    /// <summary>One value, rounded up to whole words.</summary>
    public void Value<T>(ref T value)
        where T : unmanaged =>
        Values(new Span<T>(ref value));

    /// <summary>A run of values whose count both directions know, packed and rounded up to whole words.</summary>
    public void Values<T>(Span<T> values)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        var end = _position + WordCount.Of<T>(values.Length);
        if (Loading)
        {
            Require(end <= _words.Count);
            MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_words)[_position..end])[..bytes.Length].CopyTo(bytes);
        }
        else
        {
            CollectionsMarshal.SetCount(_words, end);
            var room = CollectionsMarshal.AsSpan(_words)[_position..];
            room.Clear();
            bytes.CopyTo(MemoryMarshal.AsBytes(room));
        }

        _position = end;
    }

    /// <summary>The length of what follows, in one word: saves <paramref name="count"/>, or returns the saved one.</summary>
    public int Count(int count)
    {
        Value(ref count);
        Require(!Loading || (count >= 0 && count / 8 <= _words.Count - _position));
        return count;
    }

    /// <summary>A list with its length. It takes <see cref="WordsOf"/> words.</summary>
    public void List<T>(List<T> list)
        where T : unmanaged
    {
        CollectionsMarshal.SetCount(list, Count(list.Count));
        Values(CollectionsMarshal.AsSpan(list));
    }

    /// <summary>The words that <see cref="List"/> takes for a list.</summary>
    public static int WordsOf<T>(List<T> list)
        where T : unmanaged =>
        1 + WordCount.Of<T>(list.Count);

    private static void Require(bool fits)
    {
        if (!fits)
        {
            throw new InvalidDataException("A machine image is shorter than the machine's state.");
        }
    }
}
