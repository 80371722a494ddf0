using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;
using Dmpc.Formats;

namespace Dmpc.Cli;

/// <summary>
/// A file that appears whole or not at all: it is written under a temporary name, and renamed by <see cref="Commit"/>.
/// Devices and pipes cannot be renamed over, and are written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const string StandardStream = "-";

    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    private readonly string _path;
    private readonly string? _temporary;
    private readonly FileStream? _stream;

    private OutputFile(string path, TextWriter standardStream) => (_path, Writer) = (path, standardStream);

    private OutputFile(string path)
    {
        var existing = OpenExisting(path);
        if (existing is not null && (!existing.CanSeek || IsDevice(path)))
        {
            (_path, _stream) = (path, existing);
        }
        else
        {
            existing?.Dispose();
            _path = RealPath(path);

            // The temporary name is not built from the file's own, which may be as long as a name can be.
            _temporary = Path.Join(Path.GetDirectoryName(_path), $"dmpc-{Guid.NewGuid():N}.tmp");
            Unfinished[_temporary] = true;
            _stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            if (existing is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(_path));
            }
        }

        Writer = new OutputStream(_stream, $"'{path}'", live: IsStream).Writer();
    }

    public TextWriter Writer { get; }

    /// <summary>Whether a reader sees what is written before <see cref="Commit"/>.</summary>
    public bool IsStream => _temporary is null;

    /// <summary>Null for no path. A path that cannot be written is refused now, before any work is done.</summary>
    /// <param name="terminal">Lends its streams to the paths that name them. Opened anew, a redirected stream would be overwritten from its start.</param>
    public static OutputFile? Create(string? path, Terminal? terminal = null)
    {
        try
        {
            return path switch
            {
                null => null,
                StandardStream or "/dev/stdout" or "/dev/fd/1" when terminal is not null => new OutputFile(path, terminal.Output),
                "/dev/stderr" or "/dev/fd/2" when terminal is not null => new OutputFile(path, terminal.Error),
                _ when Directory.Exists(path) => throw new InputException($"cannot write '{path}': it is a directory"),
                _ => new OutputFile(path),
            };
        }
        catch (Exception error) when (error is DirectoryNotFoundException or PathTooLongException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch { UnauthorizedAccessException => "permission denied", PathTooLongException => "the name is too long", _ => "there is no such directory" };
            throw new InputException($"cannot write '{path}': {cause}");
        }
    }

    /// <summary>Refuses an output that would overwrite an input or another output.</summary>
    /// <param name="exists">Asks the file system for a path. Null is the real one.</param>
    public static void RequireDistinct(IEnumerable<string?> inputs, IEnumerable<string?> outputs, Func<string, bool>? exists = null)
    {
        static IEnumerable<string> Files(IEnumerable<string?> paths) => paths.OfType<string>().Where(path => path is not ("" or StandardStream) && !IsDevice(path));

        var taken = Files(inputs).Select(RealPath).ToList();
        foreach (var output in Files(outputs))
        {
            var path = RealPath(output);
            taken.Add(taken.Exists(other => AreOneFile(path, other, exists ?? File.Exists))
                ? throw new InputException($"cannot write '{output}': the command also uses that file for something else")
                : path);
        }
    }

    /// <summary>Removes the temporary files when the process is interrupted, and then lets it end.</summary>
    public static IDisposable DiscardAllOnSignal() => new Registrations(
    [
        .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }
            .Select(signal => PosixSignalRegistration.Create(signal, _ => Unfinished.Keys.Where(File.Exists).ToList().ForEach(File.Delete))),
    ]);

    /// <summary>Flushes all of the files before it renames any, so that a full disk leaves none of them.</summary>
    public static void Commit(params OutputFile?[] files)
    {
        foreach (var file in files.OfType<OutputFile>())
        {
            file.Writer.Flush();
            file._stream?.Flush(flushToDisk: !file.IsStream);
            file._stream?.Dispose();
        }

        foreach (var file in files.OfType<OutputFile>().Where(file => file._temporary is not null))
        {
            File.Move(file._temporary!, file._path, overwrite: true);
        }
    }

    public void Dispose()
    {
        _stream?.Dispose();
        if (_temporary is not null)
        {
            File.Delete(_temporary);
            Unfinished.TryRemove(_temporary, out _);
        }
    }

    /// <summary>Null if there is no such file. Unlike asking whether it exists, opening it also finds a name that cannot be used.</summary>
    private static FileStream? OpenExisting(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// Only the file system knows which spellings it takes for one, of case or of accents, and neither file need exist.
    /// So it is given a file that is named after the output, and asked for that under the other's spelling.
    /// </summary>
    private static bool AreOneFile(string output, string other, Func<string, bool> exists)
    {
        const int MostLetters = 60;
        var (name, otherName) = (Path.GetFileName(output), Path.GetFileName(other));
        var alike = name.Equals(otherName, StringComparison.OrdinalIgnoreCase);
        if (output == other || (!alike && Ascii.IsValid(name + otherName)))
        {
            return output == other;
        }

        var mark = $"dmpc-{Guid.NewGuid():N}-";
        string ProbeFor(string path) => Path.Join(Path.GetDirectoryName(path), mark + string.Concat(Path.GetFileName(path).Take(alike ? MostLetters : int.MaxValue)));
        try
        {
            using var probe = new FileStream(ProbeFor(output), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0, FileOptions.DeleteOnClose);
            return exists(ProbeFor(other));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An output cannot be written there either, and is refused for that.
            return false;
        }
    }

    private static bool IsDevice(string path) => IsUnderDev(Path.GetFullPath(path)) || IsUnderDev(RealPath(path));

    private static bool IsUnderDev(string full) => full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static string RealPath(string path) => Resolve(Path.GetFullPath(path), linksLeft: 40);

    /// <summary>Follows the symbolic links in every part of a path, its directories too.</summary>
    private static string Resolve(string full, int linksLeft)
    {
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var directory = Resolve(parent, linksLeft);
        var file = Path.Join(directory, Path.GetFileName(full));
        return new FileInfo(file).LinkTarget is not { } target ? file
            : linksLeft > 0 ? Resolve(Path.GetFullPath(target, directory), linksLeft - 1)
            : throw new InputException($"the symbolic links at '{file}' form a loop");
    }

    private sealed class Registrations(List<PosixSignalRegistration> registrations) : IDisposable
    {
        public void Dispose() => registrations.ForEach(registration => registration.Dispose());
    }
}
