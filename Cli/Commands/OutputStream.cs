using System.Text;
using Dmpc.Formats.Lines;

namespace Dmpc.Cli;

/// <summary>What every output of the tool is written through. Any failure is an <see cref="IOException"/> that names the output.</summary>
/// <param name="live">Whether a reader sees it as it is written. It then gets whole lines, so that a kill tears none that fits one write.</param>
internal sealed class OutputStream(Stream target, string name, bool live) : OneWayStream
{
    /// <summary>A pipe takes a write of this size whole or not at all.</summary>
    private readonly byte[] _held = new byte[OperatingSystem.IsLinux() ? 4096 : 512];
    private int _count;

    public override bool CanWrite => true;

    public StreamWriter Writer(Encoding? encoding = null) =>
        new(this, encoding ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), live ? _held.Length : 1 << 16) { NewLine = "\n" };

    public override void Write(byte[] buffer, int offset, int count)
    {
        if (!live)
        {
            Send(buffer, offset, count);
            return;
        }

        for (var rest = buffer.AsSpan(offset, count); !rest.IsEmpty;)
        {
            var taken = Math.Min(rest.Length, _held.Length - _count);
            rest[..taken].CopyTo(_held.AsSpan(_count));
            rest = rest[taken..];
            if ((_count += taken) == _held.Length)
            {
                var lines = Array.LastIndexOf(_held, (byte)'\n') is >= 0 and var last ? last + 1 : _count;
                _count = 0;
                Send(_held, 0, lines);
                _held.AsSpan(lines).CopyTo(_held);
                _count = _held.Length - lines;
            }
        }
    }

    public override void Flush()
    {
        (var count, _count) = (_count, 0);
        if (count > 0)
        {
            Send(_held, 0, count);
        }
    }

    private void Send(byte[] buffer, int offset, int count)
    {
        try
        {
            target.Write(buffer, offset, count);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The runtime reports a limit on file size as a bad argument, and ends its other messages with a temporary file's path.
            var cause = error is ArgumentOutOfRangeException ? "it has reached the limit on a file's size" : error.GetBaseException().Message.Split(" : '")[0];
            throw new IOException($"cannot write {name}: {cause}", error);
        }
    }
}
