using System.Runtime.InteropServices;

namespace Dmpc.Cli;

/// <summary>Makes a limit on file size, as <c>ulimit -f</c> sets one, fail the write that passes it and nothing else.</summary>
internal static class FileSizeLimit
{
    private const string DoubleMapping = "DOTNET_EnableWriteXorExecute";

    /// <summary>Several times the code that any command compiles.</summary>
    private const ulong RoomForCode = 256 << 20;

    /// <summary>Call it first: it may start the program again, in the same process.</summary>
    public static void Prepare()
    {
        const int FileTooLarge = 25, Ignore = 1, FileSize = 1;
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // The signal would end the process without a word.
        Signal(FileTooLarge, Ignore);

        // On Linux the runtime keeps compiled code in a file, and aborts when that reaches the limit. Only a variable at its start turns that off.
        var limits = new nuint[2];
        if (OperatingSystem.IsLinux() && GetLimit(FileSize, limits) == 0 && limits[0] < RoomForCode && Environment.GetEnvironmentVariable(DoubleMapping) is null)
        {
            StartAgain();
        }
    }

    /// <summary>It returns only if it fails, and the run then goes on as it is. It uses little code, for which there is little room.</summary>
    private static void StartAgain()
    {
        var line = File.Exists("/proc/self/cmdline") ? File.ReadAllBytes("/proc/self/cmdline") : [];
        var (start, arguments) = (GCHandle.Alloc(line, GCHandleType.Pinned), new nint[line.Length + 1]);
        for (int index = 0, count = 0; index < line.Length; index++)
        {
            if (index == 0 || line[index - 1] == 0)
            {
                arguments[count++] = start.AddrOfPinnedObject() + index;
            }
        }

        if (line.Length > 0 && SetVariable(Terminated(DoubleMapping), Terminated("0"), overwrite: 1) == 0)
        {
            RemoveDiagnosticSocket();
            _ = Execute(Terminated(Environment.ProcessPath!), arguments);
        }

        start.Free();
    }

    /// <summary>The runtime would do so at its end, which this one does not reach.</summary>
    private static void RemoveDiagnosticSocket()
    {
        try
        {
            Array.ForEach(Directory.GetFiles(Path.GetTempPath(), $"dotnet-diagnostic-{Environment.ProcessId}-*-socket"), File.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is an empty file, and may stay.
        }
    }

    private static byte[] Terminated(string text) => System.Text.Encoding.UTF8.GetBytes(text + "\0");

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint Signal(int signal, nint handler);

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] nuint[] softAndHard);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(byte[] path, nint[] arguments);
}
