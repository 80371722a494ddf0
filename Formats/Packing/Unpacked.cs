using System.Globalization;
using System.IO.Hashing;
using Dmpc.Formats.Lines;

namespace Dmpc.Formats.Packing;

/// <summary>The bytes that a library unpacks, held to the limit on size. Whatever it throws at damaged data becomes one error.</summary>
/// <param name="checksum">The CRC-32 of the whole, where the library does not check it.</param>
internal sealed class Unpacked(string kind, Stream inner, Tape tape, uint? checksum = null) : OneWayStream
{
    private readonly Crc32 _crc = new();
    private long _size;

    public override bool CanRead => true;

    /// <exception cref="PackingException">The data is damaged.</exception>
    public static T Guarded<T>(string kind, Func<T> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception error) when (error is not (PackingException or OutOfMemoryException))
        {
            throw Damaged(kind);
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = Guarded(kind, () => inner.Read(buffer, offset, count));
        if ((_size += read) > Math.Max(InputLimits.FreelyUnpacked, InputLimits.PackingRatio * tape.Reach))
        {
            throw new PackingException(string.Create(CultureInfo.InvariantCulture,
                $"the {kind} data unpacks to more than the limit of {InputLimits.PackingRatio} times its size; unpack it first if that is meant"));
        }

        if (checksum is not null)
        {
            _crc.Append(buffer.AsSpan(offset, read));
        }

        return read == 0 && count > 0 && checksum is { } expected && expected != _crc.GetCurrentHashAsUInt32() ? throw Damaged(kind) : read;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private static PackingException Damaged(string kind) => new($"the {kind} data is cut off or damaged");
}

/// <summary>The bytes hold no text to read. The reader of lines adds the place.</summary>
internal sealed class PackingException(string message) : Exception(message);
