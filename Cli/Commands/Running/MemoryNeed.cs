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
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string RanOut => $"out of memory: the run needs more than the {Size(Available)} that this process may use. --check off needs less, and --nodes moves the machines out of it";

    private int BytesPerVertex => (request.Hosting.Spread ? 0 : Least.Machines) + (request.Check is null ? 0 : Least.Checks);

    /// <summary>The bytes for an isolated vertex. They lie below what was measured, so that a run that would fit is not refused.</summary>
    private (int Machines, int Checks) Least => request.Plan.Algorithm.Name switch
    {
        "components" or "msf" => (16, 28),
        "maximal" or "three-halves" => (12, 32),
        "two-plus-eps" => (88, 12),
        _ => (0, 8),
    };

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
