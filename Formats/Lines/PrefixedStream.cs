namespace Dmpc.Formats.Lines;

/// <summary>Puts bytes that were already read back in front of a stream, which stays open.</summary>
internal sealed class PrefixedStream(byte[] prefix, Stream rest) : OneWayStream
{
    private int _taken;
    private long _passed;

    public override bool CanRead => true;

    /// <summary>The xz library measures its padding by it.</summary>
    public override long Position => _taken + _passed;

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_taken == prefix.Length)
        {
            var read = rest.Read(buffer, offset, count);
            _passed += read;
            return read;
        }

        count = Math.Min(count, prefix.Length - _taken);
        Array.Copy(prefix, _taken, buffer, offset, count);
        _taken += count;
        return count;
    }
}
