using System.Diagnostics;
using Dmpc.Checking.Generators;
using Dmpc.Model;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Checking.Properties;

/// <summary>How large a case became, and its failure if it had one.</summary>
internal readonly record struct Played(CaseSize Size, Failure? Failure);

/// <summary>
/// Runs the cases of a suite until one fails. Each batch is small FsCheck cases, and then the drills in turn at growing sizes.
/// The seed decides every case, unless the subject is too slow for them: then they are made smaller, or ended early.
/// </summary>
internal sealed class Campaign(Trials trials)
{
    /// <summary>The small cases get this part of a limited time.</summary>
    private const double SmallShare = 0.2;

    /// <summary>A case is expected to take time like this power of its size.</summary>
    private const double CostExponent = 1.5;

    private static readonly CaseSize Smallest = new(Vertices: 10, Updates: 80);

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>For each drill, its latest updates and the seconds that they took.</summary>
    private readonly Dictionary<Drill, (int Updates, double Seconds)> _costs = [];

    /// <summary>The same of the latest drill, which stands in for one that has not been played.</summary>
    private (int Updates, double Seconds)? _latest;

    /// <summary>The seconds of the quickest case, which are mostly those of starting the subject.</summary>
    private double _overhead = double.MaxValue;
    private SuiteResult _result = new(0, 0, null, new Dictionary<HardCase, long>());

    private bool Limited => trials.Time != TimeSpan.MaxValue;

    private double Now => _clock.Elapsed.TotalSeconds;

    private bool Over => _result.Failure is not null || (_clock.Elapsed >= trials.Time && _result.Updates > 0);

    /// <returns>The result without hard cases, and with its failure not shrunk.</returns>
    public SuiteResult Run<T>(Gen<T> small, Func<T, Played> playSmall, Func<DrillCase, Played> playDrill)
    {
        for (var (batch, left) = (0L, trials.Cases); left > 0 && !Over; batch++, left -= Trials.UsualCases)
        {
            var (cases, seed) = ((int)Math.Min(left, Trials.UsualCases), trials.SeedOf(batch));
            var drills = trials.Limits is null ? 0 : (int)Math.Ceiling(cases * 8.0 * Drill.All.Count / Trials.UsualCases);
            var end = Limited ? trials.Time.TotalSeconds : Now + Trials.UsualTime.TotalSeconds;
            var time = Limited ? TimeSpan.FromSeconds((end - Now) * (drills == 0 ? 1 : SmallShare)) : TimeSpan.MaxValue;
            new Trials(cases - drills, seed) { Time = time }.Run(small.ToArbitrary(), () => _result.Updates > 0, one => Play("small", () => playSmall(one)).Failure is null);
            for (var index = 0; index < drills && !Over; index++)
            {
                RunDrill(index, drills, seed, end - Now, playDrill);
            }
        }

        return _result with { LeftOut = _result.Failure is null && trials.Cases != long.MaxValue ? trials.Cases - _result.Cases : 0 };
    }

    /// <summary>Sizes grow by a constant factor, and the last turn of the drills is at the limits.</summary>
    private static CaseSize Planned(int index, int drills, CaseSize limits)
    {
        var height = drills > 2 * Drill.All.Count ? Math.Min(1, (double)index / (drills - Drill.All.Count)) : (index + 1.0) / drills;
        int Between(int least, int most) => most <= least ? most : (int)Math.Round(least * Math.Pow((double)most / least, height));
        var updates = Between(Smallest.Updates, limits.Updates);

        // A drill needs some updates for each vertex to build its graph, and more to take it apart.
        return new CaseSize(Math.Min(Between(Smallest.Vertices, limits.Vertices), Math.Max(2, updates / 5)), updates);
    }

    private void RunDrill(int index, int drills, long seed, double secondsLeft, Func<DrillCase, Played> play)
    {
        var (casesLeft, turn) = (drills - index, Drill.All.Count);
        var probe = index % (turn + 1) == turn && _overhead * turn < secondsLeft;
        if (Limited && casesLeft > turn && _result.Cases > 0 && _overhead * casesLeft > secondsLeft / 2 && !probe)
        {
            // A subject that starts slowly spends its starts on the larger cases. One case of each turn shows how large they may be.
            return;
        }

        var drill = Drill.All[(int)(((ulong)seed + (ulong)index) % (ulong)turn)];
        var planned = Planned(index, drills, trials.Limits!.Value);
        planned = planned with { Updates = (int)Math.Min((long)planned.Updates * drill.Stretch, trials.Limits.Value.Updates) };

        // Each case may count on being in the last turn, so a slow subject climbs as high as it can.
        var allowance = Math.Max(0, secondsLeft) * drill.Stretch / (Math.Min(casesLeft, turn) - 1 + drill.Stretch);
        var share = (_costs.TryGetValue(drill, out var own) ? own : _latest) is { } last
            ? Math.Min(1, last.Updates * Math.Pow(allowance / Math.Max(1e-4, last.Seconds - _overhead), 1 / CostExponent) / planned.Updates)
            : 1;
        int Scaled(int value, int least) => Math.Max(Math.Min(value, least), (int)(value * share));
        var size = new CaseSize(Scaled(planned.Vertices, Smallest.Vertices), Scaled(planned.Updates, Smallest.Updates));

        var (start, cutShort) = (Now, false);
        var deadline = start + Math.Max(1, Math.Min(3 * allowance, secondsLeft));
        var played = Play(drill.Name, () => play(new DrillCase(drill, size, (long)SeededRandom.For(seed, index).NextWord(), () => cutShort |= Now > deadline)));
        _costs[drill] = (Math.Max(1, played.Size.Updates), Now - start);
        _latest = drill.Stretch == 1 ? _costs[drill] : _latest;
        _result = _result with { Reduced = _result.Reduced + (cutShort || size != planned ? 1 : 0) };
    }

    private Played Play(string kind, Func<Played> play)
    {
        trials.OnProgress?.Invoke($"case {_result.Cases + 1} ({kind}), after {_result.Updates} updates on up to {_result.Largest.Vertices} vertices");
        var start = Now;
        var played = play();
        _overhead = Math.Min(_overhead, Now - start);
        _result = played.Failure is not null ? _result with { Failure = played.Failure } : _result with
        {
            Cases = _result.Cases + 1,
            Updates = _result.Updates + played.Size.Updates,
            Largest = new CaseSize(Math.Max(_result.Largest.Vertices, played.Size.Vertices), Math.Max(_result.Largest.Updates, played.Size.Updates)),
        };
        return played;
    }
}
