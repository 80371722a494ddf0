using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Dmpc;
using Dmpc.Benchmarks;
using Perfolizer.Mathematics.OutlierDetection;

if (args is ["tenfold", .. var names])
{
    Tenfold.Run(names.Length == 0 ? Catalogue.BuiltIn : names.Select(Catalogue.BuiltIn.Named));
    return 0;
}

if (args is ["first-bugs", .. var rules])
{
    FirstBugs.Run(rules);
    return 0;
}

// An update changes the state, so nothing can be repeated: the iterations are consecutive slices of one workload, and all of them count.
var job = Job.Default
    .WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: true))
    .WithStrategy(RunStrategy.Monitoring)
    .WithWarmupCount(0)
    .WithIterationCount(MixedUpdates.Slices)
    .WithOutlierMode(OutlierMode.DontRemove);
var config = DefaultConfig.Instance.AddJob(job).AddColumn(StatisticColumn.OperationsPerSecond);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(MixedUpdates).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
