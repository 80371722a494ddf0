using System.Diagnostics;
using System.Runtime.ExceptionServices;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Dmpc.Checking.Properties;

/// <summary>How many random cases to try, and which. They end at the count or when the time is up, whichever comes first.</summary>
internal sealed record Trials(long Cases, long Seed)
{
    public const int UsualCases = 200;

    /// <summary>FsCheck's generator wants an odd increment beside its seed.</summary>
    public const ulong Gamma = 0x9E3779B97F4A7C15UL;

    /// <summary>Far from any small multiple of <see cref="Gamma"/>, so that no batch repeats the draws of another batch or seed.</summary>
    private const ulong BatchStride = 0xD1B54A32D192ED03UL;

    public TimeSpan Time { get; init; } = TimeSpan.MaxValue;

    /// <summary>What a usual number of cases may take. A slower subject gets smaller ones.</summary>
    public static TimeSpan UsualTime => TimeSpan.FromSeconds(55);

    public static TimeSpan UsualShrinkTime => TimeSpan.FromMinutes(2);

    /// <summary>A run that may take longer than shrinking usually does may also shrink for that long.</summary>
    public TimeSpan ShrinkTime => Time != TimeSpan.MaxValue && Time > UsualShrinkTime ? Time : UsualShrinkTime;

    /// <summary>What the cases of a <see cref="Campaign"/> grow to. Null leaves out the drills.</summary>
    public CaseSize? Limits { get; init; }

    /// <summary>Told what is going on, often.</summary>
    public Action<string>? OnProgress { get; init; }

    public long SeedOf(long batch) => unchecked((long)((ulong)Seed + ((ulong)batch * BatchStride)));

    /// <summary>
    /// Tries cases until one fails, and then its smaller forms. FsCheck grows the cases over a run, so a long run is made
    /// of usual ones: it meets every size however early the clock stops it.
    /// </summary>
    /// <param name="checkedAnything">The clock ends no run before this holds. The first cases are the smallest, and may be empty.</param>
    /// <returns>How many cases passed.</returns>
    public long Run<T>(Arbitrary<T> cases, Func<bool> checkedAnything, Func<T, bool> holds)
    {
        var runner = new Runner(this, checkedAnything);
        var property = Prop.ForAll(cases, one => runner.Try(() => holds(one)));
        try
        {
            for (var batch = 0L; runner.Passed < Cases && !runner.Failed; batch++)
            {
                var size = (int)Math.Min(UsualCases, Cases - runner.Passed);
                Check.One(Config.Default.WithMaxTest(size).WithReplay(unchecked((ulong)SeedOf(batch)), Gamma).WithRunner(runner), property);
            }
        }
        catch (TimeoutException) when (runner.TimeIsUp)
        {
            // Throwing is the only way to stop FsCheck between two cases.
        }

        runner.Thrown?.Throw();
        return runner.Passed;
    }

    private sealed class Runner(Trials trials, Func<bool> checkedAnything) : IRunner
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public long Passed { get; private set; }

        public bool Failed { get; private set; }

        /// <summary>A fault of the harness or the environment, which FsCheck would take for a failing case.</summary>
        public ExceptionDispatchInfo? Thrown { get; private set; }

        public bool TimeIsUp => !Failed && _clock.Elapsed >= trials.Time && checkedAnything();

        public bool Try(Func<bool> holds)
        {
            var held = false;
            try
            {
                held = Thrown is not null || holds();
            }
            catch (Exception error)
            {
                Thrown = ExceptionDispatchInfo.Capture(error);
            }

            Failed |= !held;
            Passed += Failed ? 0 : 1;
            return held;
        }

        public void OnArguments(int number, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every)
        {
            if (TimeIsUp)
            {
                throw new TimeoutException();
            }
        }

        public void OnFinished(string name, TestResult result)
        {
        }

        public void OnStartFixture(Type value)
        {
        }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> everyShrink)
        {
        }
    }
}
