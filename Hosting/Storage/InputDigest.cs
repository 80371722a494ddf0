using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>
/// A running hash of an input's records as they were understood, so a file may be compressed or come through a pipe and still be
/// the same input. It is part of the file format.
/// </summary>
internal sealed class InputDigest
{
    private readonly XxHash128 _hash = new();
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private int _hashed;
    private int _marked;

    /// <summary>The hash of the records before the mark.</summary>
    public UInt128 Marked
    {
        get
        {
            _hash.Append(_buffer.WrittenSpan[_hashed.._marked]);
            _hashed = _marked;
            return _hash.GetCurrentHashAsUInt128();
        }
    }

    public void Add(in Update<string> record)
    {
        var second = record.IsOfVertex ? "" : record.Second;
        var head = new Opening(record.Kind, record.Weight, record.First.Length, second.Length);
        _buffer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Opening>(in head)));
        _buffer.Write(MemoryMarshal.AsBytes(record.First.AsSpan()));
        _buffer.Write(MemoryMarshal.AsBytes(second.AsSpan()));
    }

    public void Mark()
    {
        _marked = _buffer.WrittenCount;
        if (_marked >= 1 << 14)
        {
            _ = Marked;
            _buffer.ResetWrittenCount();
            (_hashed, _marked) = (0, 0);
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Opening(UpdateKind Kind, double Weight, int FirstLength, int SecondLength);
}
