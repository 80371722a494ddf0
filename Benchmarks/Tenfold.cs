using System.Numerics;
using System.Runtime.InteropServices;
using Dmpc.Checking.Workloads;
using Dmpc.Model;

namespace Dmpc.Benchmarks;

/// <summary>
/// How time per update and memory grow from the standard uniform workload to one with ten times the vertices and edges.
/// It prints its own table, in CPU time: BenchmarkDotNet reports what is allocated, and the question here is what stays.
/// </summary>
internal static class Tenfold
{
    public static void Run(IEnumerable<Algorithm> algorithms)
    {
        Console.WriteLine("| Algorithm | µs per update | At 10× | Growth | Live MiB | At 10× | Growth |\n|---|---|---|---|---|---|---|");
        Print("bare shift pass", ShiftPass);
        foreach (var algorithm in algorithms)
        {
            // The first, small run gets the code compiled.
            Measure(algorithm, times: 0.1);
            Print($"`{algorithm.Name}`", times => Measure(algorithm, times));
        }
    }

    private static void Print(string name, Func<double, Figures> measure)
    {
        var (small, large) = (measure(1), measure(10));
        Console.WriteLine(FormattableString.Invariant(
            $"| {name} | {small.Microseconds:0.0#} | {large.Microseconds:0.0#} | {large.Microseconds / small.Microseconds:0.0}× | {small.Mebibytes:0} | {large.Mebibytes:0} | {large.Mebibytes / small.Mebibytes:0.0}× |"));
    }

    private static Figures Measure(Algorithm algorithm, double times)
    {
        var standard = WorkloadSize.Standard;
        var workload = new PhasedWorkload("uniform", new WorkloadSize((int)(times * standard.Vertices), (int)(times * standard.Edges), standard.Updates));
        var before = GC.GetTotalMemory(forceFullCollection: true);
        using var graph = workload.Load(algorithm);
        var microseconds = CpuMicroseconds(() => PhasedWorkload.Apply(graph, workload.Updates)) / standard.Updates;
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(workload);
        return new Figures(microseconds, bytes);
    }

    /// <summary>One conditional shift of as many positions as the forests store: two per edge and one per vertex, in one array.</summary>
    private static Figures ShiftPass(double times)
    {
        var positions = Enumerable.Range(0, (int)(times * ((2 * WorkloadSize.Standard.Edges) + WorkloadSize.Standard.Vertices))).ToArray();
        var passes = (int)(10_000 / times);
        var microseconds = CpuMicroseconds(() =>
        {
            for (var pass = 0; pass < passes; pass++)
            {
                Shift(positions, above: new Vector<int>(positions.Length / 2), by: new Vector<int>(4));
            }
        });
        return new Figures(microseconds / passes, (long)positions.Length * sizeof(int));
    }

    private static void Shift(int[] positions, Vector<int> above, Vector<int> by)
    {
        foreach (ref var lanes in MemoryMarshal.Cast<int, Vector<int>>(positions.AsSpan()))
        {
            lanes += Vector.GreaterThan(lanes, above) & by;
        }
    }

    private static double CpuMicroseconds(Action action)
    {
        var start = Environment.CpuUsage.TotalTime;
        action();
        return (Environment.CpuUsage.TotalTime - start).TotalMicroseconds;
    }

    private readonly record struct Figures(double Microseconds, long Bytes)
    {
        public double Mebibytes => Bytes / (double)(1 << 20);
    }
}
