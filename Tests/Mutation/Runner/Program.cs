using System.Globalization;
using Dmpc.Mutation;

// The steps of ../score, which runs them from the root of the checkout.
const string Work = "artifacts/mutation";
var mutants = new Journal<Mutant>($"{Work}/sample.jsonl");
var tests = new Journal<Profile>($"{Work}/tests.jsonl");
var verdicts = new Journal<Verdict>($"{Work}/verdicts.jsonl");
switch (args)
{
    case ["draw", var seed]:
        Sample.Draw(Work, int.Parse(seed, CultureInfo.InvariantCulture)).ForEach(mutants.Add);
        return 0;
    case ["plant", var folder]:
        Sample.Plant(Work, mutants.Items, folder);
        return 0;
    case ["profile"]:
        Profile.Complete(tests, mutants.Items.Count);
        return 0;
    case ["hunt", var pass, var budget, .. var scopes]:
        var hunt = new Hunt(mutants.Items, tests.Items, verdicts, $"{Work}/last-words", int.Parse(pass, CultureInfo.InvariantCulture), double.Parse(budget, CultureInfo.InvariantCulture));

        // A test that hangs is still running, and would keep the process from ending by itself.
        Environment.Exit(scopes.All(hunt.Pursue) ? 0 : Hunt.Restart);
        return 0;
    case ["report"]:
        var outcomes = verdicts.Items.GroupBy(verdict => verdict.Mutant).OrderBy(all => all.Key)
            .Select(all => (Mutant: mutants.Items[all.Key], Outcome: all.Max(verdict => verdict.Outcome), Reached: all.Any(verdict => verdict.Tried.Length > 0))).ToList();
        File.WriteAllLines($"{Work}/survivors.txt", outcomes.Where(one => one.Outcome < Outcome.Failed).Select(one => $"{(one.Reached ? one.Outcome : "Unreached")} {one.Mutant}"));
        Console.WriteLine("| Scope | Mutants | Run | Failed a test | Hung | Score | Only changed a snapshot | Unreached |\n|---|---|---|---|---|---|---|---|");
        foreach (var scope in outcomes.GroupBy(one => one.Mutant.Scope))
        {
            int Count(Outcome outcome) => scope.Count(one => one.Outcome == outcome);
            var score = 100.0 * (Count(Outcome.Failed) + Count(Outcome.Hung)) / scope.Count();
            Console.WriteLine(FormattableString.Invariant(
                $"| `{scope.Key}` | {scope.First().Mutant.Among} | {scope.Count()} | {Count(Outcome.Failed)} | {Count(Outcome.Hung)} | {score:F1}% | {Count(Outcome.SnapshotChanged)} | {scope.Count(one => !one.Reached)} |"));
        }

        return 0;
    default:
        Console.Error.WriteLine("Start this program with Tests/Mutation/score.");
        return 2;
}
