using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>Measures rows of Table 1. The figures are the meter's, so they depend on the seed and on nothing else.</summary>
internal sealed class Study
{
    /// <summary>Each trial holds a whole cluster, so memory limits them before cores do.</summary>
    private const int MostAtOnce = 4;

    private readonly List<(Algorithm Algorithm, Trial[] Trials, Trial[] FromScratch, Trial[] LargerMachines, Trial[] Batches)> _rows = [];
    private readonly long _seed;

    /// <param name="names">The algorithms to measure; none means all. They come out in the order of the paper's table, and then in the catalogue's.</param>
    /// <exception cref="ParameterException">A name is not in the catalogue.</exception>
    public Study(StudyPlan plan, IReadOnlyList<Algorithm> catalogue, IReadOnlyCollection<string> names)
    {
        _seed = plan.Seed;
        var known = catalogue.ToDictionary(algorithm => algorithm.Name);
        var rows = catalogue.OrderBy(algorithm => TableOne.Rows.TakeWhile(row => row != algorithm.Claims).Count()).ToList();
        if (names.FirstOrDefault(name => !known.ContainsKey(name)) is { } unknown)
        {
            throw new ParameterException($"Table 1 has no algorithm '{unknown}'. Choose from {string.Join(", ", rows)}.");
        }

        foreach (var algorithm in rows.Where(algorithm => names.Count == 0 || names.Contains(algorithm.Name)))
        {
            var recomputing = known.GetValueOrDefault(StudyPlan.StaticAlgorithmFor(algorithm.Specify(new()).Problem));
            _rows.Add((algorithm, [.. plan.Trials(algorithm)], recomputing is null ? [] : [.. plan.FromScratch(recomputing)], [.. plan.LargerMachines(algorithm)], [.. plan.Batches(algorithm)]));
        }

        Trials = [.. _rows.SelectMany(row => row.Trials.Concat(row.FromScratch).Concat(row.LargerMachines).Concat(row.Batches)).Distinct().OrderByDescending(trial => trial.InputSize)];
    }

    /// <summary>Each once, however many rows need it.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <param name="finished">Told of each trial, by one thread at a time.</param>
    public IReadOnlyList<RowResult> Run(Action<Trial> finished)
    {
        Dictionary<Trial, Sample> samples = [];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(MostAtOnce, Environment.ProcessorCount) };
            Parallel.ForEach(Partitioner.Create(Trials, EnumerablePartitionerOptions.NoBuffering), options, trial =>
            {
                var sample = trial.Run();
                lock (samples)
                {
                    samples[trial] = sample;
                    finished(trial);
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        Sample[] Of(Trial[] trials) => Array.ConvertAll(trials, trial => samples[trial]);
        return [.. _rows.Select(row => new RowResult(row.Algorithm.Name, row.Algorithm.Claims, Of(row.Trials), Of(row.FromScratch), Of(row.LargerMachines))
        {
            Batches = Of(row.Batches),
            Chased = row.Algorithm.DrawsMates ? Chase.Run(row.Algorithm, _seed) : null,
        })];
    }
}
