using System.IO.Hashing;
using System.Text;
using Dmpc.Model;
using Microsoft.Data.Sqlite;

namespace Dmpc.Storage;

/// <summary>Where a page of a state file is. Each checkpoint begins a generation.</summary>
internal readonly record struct PageKey(string Section, long Generation, int Number);

/// <summary>
/// A state file as SQLite sees it: one table of pages, each with a checksum, since SQLite does not notice a changed byte.
/// It is locked for as long as it is open. It uses a rollback journal, so that whatever is committed is in the file itself.
/// </summary>
internal sealed class StateDatabase : IDisposable
{
    public const int FormatVersion = 2;

    /// <summary>"DMPC" in ASCII.</summary>
    private const int ApplicationId = 0x444D5043;

    /// <summary>A checkpoint frees about twice its own size, which the next one uses again. Only more than that is worth handing back.</summary>
    private const int MostFreePerUsed = 3, FewFreePages = 16;

    private readonly StateFile _file;
    private readonly SqliteConnection _connection;
    private FileStamp _stamp;
    private bool _moved;

    private StateDatabase(string path, string file, SqliteOpenMode mode)
    {
        (Path, _file) = (path, new StateFile(file));
        _connection = Connection(file, mode);
    }

    public string Path { get; }

    /// <summary>Whether opening the file has created it.</summary>
    public bool IsNew { get; private set; }

    /// <summary>Told of each statement before it runs, for a simulation to choose its faults.</summary>
    public Action<string>? Executing { get; set; }

    public bool HasMoved => _moved = _moved || (_connection.Handle is { } handle && OpenFile.HasMoved(handle));

    /// <exception cref="InvalidDataException">The file is damaged, of a newer format, or no state file, or its journal is another's.</exception>
    /// <exception cref="IOException">It is in use, or cannot be written.</exception>
    public static StateDatabase Open(string path)
    {
        if (path == "" || Directory.Exists(path) || !Directory.Exists(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))))
        {
            throw new ParameterException($"cannot keep the state in '{path}': {(Directory.Exists(path) ? "it is a directory" : "there is no such directory")}");
        }

        var isNew = !File.Exists(path) && Create(path);
        var database = OpenCopy(path, path);
        database.IsNew = isNew;
        return database;
    }

    /// <summary>Opens a file that stands for the one at <paramref name="path"/>, which the messages name.</summary>
    public static StateDatabase OpenCopy(string path, string file, bool trustJournal = false)
    {
        var database = new StateDatabase(path, file, SqliteOpenMode.ReadWrite);
        try
        {
            database.Verify(trustJournal);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public InvalidDataException Damaged(string how) => new($"the state file '{Path}' is damaged: {how}. It is left as it is");

    public byte[] Read(PageKey key) => Guard(() =>
    {
        using var command = Command("SELECT checksum, bytes FROM pages WHERE section = $0 AND generation = $1 AND number = $2", key.Section, key.Generation, key.Number);
        using var row = command.ExecuteReader();
        return row.Read() && row.GetValue(1) is byte[] bytes && row.GetValue(0).Equals(Checksum(key, bytes))
            ? bytes
            : throw Damaged($"page {key.Number} of its {key.Section} is missing or changed");
    });

    public void Write(PageKey key, byte[] bytes) =>
        Execute("INSERT OR REPLACE INTO pages VALUES ($0, $1, $2, $3, $4)", key.Section, key.Generation, key.Number, Checksum(key, bytes), bytes);

    /// <param name="section">Null counts all.</param>
    public long Count(string? section = null) =>
        (long)Execute("SELECT count(*) FROM pages WHERE $0 IS NULL OR section = $0", section ?? (object)DBNull.Value)!;

    public void Drop(long generation) => Execute("DELETE FROM pages WHERE generation = $0", generation);

    public void Delete(PageKey key) => Execute("DELETE FROM pages WHERE section = $0 AND generation = $1 AND number = $2", key.Section, key.Generation, key.Number);

    /// <summary>The bytes in a section's pages.</summary>
    public long Length(string section) => (long)Execute("SELECT ifnull(sum(length(bytes)), 0) FROM pages WHERE section = $0", section)!;

    /// <summary>When it returns, the writes are on the disk, in the file at <see cref="Path"/>, and that has the present format.</summary>
    public void Transaction(Action writes)
    {
        Backup.WaitFor(_file);
        RequireInPlace();
        Stamped(_stamp.Next(), writes);
        RequireInPlace();
    }

    /// <summary>Makes a copy a file of its own, which no journal of the original fits.</summary>
    public void Disown() => Stamped(FileStamp.Fresh(), () => { });

    /// <exception cref="IOException">The file was removed, renamed, replaced or overwritten since it was opened.</exception>
    public void RequireInPlace()
    {
        if (FileStamp.In(OpenFile.Header(_connection.Handle!)) != _stamp)
        {
            throw new IOException($"the state file '{Path}' was overwritten during the run, so the run's updates are not in it");
        }

        if (HasMoved)
        {
            throw new IOException($"the state file '{Path}' was removed or replaced during the run. {Rescue()}");
        }
    }

    /// <summary>Gives the disk back the room of a graph that has become much smaller.</summary>
    public void Compact()
    {
        var free = (long)Execute("PRAGMA freelist_count")!;
        if (free > FewFreePages && free > FewFreePages + (MostFreePerUsed * ((long)Execute("PRAGMA page_count")! - free)))
        {
            // It is a transaction that changes no content. One that finds no room for its copy is tried again after the next commit.
            Executing?.Invoke("VACUUM");
            SQLitePCL.raw.sqlite3_exec(_connection.Handle, "VACUUM");
            _stamp = new((int)(long)Execute("PRAGMA schema_version")!);
        }
    }

    /// <summary>Writes what is committed to a new file.</summary>
    /// <exception cref="ParameterException">The destination exists.</exception>
    public void CopyTo(string destination) => Backup.Make(Path, destination, draft =>
    {
        using var copy = Connection(draft, SqliteOpenMode.ReadWriteCreate);
        try
        {
            _connection.BackupDatabase(copy);
        }
        catch (SqliteException error)
        {
            throw new IOException($"cannot write the backup '{destination}': {error.Message}", error);
        }

        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, File.Exists(Path) ? File.GetUnixFileMode(Path) : UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    });

    public object? Execute(string sql, params object[] values) => Guard(() =>
    {
        Executing?.Invoke(sql);
        using var command = Command(sql, values);
        return command.ExecuteScalar();
    });

    public void Dispose()
    {
        if (_connection.Handle is { } handle && HasMoved && File.Exists(Path))
        {
            // Closing would delete the journal, whose name may be another run's by now.
            SQLitePCL.raw.sqlite3_exec(handle, "PRAGMA journal_mode = PERSIST");
        }

        _connection.Dispose();
        _file.Dispose();
    }

    private static SqliteConnection Connection(string file, SqliteOpenMode mode) =>
        new(new SqliteConnectionStringBuilder { DataSource = System.IO.Path.GetFullPath(file), Mode = mode, Pooling = false, DefaultTimeout = 1 }.ToString());

    /// <summary>The file appears with its table or not at all, so an empty one is known to be cut off.</summary>
    private static bool Create(string path) => StateFile.WithDraft(path, draft =>
    {
        using (var database = new StateDatabase(path, draft, SqliteOpenMode.ReadWriteCreate))
        {
            database.Execute($"""
                PRAGMA journal_mode = OFF;
                BEGIN;
                PRAGMA application_id = {ApplicationId};
                PRAGMA user_version = {FormatVersion};
                CREATE TABLE pages (section TEXT, generation INTEGER, number INTEGER, checksum INTEGER, bytes BLOB, PRIMARY KEY (section, generation, number));
                PRAGMA schema_version = {FileStamp.Fresh().Value};
                COMMIT;
                """);
        }

        return StateFile.Publish(draft, path);
    });

    private static long Checksum(PageKey key, byte[] bytes) =>
        (long)XxHash3.HashToUInt64(bytes, seed: (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(key.Section), seed: (key.Generation << 32) + key.Number));

    /// <summary>The stamp changes first, which puts the header at the start of the journal.</summary>
    private void Stamped(FileStamp stamp, Action writes)
    {
        try
        {
            Execute($"BEGIN; PRAGMA schema_version = {stamp.Value}; PRAGMA user_version = {FormatVersion}");
            writes();
            Execute("COMMIT");
            _stamp = stamp;
        }
        catch
        {
            // A full disk has rolled back already. Should this fail, the journal stays, and the next reader rolls back.
            SQLitePCL.raw.sqlite3_exec(_connection.Handle, "ROLLBACK");
            throw;
        }
    }

    /// <summary>A file that has lost its name can be read for as long as it is open.</summary>
    private string Rescue()
    {
        var rescued = Enumerable.Range(1, int.MaxValue).Select(number => $"{Path}-rescued{(number == 1 ? "" : number)}").First(name => !System.IO.Path.Exists(name));
        try
        {
            CopyTo(rescued);
            return $"What it held is now in '{rescued}'";
        }
        catch (Exception error) when (error is IOException or ParameterException or UnauthorizedAccessException or InvalidDataException)
        {
            return $"What it held could not be saved: {error.Message}";
        }
    }

    /// <summary>For a journal of format version 1, which has no stamp: whether rolling it back leaves a whole file.</summary>
    private bool JournalFitsACopy() => StateFile.WithDraft(_file.RealPath, draft =>
    {
        _file.CopyTo(draft, progress: () => { });
        try
        {
            using var copy = OpenCopy(Path, draft, trustJournal: true);
            StoredState.Verified(copy);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    });

    private void Verify(bool trustJournal)
    {
        var length = () => new FileInfo(_file.RealPath).Length;
        if (length() < 512)
        {
            throw new InvalidDataException($"'{Path}' is too short for a state file: it is cut off, or something else. To start a new one, name a file that does not exist");
        }

        if (!trustJournal && !(_file.OwnsJournal() ?? JournalFitsACopy()))
        {
            throw new InvalidDataException(
                $"the journal '{StateFile.JournalOf(Path)}' does not belong to the state file '{Path}', and would damage it. Both are left as they are. "
                + "If the file was restored from a backup, remove the journal");
        }

        Backup.WaitFor(_file);
        Execute("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = 65536; BEGIN EXCLUSIVE; COMMIT");
        _stamp = FileStamp.In(OpenFile.Header(_connection.Handle!));
        if ((long)Execute("PRAGMA application_id")! != ApplicationId)
        {
            throw new InvalidDataException($"'{Path}' is a database, but no state file of dmpc");
        }

        if ((long)Execute("PRAGMA user_version")! is (< 1 or > FormatVersion) and var version)
        {
            throw version > FormatVersion
                ? new InvalidDataException($"the state file '{Path}' has format version {version}, and this release reads up to {FormatVersion}; use a newer dmpc")
                : Damaged("it has no format version");
        }

        if (length() < (long)Execute("PRAGMA page_count")! * (long)Execute("PRAGMA page_size")! || Execute("PRAGMA quick_check(1)") is not "ok")
        {
            throw Damaged("it is cut off or corrupt");
        }
    }

    private SqliteCommand Command(string sql, params object[] values)
    {
        _connection.Open();
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters.AddWithValue($"${index}", values[index]);
        }

        return command;
    }

    private T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode switch
            {
                SQLitePCL.raw.SQLITE_BUSY => _file.InUse(error),
                _ when HasMoved => new IOException($"the state file '{Path}' was removed or replaced during the run", error),
                SQLitePCL.raw.SQLITE_NOTADB => new InvalidDataException($"'{Path}' is no state file of dmpc, or its beginning is damaged", error),
                SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_ERROR => Damaged("it is cut off or corrupt"),
                SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_READONLY => new IOException($"cannot write the state file '{Path}' or its directory", error),
                _ => new IOException($"cannot write the state file '{Path}': the disk is full or failing, or a file's size is limited. What was stored before is still there", error),
            };
        }
    }
}
