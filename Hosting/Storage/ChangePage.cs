using System.Runtime.InteropServices;
using Dmpc.Model;

namespace Dmpc.Storage;

/// <summary>Kept changes as bytes. A page spells each name once, so the history of a small graph is small however long its names are.</summary>
internal static class ChangePage
{
    /// <summary>A page is written again with each commit until it has this many.</summary>
    public const int MostChanges = 64;

    public static byte[] Of(IReadOnlyList<KeptChange> changes) => Bytes.Of(writer =>
    {
        Dictionary<string, int> numbers = [];
        foreach (var change in changes)
        {
            writer.Write7BitEncodedInt64(change.Place);
            writer.Write7BitEncodedInt64(change.Place - change.Step);
            writer.Write(change.Entered);
            writer.Write(change.Weight);
            foreach (var name in (ReadOnlySpan<string>)[change.U, change.V])
            {
                var isNew = numbers.TryAdd(name, numbers.Count);
                writer.Write7BitEncodedInt(isNew ? numbers.Count - 1 : numbers[name]);
                if (isNew)
                {
                    writer.Write7BitEncodedInt(name.Length);
                    writer.Write(MemoryMarshal.AsBytes(name.AsSpan()));
                }
            }
        }
    });

    public static List<KeptChange> Read(byte[] page)
    {
        using var reader = Bytes.Reader(page);
        var (changes, names) = (new List<KeptChange>(), new List<string>());
        string Name()
        {
            var number = reader.Read7BitEncodedInt();
            if (number == names.Count)
            {
                names.Add(new(MemoryMarshal.Cast<byte, char>(reader.ReadBytes(sizeof(char) * reader.Read7BitEncodedInt()))));
            }

            return names[number];
        }

        while (reader.BaseStream.Position < page.Length)
        {
            var (place, delay, entered, weight) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64(), reader.ReadBoolean(), reader.ReadDouble());
            changes.Add(new(place, place - delay, entered, Name(), Name(), weight));
        }

        return changes;
    }
}
