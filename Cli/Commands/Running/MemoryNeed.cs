using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>
/// Refuses a graph whose header declares more vertices than fit in memory, before any is set aside for them.
/// Declared edges do not count, because the readers go by the data where the header is wrong.
/// </summary>
/// <param name="available">The bytes that the process may use.</param>
internal sealed class MemoryNeed(RunRequest request, long available)
{
    /// <summary>The least that was measured for any algorithm, so that a run that would fit is not refused.</summary>
    private const int MachineBytes = 16, CheckBytes = 40;

    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string RanOut => $"out of memory: the run needs more than the {Size(Available)} that this process may use. --check off needs less, and --nodes moves the machines out of it";

    private int BytesPerVertex => (request.Hosting.Spread ? 0 : MachineBytes) + (request.Check is null ? 0 : CheckBytes);

    /// <exception cref="InsufficientMemoryException">So many vertices do not fit.</exception>
    public void Require(long vertices, string source)
    {
        if (vertices * BytesPerVertex > available)
        {
            throw new InsufficientMemoryException(
                $"{source} declares {Text.Of(vertices)} vertices, which need at least {Size(vertices * BytesPerVertex)} of memory, and this process may use {Size(available)}"
                + (request.Check is null ? "" : ". --check off needs less"));
        }
    }

    /// <summary>Has the next pass over a source refuse a header that declares too many.</summary>
    public GraphSource Guard(GraphSource source)
    {
        var declared = 0L;
        source.Declaring = vertices => Require(declared += vertices, source.Name);
        return source;
    }

    private static string Size(long bytes) => bytes < 1e9 ? $"{bytes / 1e6:F0} MB" : $"{bytes / 1e9:F1} GB";
}
