using System.Runtime.InteropServices;

namespace Dmpc.Model;

/// <summary>Values as bytes, for other processes and for saved states. A saved state's format version covers these layouts.</summary>
internal static class Bytes
{
    public static byte[] Of(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    public static BinaryReader Reader(byte[] bytes) => new(new MemoryStream(bytes, writable: false));

    public static void WriteValues<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadValues<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static void Write(this BinaryWriter writer, Parameters parameters)
    {
        writer.Write(parameters.Seed);
        writer.WriteValues<double>(parameters.Epsilon is { } epsilon ? [epsilon] : []);
        writer.WriteValues<int>(parameters.MachineWords is { } words ? [words] : []);
        writer.Write(parameters.Settings.Count);
        foreach (var (name, value) in parameters.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal))
        {
            writer.Write(name);
            writer.Write(value);
        }
    }

    public static Parameters ReadParameters(this BinaryReader reader) => new()
    {
        Seed = reader.ReadInt64(),
        Epsilon = reader.ReadValues<double>() is [var epsilon] ? epsilon : null,
        MachineWords = reader.ReadValues<int>() is [var words] ? words : null,
        Settings = Enumerable.Range(0, reader.ReadInt32()).ToDictionary(_ => reader.ReadString(), _ => reader.ReadString()),
    };
}
