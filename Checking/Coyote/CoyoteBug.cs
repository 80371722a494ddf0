using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;
using Microsoft.Coyote.Actors;

namespace Dmpc.Checking.Coyote;

/// <summary>A bug of an algorithm with all that it takes to see it again, as <c>dmpc explore</c> finds and <c>dmpc replay</c> repeats it.</summary>
public sealed class CoyoteBug
{
    private readonly Bug _bug;

    private CoyoteBug(Bug bug) => _bug = bug;

    /// <summary>The algorithm that has it.</summary>
    public Algorithm Algorithm => _bug.Scenario.Algorithm;

    /// <summary>The id of what broke when it was found.</summary>
    public string Invariant => _bug.Invariant;

    /// <summary>The updates that lead to it.</summary>
    public IReadOnlyList<Update<string>> Updates => _bug.Scenario.Updates;

    /// <summary>Lets Coyote decide the order of every inbox, every random draw and the speed of every job, on tiny random graphs, and shrinks the first bug.</summary>
    /// <param name="algorithm">One of the <see cref="Catalogue"/>, or your own.</param>
    /// <param name="settings">They replace those of the algorithm's test parameters, such as <c>["without"] = "authentication"</c>.</param>
    /// <param name="iterations">The most schedules to try.</param>
    /// <param name="seed">The same seed finds the same bug.</param>
    /// <returns>Null if nothing broke.</returns>
    /// <exception cref="ArgumentException">The algorithm has no such setting, or <paramref name="iterations"/> is below 1.</exception>
    public static CoyoteBug? Find(Algorithm algorithm, IReadOnlyDictionary<string, string>? settings = null, int iterations = Explorer.UsualIterations, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(iterations);
        Scenario Draw(int number) => TinyScenarios.Draw(algorithm, settings ?? new Dictionary<string, string>(), number);
        algorithm.Validate(Draw(0).Parameters);
        return Explorer.Explore(algorithm, Draw, new SearchPlan(iterations, seed)).Bug is { } bug ? new(BugShrinker.Shrink(bug, Draw, seed)) : null;
    }

    /// <summary>Reads a schedule file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="catalogue">Where its algorithm is looked up. Null is the built-in ones.</param>
    /// <exception cref="InputException">It cannot be read, or is no whole schedule.</exception>
    /// <exception cref="ParameterException">Its algorithm or a parameter is unknown.</exception>
    public static CoyoteBug Load(string path, Catalogue? catalogue = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(ScheduleFile.Read(path, ScheduleFile.TextOf(path, () => new StreamReader(path)), catalogue ?? Catalogue.BuiltIn));
    }

    /// <summary>Writes the schedule file, for <see cref="Load"/> and <c>dmpc replay</c>.</summary>
    public void Save(string path) => File.WriteAllText(path, ToString());

    /// <summary>Runs the updates under the schedule, on the calling thread. It returns only if the bug is gone.</summary>
    /// <param name="trace">Receives a transcript of every round and message.</param>
    /// <exception cref="ViolationException">Something broke. The message tells what led to it.</exception>
    /// <exception cref="ScheduleMismatchException">The machines no longer send or draw what the schedule describes.</exception>
    public void Replay(TextWriter? trace = null)
    {
        using var story = new StringWriter { NewLine = "\n" };
        if (_bug.Tell(story, trace) is { } breakage)
        {
            throw new ViolationException(new Violation(breakage.Invariant, new Witness($"{breakage.Witness}")), story.ToString().TrimEnd());
        }
    }

    /// <summary>Runs the updates under the schedule on Coyote's actors and monitors. It is the body of a test for <c>coyote test</c> and <c>coyote replay</c>.</summary>
    /// <exception cref="ScheduleMismatchException">The machines no longer send or draw what the schedule describes.</exception>
    public void ReplayOnActors(IActorRuntime runtime)
    {
        ArgumentNullException.ThrowIfNull(runtime);
        Explorer.Repeat(runtime, _bug);
    }

    /// <summary>Writes Coyote's own trace of <see cref="ReplayOnActors"/>, for <c>coyote replay</c>, which wants the extension .trace.</summary>
    /// <exception cref="InvalidOperationException">The schedule no longer shows a bug.</exception>
    public void SaveCoyoteTrace(string path) => File.WriteAllText(path, Explorer.TraceOf(_bug));

    /// <summary>The text of the schedule file.</summary>
    public override string ToString()
    {
        using var text = new StringWriter();
        ScheduleFile.Write(text, _bug);
        return text.ToString();
    }
}
