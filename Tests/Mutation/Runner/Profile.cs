using Xunit.Abstractions;

namespace Dmpc.Mutation;

/// <summary>What a test case does with no mutant switched on.</summary>
/// <param name="Hits">How often it reaches each mutant.</param>
/// <param name="Static">The mutants that it reached inside a static constructor.</param>
internal sealed record Profile(string Class, string Id, string Name, Dictionary<int, long> Hits, int[] Static)
{
    /// <summary>These compare with recorded output, so they notice a change and not a fault.</summary>
    private static readonly string[] Snapshots = ["Transcripts.", "WritesTheSameTrace", "TheCountsAreThoseOfThePage", "ASchedulePlaysToItsEnd", ".Coyote.CommittedSchedules.", ".Coyote.Stories."];

    /// <summary>The least CPU time that it has taken to pass.</summary>
    public double Seconds { get; set; }

    internal static double Clock => Environment.CpuUsage.TotalTime.TotalSeconds;

    internal bool IsSnapshot { get; } = Snapshots.Any(Name.Contains);

    /// <summary>Null if the test is gone.</summary>
    internal ITestCase? Case => Suite.CasesOf(Class).Find(test => test.UniqueID == Id);

    /// <summary>Adds the test cases that the journal lacks.</summary>
    public static void Complete(Journal<Profile> journal, int mutants)
    {
        var known = journal.Items.Select(profile => profile.Id).ToHashSet();
        (Switch.Hits, Switch.Static) = (new long[mutants], new bool[mutants]);
        foreach (var type in Suite.Classes)
        {
            foreach (var test in Suite.CasesOf(type).Where(test => known.Add(test.UniqueID)))
            {
                var start = Clock;
                if (Suite.Run(test) is { } failure)
                {
                    Console.Error.WriteLine($"Left out, since it fails with no mutant: {test.DisplayName}: {failure}");
                    continue;
                }

                var hits = Switch.Hits.Index().Where(hit => hit.Item > 0).ToDictionary();
                journal.Add(new(type, test.UniqueID, test.DisplayName, hits, [.. hits.Keys.Where(mutant => Switch.Static[mutant])]) { Seconds = Clock - start });
                Array.Clear(Switch.Hits);
            }
        }
    }
}
