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
    private uint _size;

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
        _size += (uint)read;
        if (read == 0 && count > 0 && !_ended)
        {
            _ended = true;
            if (_feed.RanDry)
            {
                _feed.Source = new MemoryStream(Sentinel);
                var tail = new byte[SentinelText.Length + 1];
                return tail.AsSpan(0, _unpacked.ReadAtLeast(tail, tail.Length, throwOnEndOfStream: false)).SequenceEqual(SentinelText) ? 0 : throw new InvalidDataException();
            }

            // It has stopped at bytes that start no member. They may only be padding: zeros, right after the length that ends a member.
            _feed.CopyTo(Null);
            return Enumerable.Range(0, 4).Any(zeros => _feed.LastWord >> (8 * zeros) == _size) ? 0 : throw new InvalidDataException();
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

    private sealed class Feed(Stream source) : OneWayStream
    {
        private uint _recent;

        public override bool CanRead => true;

        public Stream Source { get; set; } = source;

        /// <summary>The four bytes that end with the last one that is not zero.</summary>
        public uint LastWord { get; private set; }

        public bool RanDry { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = Source.Read(buffer, offset, count);
            var last = buffer.AsSpan(offset, read).LastIndexOfAnyExcept((byte)0);
            foreach (var at in Enumerable.Range(last - 3, 4).Union(Enumerable.Range(read - 4, 4)).Where(at => at >= 0))
            {
                _recent = (_recent >> 8) | ((uint)buffer[offset + at] << 24);
                LastWord = at == last ? _recent : LastWord;
            }

            RanDry = read == 0 && count > 0;
            return read;
        }
    }
}
