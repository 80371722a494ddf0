using System.Runtime.InteropServices;
using Dmpc.Formats;
using Dmpc.Formats.Lines;
using Microsoft.Win32.SafeHandles;

namespace Dmpc.Cli;

/// <summary>Nobody reads standard output any more, as after <c>| head</c>.</summary>
internal sealed class ClosedPipeException() : Exception("standard output was closed");

/// <summary>The process's standard streams. Those of <see cref="Console"/> do not notice when one is closed.</summary>
internal static class StandardStreams
{
    public static Terminal Open()
    {
        var output = !IsOpen(1) ? new Closed() : OpenPipe() is { } pipe ? new Pipe(pipe) : Console.OpenStandardOutput();
        var error = new OutputStream(IsOpen(2) ? Console.OpenStandardError() : Stream.Null, "standard error", live: true).Writer(OperatingSystem.IsWindows() ? Console.Error.Encoding : null);
        error.AutoFlush = true;
        return new Terminal(IsOpen(0) ? Console.OpenStandardInput() : new Closed(), new OutputStream(output, "standard output", live: true).Writer(), TextWriter.Synchronized(error))
        {
            ErrorIsScreen = !Console.IsErrorRedirected,
            OutputIsScreen = !Console.IsOutputRedirected,
        };
    }

    /// <summary>
    /// When a standard descriptor starts out closed, the runtime reuses its number for a pipe of its own, and reading that would hang.
    /// The runtime's descriptors are marked close-on-exec, which an inherited one cannot be.
    /// </summary>
    private static bool IsOpen(int descriptor)
    {
        const int GetFlags = 1, CloseOnExec = 1;
        return OperatingSystem.IsWindows() || (Control(descriptor, GetFlags) & CloseOnExec) == 0;
    }

    /// <summary>Null for a screen, and for a file, whose position may be shared with standard error.</summary>
    private static FileStream? OpenPipe()
    {
        var stream = OperatingSystem.IsWindows() || !Console.IsOutputRedirected ? null : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream is { CanSeek: false } ? stream : null;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    private sealed class Closed : OneWayStream
    {
        public override bool CanRead => true;

        public override bool CanWrite => true;

        public override int Read(byte[] buffer, int offset, int count) => throw new InputException("cannot read standard input: it is closed");

        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("it is closed");
    }

    private sealed class Pipe(FileStream pipe) : OneWayStream
    {
        public override bool CanWrite => true;

        /// <summary>The writes of an <see cref="OutputStream"/> are taken whole or not at all, so one that was refused can be repeated.</summary>
        public override void Write(byte[] buffer, int offset, int count)
        {
            const int BrokenPipe = 32;
            try
            {
                pipe.Write(buffer, offset, count);
            }
            catch (IOException error) when (error.HResult == BrokenPipe)
            {
                throw new ClosedPipeException();
            }
            catch (IOException)
            {
                // A pipe that is full and set not to block. The console's stream waits for room, and reports any other fault.
                using var patient = Console.OpenStandardOutput();
                patient.Write(buffer, offset, count);
            }
        }
    }
}
