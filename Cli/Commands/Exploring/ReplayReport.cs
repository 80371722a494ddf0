using Dmpc.Checking.Coyote;
using Dmpc.Formats;
using Dmpc.Reports;

namespace Dmpc.Cli.Exploring;

/// <summary>The page of <c>replay --report</c>.</summary>
internal static class ReplayReport
{
    /// <summary>A schedule repeats exactly, so the story and the pictures can each have a replay of their own.</summary>
    /// <exception cref="ScheduleMismatchException">The schedule no longer fits the code.</exception>
    public static void Write(TextWriter output, Bug bug)
    {
        using var story = new StringWriter { NewLine = "\n" };
        bug.Tell(story);
        var (report, written) = (new RunReport { EveryCycleChecked = true }, false);
        var breakage = new Trial(bug.Scenario, new ReplayScheduler(bug.Schedule))
        {
            Listener = report,
            Ended = violation =>
            {
                report.Write(output, [("replay", story.ToString().TrimEnd())], violation);
                written = true;
            },
        }.Judge();

        // A trial takes any exception for a crash of the machines, and one of the report's must not pass for a page.
        if (!written)
        {
            throw new InputException($"the replay left nothing to report: {breakage?.Witness}");
        }
    }
}
