using System.Buffers.Binary;

namespace Dmpc.Storage;

/// <summary>
/// A state file and its companions as plain bytes, without SQLite. On Unix, closing any handle to a file gives up the process's lock
/// on it, so only one <see cref="StateFile"/> in a process may stand for a file.
/// </summary>
internal sealed class StateFile : IDisposable
{
    private const int JournalHeaderBytes = 28;

    private static readonly HashSet<string> Claimed = [];

    private bool _released;

    /// <exception cref="IOException">This process has the file open.</exception>
    public StateFile(string path)
    {
        var file = new FileInfo(path);
        (Path, RealPath) = (path, (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName);
        lock (Claimed)
        {
            if (!Claimed.Add(RealPath))
            {
                throw InUse();
            }
        }
    }

    /// <summary>As the user has named it.</summary>
    public string Path { get; }

    public string RealPath { get; }

    public string Journal => JournalOf(RealPath);

    /// <summary>While this file keeps being touched, a backup is under way, and the writer waits.</summary>
    public string BackupSign => RealPath + "-copying";

    public byte[] Header => Read(RealPath, 0, FileStamp.HeaderBytes);

    /// <summary>Empty unless a transaction is under way or was cut short. Between transactions SQLite zeroes it.</summary>
    public byte[] JournalHeader => Read(Journal, 0, JournalHeaderBytes) is [not 0, ..] header ? header : [];

    public static string JournalOf(string path) => path + "-journal";

    /// <summary>Does some work on a file with a name of its own, in the directory of another, and removes what is left of it.</summary>
    public static T WithDraft<T>(string beside, Func<string, T> work)
    {
        var draft = System.IO.Path.Join(System.IO.Path.GetDirectoryName(beside), $"dmpc-{Guid.NewGuid():N}.tmp");
        try
        {
            return work(draft);
        }
        finally
        {
            File.Delete(draft);
            File.Delete(JournalOf(draft));
        }
    }

    /// <summary>Gives a draft its name, unless a file has that name.</summary>
    public static bool Publish(string draft, string path)
    {
        try
        {
            if (!File.Exists(path))
            {
                // A crashed run's journal outlasts the removal of its file.
                File.Delete(JournalOf(path));
            }

            File.Move(draft, path, overwrite: false);
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
    }

    public IOException InUse(Exception? cause = null) => new($"the state file '{Path}' is in use by another run", cause);

    /// <summary>Whether the journal, if it holds a transaction, was written for this file. Null if the stamps cannot tell.</summary>
    public bool? OwnsJournal()
    {
        var journal = JournalHeader;
        if (journal.Length < JournalHeaderBytes)
        {
            return true;
        }

        // The first record, a page's number and its old bytes, begins at the second sector.
        var (record, header) = (Read(Journal, BinaryPrimitives.ReadUInt32BigEndian(journal.AsSpan(20)), sizeof(int) + FileStamp.HeaderBytes), Header);
        if (!journal.SequenceEqual(JournalHeader))
        {
            throw InUse();
        }

        if (record.Length < sizeof(int) + FileStamp.HeaderBytes || header.Length < FileStamp.HeaderBytes)
        {
            return null;
        }

        // Every transaction of version 2 changes the stamp on page 1 first, also the one that raises a file's version.
        var before = record is [0, 0, 0, 1, .. var page] ? page : null;
        return FileStamp.FormatVersionIn(header) > 1 || (before is not null && FileStamp.FormatVersionIn(before) > 1)
            ? before is not null && FileStamp.In(header).IsOrFollows(FileStamp.In(before))
            : null;
    }

    /// <summary>Copies the file, and then the journal if it holds a transaction.</summary>
    /// <param name="progress">Called after each megabyte.</param>
    public void CopyTo(string draft, Action progress)
    {
        Copy(RealPath, draft, progress);
        File.Delete(JournalOf(draft));
        if (JournalHeader.Length > 0)
        {
            Copy(Journal, JournalOf(draft), progress);
        }
    }

    public void Dispose()
    {
        lock (Claimed)
        {
            _released = _released || Claimed.Remove(RealPath);
        }
    }

    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static void Copy(string from, string to, Action progress)
    {
        using var source = OpenShared(from);
        using var target = new FileStream(to, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(target.SafeFileHandle, File.GetUnixFileMode(from) | UnixFileMode.UserWrite);
        }

        var buffer = new byte[1 << 20];
        for (int count; (count = source.Read(buffer)) > 0; progress())
        {
            try
            {
                target.Write(buffer, 0, count);
            }
            catch (ArgumentOutOfRangeException error)
            {
                throw new IOException($"cannot copy '{from}': the copy would pass the limit on a file's size", error);
            }
        }
    }

    /// <summary>As many of the bytes as there are.</summary>
    private static byte[] Read(string path, long offset, int count)
    {
        try
        {
            using var file = File.Exists(path) ? OpenShared(path) : null;
            var bytes = new byte[count];
            return file is null ? [] : bytes[..RandomAccess.Read(file.SafeFileHandle, bytes, offset)];
        }
        catch (FileNotFoundException)
        {
            return [];
        }
    }
}
