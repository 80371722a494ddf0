using System.Globalization;
using Dmpc.Cli;
using Dmpc.Cli.Hosting;
using Dmpc.Cli.Running;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Hosting.Orleans;
using Dmpc.Tests.Hosting.Storage;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Simulation;

/// <summary>One command of the tool, started again after each fault, and held to the same command without state, workers or faults.</summary>
internal sealed class SimulatedRun : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly Story _story;
    private readonly RunRequest _request;
    private readonly string[] _answers;
    private readonly string[] _changes;
    private readonly int _workers;
    private readonly long _seed;
    private List<string> _followed = [];
    private int _lives;

    /// <param name="workers">0 is the local host.</param>
    /// <param name="batch">The value of --batch.</param>
    public SimulatedRun(Algorithm algorithm, Story story, int workers, long seed, int? batch = null)
    {
        (_story, _workers, _seed) = (story, workers, seed);
        _request = new RunRequest(new RunPlan(algorithm), _sandbox.Write("input", Story.Lines(story.Records)), _sandbox.Write("start", Story.Lines(story.Start)), new())
        {
            Capacity = new(4, 4),
            Batch = batch is null ? null : new BatchSize(batch),
            Changes = "-",
            Solution = _sandbox.PathOf("solution"),
        };
        using var output = new StringWriter { NewLine = "\n" };
        Assert.Equal(0, new RunJob(_request with { Solution = _sandbox.PathOf("unbroken") }, new Terminal(Stream.Null, output, TextWriter.Null)).Execute());
        (_answers, _changes) = Results(output.ToString());
    }

    public Dictionary<Fault, int> Tally { get; init; } = Enum.GetValues<Fault>().ToDictionary(fault => fault, _ => 0);

    /// <inheritdoc cref="Adversary.SkipsCommits"/>
    public bool SkipsCommits { get; init; }

    /// <summary>How many moments the latest life had.</summary>
    public int Moments { get; private set; }

    /// <summary>The N that the file had after each life.</summary>
    public List<long> Capacities { get; } = [];

    private string State => _sandbox.PathOf("run.db");

    /// <summary>Starts without a file, meets these faults in successive lives, and then lives to the end.</summary>
    public void Survive(params (int Moment, bool FillsDisk)[] faults)
    {
        File.Delete(State);
        (_followed, _lives) = ([], 0);
        var taken = 0;
        foreach (var (moment, fillsDisk) in faults.Append((-1, false)))
        {
            taken = Live(moment, fillsDisk, taken, $"{_request.Plan.Algorithm} on {_workers} workers, batch {_request.Batch?.Records}, seed {_seed}, life {++_lives} of {string.Join(' ', faults)}");
        }

        Assert.Equal(_story.Records.Length, taken);
        Assert.Equal(_changes, _followed);
        Assert.Equal(_sandbox.Read("unbroken"), _sandbox.Read("solution"));
    }

    public void Dispose() => _sandbox.Dispose();

    /// <summary>An edge's ends are in the order of their ids, and a batch reuses the id of a removed vertex later than single updates do.</summary>
    private static string Unoriented(string line) => line.Split(' ') is [var u, var v, var weight] && string.CompareOrdinal(u, v) > 0 ? $"{v} {u} {weight}" : line;

    private static long StepOf(string change) => long.Parse(change.Split('\t')[0], CultureInfo.InvariantCulture);

    private static (string[] Answers, string[] Changes) Results(string output) =>
        ([.. output.Split('\n').Where(line => line is "yes" or "no")], [.. output.Split('\n').Where(line => line.Contains('\t'))]);

    /// <returns>The records that the file has taken.</returns>
    private int Live(int moment, bool fillsDisk, int takenBefore, string where)
    {
        // The follower cannot know whether it has all of its last step, and asks for that again.
        var after = _followed.Count == 0 ? -1 : StepOf(_followed[^1]) - 1;
        _followed.RemoveAll(change => StepOf(change) > after);
        var adversary = new Adversary(State, moment, fillsDisk, rhythm: _seed + _lives, weather: (_seed * 7919) + moment + _lives, Tally) { SkipsCommits = SkipsCommits };
        using (adversary)
        {
            using var fleet = _workers == 0 ? null : adversary.Fleet(_workers);
            var plan = _request.Plan;
            plan = fleet is null ? plan : plan with { Surroundings = new() { CreateCluster = fleet.Host(plan.Algorithm, plan.Parameters, recovers: true, watched: false) } };
            var request = _request with { Plan = plan, Hosting = new(State: State, Resume: true) { ChangesAfter = after } };
            var terminal = new Terminal(Stream.Null, adversary.Output, TextWriter.Null);
            var error = Record.Exception(() => Assert.Equal(0, new RunJob(request, terminal) { OpenState = () => new Bookmark(request, terminal, adversary.OpenStore()) }.Execute()));
            var diskWasFull = fillsDisk && error is IOException && error.Message.Contains("the disk is full", StringComparison.Ordinal);
            Assert.True(error is null || diskWasFull || (adversary.HasCrashed && error is IOException), $"{where}: {error}");
            Tally[Fault.FullDisk] += diskWasFull ? 1 : 0;
        }

        Moments = adversary.Moments;
        var (answers, changes) = Results(adversary.Shown);
        _followed.AddRange(changes);
        return Inspect(answers, takenBefore, where);
    }

    /// <summary>It reads a copy, so that the next life finds the journal as the crash has left it.</summary>
    private int Inspect(string[] answers, int takenBefore, string where)
    {
        var (copy, taken, step) = (_sandbox.PathOf("copy.db"), 0, -1L);
        File.Delete(copy);
        File.Delete(StateFile.JournalOf(copy));
        foreach (var suffix in ((string[])["", "-journal"]).Where(suffix => File.Exists(State + suffix)))
        {
            File.Copy(State + suffix, copy + suffix);
        }

        using var database = File.Exists(copy) ? StateDatabase.Open(copy) : null;
        if (database is not null && StoredState.Verified(database) is { } stored)
        {
            (taken, step) = ((int)stored.Head.Progress.Records, stored.Head.Progress.Step);
            Capacities.Add(stored.Head.Capacity.InputSize);
            var names = stored.Names().Names;
            var solution = _changes.Where(change => StepOf(change) <= step).CountBy(change => string.Join('\t', change.Split('\t')[2..])).Where(edge => edge.Value % 2 == 1);
            void Whole(string part, IEnumerable<string> expected, IEnumerable<string> found) => Assert.True(
                expected.Order().SequenceEqual(found.Order()),
                $"{where}: the file does not hold a whole number of steps. After step {step} its {part} lacks [{string.Join(", ", expected.Except(found))}] and has [{string.Join(", ", found.Except(expected))}]");
            Whole("count", [Text.Of(_story.Records[..taken].Count(record => record.Kind != UpdateKind.Query))], [Text.Of(step)]);
            Whole("graph", StateFiles.Spelled(NamedGraph.Of([.. _story.Start, .. _story.Records[..taken]])).Select(Unoriented), StateFiles.Graph(stored).Select(Unoriented));
            Whole("solution", solution.Select(edge => edge.Key), stored.Solution().Keys.Select(edge => $"{names[edge.U]}	{names[edge.V]}"));
        }

        int QueriesIn(int records) => _story.Records[..records].Count(record => record.Kind == UpdateKind.Query);
        Assert.True(
            taken >= takenBefore && QueriesIn(takenBefore) + answers.Length <= QueriesIn(taken) && _followed.All(change => StepOf(change) <= step),
            $"{where}: something was shown that is not durable");
        Assert.True(answers.SequenceEqual(_answers.Skip(QueriesIn(takenBefore)).Take(answers.Length)), $"{where}: an answer is wrong");
        Assert.True(_followed.SequenceEqual(_changes.Take(_followed.Count)), $"{where}: a change is lost, repeated or wrong");
        return taken;
    }
}
