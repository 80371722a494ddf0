namespace Dmpc.Mutation;

internal enum Outcome
{
    Survived,
    SnapshotChanged,
    Failed,
    Hung,
}

/// <param name="Pass">Which run of the script gave it.</param>
/// <param name="Tried">The tests that were run, by index. The last of them noticed the mutant, if one did.</param>
internal sealed record Verdict(int Mutant, int Pass, Outcome Outcome, int[] Tried, string Why = "");

/// <summary>Runs the tests that reach a mutant, the likeliest killers first, until one fails or the budget is spent.</summary>
/// <param name="lastWords">The file for the verdict that stands if the process dies, as from a wild pointer.</param>
/// <param name="budget">The CPU seconds of tests for one mutant in one pass. Snapshots get a quarter as much again.</param>
internal sealed class Hunt(List<Mutant> mutants, List<Profile> tests, Journal<Verdict> verdicts, string lastWords, int pass, double budget)
{
    /// <summary>The exit code that asks for a new process.</summary>
    public const int Restart = 3;

    private readonly HashSet<int> _static = [.. tests.SelectMany(test => test.Static)];
    private bool _fresh = true;

    /// <returns>False if this process cannot go on.</returns>
    public bool Pursue(string scope)
    {
        foreach (var (index, mutant) in mutants.Index().Where(drawn => drawn.Item.Scope == scope).OrderBy(drawn => _static.Contains(drawn.Index)))
        {
            var earlier = verdicts.Items.FindAll(verdict => verdict.Mutant == index);
            if (earlier.Exists(verdict => verdict.Pass == pass || verdict.Outcome >= Outcome.Failed))
            {
                continue;
            }

            // A mutant in a static constructor has its full effect only in a fresh process. Only there can it survive.
            var isStatic = _fresh && _static.Contains(index);
            if (Judge(index, Plan(index, [.. earlier.SelectMany(verdict => verdict.Tried)], isStatic), isStatic) is not { } verdict
                || (verdict.Outcome < Outcome.Failed && !_fresh && _static.Contains(index)))
            {
                return false;
            }

            verdicts.Add(verdict);
            Console.Error.WriteLine($"{verdict.Outcome} after {verdict.Tried.Length} tests: {mutant.File}:{mutant.Line}");
            _fresh = false;
            if (isStatic)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A test is likelier to kill if it is written for the mutant's folder, has killed others nearby, and reaches this one often and few besides.
    /// The tests of one class are alike, so each further one promises less. Any test may read a static value.
    /// </summary>
    private IEnumerable<int> Plan(int index, HashSet<int> tried, bool isStatic)
    {
        var mutant = mutants[index];
        var own = $"Dmpc.Tests.{mutant.Scope.Replace('/', '.')}.";
        var kills = verdicts.Items.Where(verdict => verdict.Outcome == Outcome.Failed && mutants[verdict.Mutant].Scope == mutant.Scope)
            .ToLookup(verdict => verdict.Tried[^1], verdict => mutants[verdict.Mutant].File == mutant.File ? 5 : 1);
        double Reach(Profile test) => test.Hits.GetValueOrDefault(index) + (!isStatic ? 0 : test.Hits.Keys.Any(other => mutants[other].File == mutant.File) ? 10 : 0.1);
        double Prior(Profile test) => test.Class.EndsWith(".AlgorithmProperties", StringComparison.Ordinal) ? 30 : test.Class.StartsWith(own, StringComparison.Ordinal) ? 3 : 0.3;
        double Promise(int number, Profile test) => (Prior(test) + kills[number].Sum()) * Math.Log(1 + Reach(test)) / Math.Sqrt(10 + test.Hits.Count) / (0.01 + test.Seconds);
        var ranked = tests.Index().Where(test => !tried.Contains(test.Index) && Reach(test.Item) > 0)
            .GroupBy(test => test.Item.Class, test => (test.Index, Promise: Promise(test.Index, test.Item)))
            .SelectMany(alike => alike.OrderByDescending(test => test.Promise).Select((test, nth) => test with { Promise = test.Promise / (1 + nth) }))
            .OrderByDescending(test => test.Promise).ToLookup(test => tests[test.Index].IsSnapshot, test => test.Index);
        return Within(budget, ranked[false]).Concat(Within(budget / 4, ranked[true]));
    }

    private IEnumerable<int> Within(double seconds, IEnumerable<int> plan) => plan.TakeWhile(test => (seconds -= tests[test].Seconds) + tests[test].Seconds > 0);

    /// <returns>Null if an earlier mutant has spoilt this process.</returns>
    private Verdict? Judge(int index, IEnumerable<int> plan, bool isStatic)
    {
        var tried = new List<int>();
        foreach (var number in plan)
        {
            var test = tests[number];
            (Switch.Active, Switch.Patience) = (isStatic ? index : Switch.None, long.MaxValue);
            tried.Add(number);
            Verdict Noticed(Outcome outcome, string why) => new(index, pass, test.IsSnapshot ? Outcome.SnapshotChanged : outcome, [.. tried], why[..Math.Min(why.Length, 200)]);
            if (test.Case is not { } found)
            {
                continue;
            }

            File.WriteAllText(lastWords, Journal<Verdict>.LineOf(Noticed(Outcome.Failed, "The process died.")));
            var (start, limit) = (Profile.Clock, (_fresh ? 10 : 5) + (10 * test.Seconds));
            (Switch.Active, Switch.Patience) = (index, 1_000_000 + (100 * test.Hits.GetValueOrDefault(index)));
            var running = Task.Factory.StartNew(() => Suite.Run(found), TaskCreationOptions.LongRunning);
            while (!running.Wait(200))
            {
                if (Profile.Clock - start > limit + 1)
                {
                    verdicts.Add(Noticed(Outcome.Hung, "It had to be left running."));
                    return null;
                }

                if (Profile.Clock - start > limit)
                {
                    Switch.Patience = -1;
                }
            }

            var hung = Switch.Patience < 0;
            (Switch.Active, Switch.Patience) = (Switch.None, 0);
            File.Delete(lastWords);
            if (running.Result is null && !hung)
            {
                test.Seconds = Math.Min(test.Seconds, Profile.Clock - start);
            }
            else
            {
                // A failure counts if nothing else has run in this process, or if the test passes again without the mutant.
                return _fresh || Suite.Run(found) is null ? Noticed(hung ? Outcome.Hung : Outcome.Failed, running.Result ?? "") : null;
            }
        }

        return new(index, pass, Outcome.Survived, [.. tried]);
    }
}
