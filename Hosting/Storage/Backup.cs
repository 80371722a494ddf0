using Dmpc.Model;

namespace Dmpc.Storage;

/// <summary>
/// Copies a state file that another process may be writing. The copy counts only if no transaction has ended meanwhile, and if
/// all its pages check. That the writer waits for it only makes sure that such a moment comes.
/// </summary>
internal static class Backup
{
    private const int MostAttempts = 40;

    /// <summary>A backup that has given no sign for this long has died or been stopped.</summary>
    private static TimeSpan Silence => TimeSpan.FromSeconds(5);

    /// <summary>For the writer, before a transaction.</summary>
    public static void WaitFor(StateFile file)
    {
        while ((DateTime.UtcNow - File.GetLastWriteTimeUtc(file.BackupSign)).Duration() < Silence)
        {
            Thread.Sleep(20);
        }
    }

    /// <exception cref="ParameterException">There is no such file, or the destination exists.</exception>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static void Take(string path, string destination)
    {
        using var file = File.Exists(path) ? new StateFile(path) : throw new ParameterException($"there is no state file '{path}'");
        Make(path, destination, draft =>
        {
            using var sign = Raise(file);
            for (var attempt = 1; !TryCopy(file, draft, () => Touch(sign)); attempt++)
            {
                Thread.Sleep(attempt < MostAttempts ? 10 * attempt : throw new IOException($"cannot back up '{path}': it keeps changing, and its writer does not pause"));
            }
        });
    }

    /// <summary>Checks what <paramref name="fill"/> has written to a draft, and gives it its name once it is on the disk.</summary>
    public static void Make(string path, string destination, Action<string> fill)
    {
        var taken = new ParameterException($"cannot write the backup '{destination}': it exists, and a backup replaces nothing");
        if (destination == "" || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(destination))))
        {
            throw new ParameterException($"cannot write the backup '{destination}': there is no such directory");
        }

        var made = !Path.Exists(destination) && StateFile.WithDraft(destination, draft =>
        {
            fill(draft);
            using (var copy = StateDatabase.OpenCopy(path, draft))
            {
                StoredState.Verified(copy);
                copy.Disown();
            }

            return StateFile.Publish(draft, destination);
        });
        if (!made)
        {
            throw taken;
        }
    }

    /// <summary>Null in a directory that this user can only read.</summary>
    private static FileStream? Raise(StateFile file)
    {
        try
        {
            return new FileStream(file.BackupSign, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            return null;
        }
    }

    private static void Touch(FileStream? sign)
    {
        if (sign is not null)
        {
            File.SetLastWriteTimeUtc(sign.SafeFileHandle, DateTime.UtcNow);
        }
    }

    /// <summary>The header is read first and last, so that a transaction that slips between the two looks at the journal shows in it.</summary>
    private static bool TryCopy(StateFile file, string draft, Action progress)
    {
        progress();
        var (header, journal) = (file.Header, file.JournalHeader);
        file.CopyTo(draft, progress);
        return journal.SequenceEqual(file.JournalHeader) && header.SequenceEqual(file.Header);
    }
}
