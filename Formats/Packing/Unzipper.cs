using System.IO.Compression;
using Dmpc.Formats.Lines;

namespace Dmpc.Formats.Packing;

/// <summary>
/// Unpacks gzip, and notices a file that was cut off. <see cref="GZipStream"/> takes one for whole, unless a switch is set for the
/// whole process, which a library cannot do. So at the end it is given one more member: only after a whole one does that come out right.
/// </summary>
internal sealed class Unzipper : OneWayStream
{
    private static readonly byte[] Sentinel = Pack();

    private readonly Feed _feed;
    private readonly GZipStream _unpacked;
    private bool _ended;

    public Unzipper(Stream packed)
    {
        _feed = new Feed(packed);
        _unpacked = new GZipStream(_feed, CompressionMode.Decompress);
    }

    public override bool CanRead => true;

    private static ReadOnlySpan<byte> SentinelText => "the file has ended where a member did"u8;

    /// <exception cref="InvalidDataException">The data is cut off or damaged.</exception>
    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = _ended ? 0 : _unpacked.Read(buffer, offset, count);
        if (read == 0 && count > 0 && !_ended)
        {
            _ended = true;
            if (_feed.RanDry)
            {
                _feed.Source = new MemoryStream(Sentinel);
                var tail = new byte[SentinelText.Length + 1];
                return tail.AsSpan(0, _unpacked.ReadAtLeast(tail, tail.Length, throwOnEndOfStream: false)).SequenceEqual(SentinelText) ? 0 : throw new InvalidDataException();
            }

            // It has stopped at bytes that start no member. They may only be padding.
            return _feed.EndsInPadding() ? 0 : throw new InvalidDataException();
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _unpacked.Dispose();
        base.Dispose(disposing);
    }

    private static byte[] Pack()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(SentinelText);
        }

        return packed.ToArray();
    }

    /// <summary>Hands over the zeros that end a block apart from it, so that padding can be told from the data before it.</summary>
    private sealed class Feed(Stream source) : OneWayStream
    {
        private int _zeros;

        public override bool CanRead => true;

        public Stream Source { get; set; } = source;

        public bool RanDry { get; private set; }

        private bool GaveZeros { get; set; }

        /// <summary>Whether the last block and all after it are zeros.</summary>
        public bool EndsInPadding()
        {
            var rest = new byte[4096];
            while (GaveZeros && Read(rest, 0, rest.Length) > 0)
            {
            }

            return GaveZeros;
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = Math.Min(_zeros, count);
            Array.Clear(buffer, offset, read);
            _zeros -= read;
            read = read > 0 ? read : Source.Read(buffer, offset, count);
            var data = buffer.AsSpan(offset, read).LastIndexOfAnyExcept((byte)0) + 1;
            (RanDry, GaveZeros) = (read == 0 && count > 0, data == 0);
            _zeros += GaveZeros ? 0 : read - data;
            return GaveZeros ? read : data;
        }
    }
}
