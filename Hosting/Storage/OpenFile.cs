using System.Runtime.InteropServices;

namespace Dmpc.Storage;

/// <summary>Asks SQLite about the file that a connection holds open. A handle of our own would give up the lock when it is closed.</summary>
internal static class OpenFile
{
    private const int FilePointerRequest = 7, HasMovedRequest = 20;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int Reader(nint file, [Out] byte[] bytes, int count, long offset);

    /// <summary>Whether its path now leads to no file, or to another.</summary>
    public static bool HasMoved(SafeHandle connection) => Control(connection, 0, HasMovedRequest, out int moved) == 0 && moved != 0;

    /// <summary>The header as the file has it now, past SQLite's cache. Bytes that are missing read as zeros.</summary>
    public static byte[] Header(SafeHandle connection)
    {
        var header = new byte[FileStamp.HeaderBytes];
        if (Control(connection, 0, FilePointerRequest, out nint file) == 0)
        {
            // An sqlite3_file begins with its sqlite3_io_methods, which begin with iVersion, xClose and xRead.
            _ = Marshal.GetDelegateForFunctionPointer<Reader>(Marshal.ReadIntPtr(Marshal.ReadIntPtr(file), 2 * nint.Size))(file, header, header.Length, 0);
        }

        return header;
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int Control(SafeHandle connection, nint schema, int request, out int answer);

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int Control(SafeHandle connection, nint schema, int request, out nint answer);
}
