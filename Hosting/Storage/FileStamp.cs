using System.Buffers.Binary;

namespace Dmpc.Storage;

/// <summary>
/// Tells one committed state of a file from any other: a random token, and that of the state before. It is SQLite's schema version,
/// which lies in the file's header, and so also at the start of the journal of a transaction that changes it first.
/// </summary>
internal readonly record struct FileStamp(int Value)
{
    public const int HeaderBytes = 100;

    /// <summary>The highest token is left out, so that adding one never carries.</summary>
    private const int Tokens = (1 << 15) - 1;

    public static FileStamp Fresh() => new FileStamp(Random.Shared.Next(Tokens)).Next();

    public static FileStamp In(ReadOnlySpan<byte> header) => new(BinaryPrimitives.ReadInt32BigEndian(header[40..]));

    public static int FormatVersionIn(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadInt32BigEndian(header[60..]);

    public FileStamp Next() => new((Token << 16) | ((Token + 1 + Random.Shared.Next(Tokens - 1)) % Tokens));

    /// <summary>Whether a transaction that began at the other stamp can have left this one. SQLite's VACUUM adds one.</summary>
    public bool IsOrFollows(FileStamp other) => Value == other.Value || Value == other.Value + 1 || Value >> 16 == other.Token;

    private int Token => Value & Tokens;
}
