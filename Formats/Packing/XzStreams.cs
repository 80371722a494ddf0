using Dmpc.Formats.Lines;
using SharpCompress.Compressors.Xz;

namespace Dmpc.Formats.Packing;

/// <summary>Unpacks xz to its end. The library stops after one stream, and joined files have several, with zeros between them.</summary>
internal sealed class XzStreams(Stream packed) : OneWayStream
{
    private XZStream? _current;

    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (count > 0)
        {
            if (_current?.Read(buffer, offset, count) is > 0 and var read)
            {
                return read;
            }

            _current?.Dispose();
            _current = null;
            int next;
            while ((next = packed.ReadByte()) == 0)
            {
            }

            if (next < 0)
            {
                break;
            }

            _current = new XZStream(new PrefixedStream([(byte)next], packed));
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        _current?.Dispose();
        base.Dispose(disposing);
    }
}
