namespace Dmpc.Formats.Lines;

/// <summary>Lets an input be read from its start several times over. A pipe's bytes are kept for that, until its format is settled.</summary>
internal sealed class Tape(Stream stream)
{
    private readonly Stream _stream = stream;
    private readonly List<byte[]> _recorded = [];
    private bool _recording = true;

    /// <summary>How far into the input anyone has read.</summary>
    public long Reach { get; private set; }

    /// <summary>A reader with a position of its own. It can seek if the input can.</summary>
    public Stream Open() => new Head(this);

    /// <summary>From now on, only one reader may go on.</summary>
    public void StopRecording() => _recording = false;

    private sealed class Head(Tape tape) : OneWayStream
    {
        private int _chunk;
        private int _taken;

        public override bool CanRead => true;

        public override bool CanSeek => tape._stream.CanSeek;

        public override long Length => tape._stream.Length;

        public override long Position { get; set; }

        public override long Seek(long offset, SeekOrigin origin) =>
            Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.End ? Length : Position) is >= 0 and var position ? position : throw new EndOfStreamException();

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = _chunk < tape._recorded.Count ? Replay(buffer.AsSpan(offset, count)) : Advance(buffer, offset, count);
            Position += read;
            tape.Reach = Math.Max(tape.Reach, Position);
            return read;
        }

        private int Replay(Span<byte> into)
        {
            var rest = tape._recorded[_chunk].AsSpan(_taken);
            var count = Math.Min(rest.Length, into.Length);
            rest[..count].CopyTo(into);
            (_chunk, _taken) = count == rest.Length ? (_chunk + 1, 0) : (_chunk, _taken + count);
            return count;
        }

        private int Advance(byte[] buffer, int offset, int count)
        {
            if (CanSeek)
            {
                tape._stream.Position = Position;
            }

            var read = tape._stream.Read(buffer, offset, count);
            if (!CanSeek && tape._recording && count > 0)
            {
                // The end is recorded too, as a terminal would wait for more if it were asked again.
                tape._recorded.Add(buffer[offset..(offset + read)]);
                _chunk++;
            }

            return read;
        }
    }
}
