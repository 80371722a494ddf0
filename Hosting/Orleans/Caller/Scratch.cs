using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dmpc.Hosting.Caller;

/// <summary>Values in a temporary file. It has no name, so it goes with the process, however that ends.</summary>
internal sealed class Scratch<T> : IDisposable
    where T : unmanaged
{
    private static readonly int Size = Unsafe.SizeOf<T>();

    private readonly FileStream _file;
    private readonly T[] _unwritten = new T[(1 << 16) / Size];
    private int _waiting;

    public Scratch()
    {
        var path = Path.GetTempFileName();
        _file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
    }

    public long Count { get; private set; }

    public void Append(ReadOnlySpan<T> values)
    {
        while (!values.IsEmpty)
        {
            var taken = Math.Min(values.Length, _unwritten.Length - _waiting);
            values[..taken].CopyTo(_unwritten.AsSpan(_waiting));
            values = values[taken..];
            (_waiting, Count) = (_waiting + taken, Count + taken);
            if (_waiting == _unwritten.Length)
            {
                Flush();
            }
        }
    }

    public void Read(long index, Span<T> values)
    {
        if (_waiting > 0)
        {
            Flush();
        }

        _file.Position = index * Size;
        _file.ReadExactly(MemoryMarshal.AsBytes(values));
    }

    public IEnumerable<T> Range(long start, long end)
    {
        var buffer = new T[(1 << 14) / Size];
        for (; start < end; start += buffer.Length)
        {
            var count = (int)Math.Min(buffer.Length, end - start);
            Read(start, buffer.AsSpan(0, count));
            for (var index = 0; index < count; index++)
            {
                yield return buffer[index];
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private void Flush()
    {
        try
        {
            RandomAccess.Write(_file.SafeFileHandle, MemoryMarshal.AsBytes(_unwritten.AsSpan(0, _waiting)), (Count - _waiting) * Size);
            _waiting = 0;
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw new IOException($"cannot write a temporary file in '{Path.GetTempPath()}': the disk is full, or a file's size is limited. TMPDIR names another folder", error);
        }
    }
}
