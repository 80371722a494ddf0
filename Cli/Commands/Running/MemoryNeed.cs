using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>Refuses a graph whose header declares more vertices than fit in memory, before any is set aside for them.</summary>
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

    /// <summary>The same records. A header's declarations are counted to their end before the first one goes on.</summary>
    public IEnumerable<Update<string>> Guard(IEnumerable<Update<string>> records, string source)
    {
        List<(NumberedNames Names, Update<string> First)> declared = [];
        using var reading = records.GetEnumerator();
        var more = reading.MoveNext();
        while (more && reading.Current is { Kind: UpdateKind.DeclareVertex } first && NumberedNames.Of(first.First) is { } names)
        {
            while ((more = reading.MoveNext()) && reading.Current is { Kind: UpdateKind.DeclareVertex } next && names.Then(next.First) is { } longer)
            {
                names = longer;
            }

            declared.Add((names, first));
        }

        Require(declared.Sum(range => (long)range.Names.Count), source);
        foreach (var (names, first) in declared)
        {
            for (var index = 0; index < names.Count; index++)
            {
                yield return Update.AddVertex(names[index]) with { Kind = first.Kind, Line = first.Line };
            }
        }

        for (; more; more = reading.MoveNext())
        {
            yield return reading.Current;
        }
    }

    private static string Size(long bytes) => bytes < 1e9 ? $"{bytes / 1e6:F0} MB" : $"{bytes / 1e9:F1} GB";
}
