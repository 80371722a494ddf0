using Dafny;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Conformance;

/// <summary>Follows an algorithm's machines with its proved model, and requires all that they do to be allowed by it.</summary>
internal abstract class Tie(string algorithm) : RunListener, IRoundObserver
{
    private Dictionary<string, long> _counts = [];
    private long _allowed;

    public Algorithm Algorithm { get; } = Catalogue.BuiltIn.Named(algorithm);

    /// <summary>The first thing that the model did not allow. The tie follows nothing after it.</summary>
    public string? Departure { get; private set; }

    protected abstract IEnumerable<string> Branches { get; }

    protected virtual IEnumerable<Source> Sources => [Source.Generated(Algorithm), Source.Drills(Algorithm), Source.Exhaustive(Algorithm)];

    /// <summary>Runs under other rules. The tie has to refuse a step of each, or it proves nothing.</summary>
    protected abstract IEnumerable<Source> Strangers { get; }

    public static IMap<TKey, TValue> MapOf<TKey, TValue>(IEnumerable<(TKey Key, TValue Value)> pairs) =>
        Map<TKey, TValue>.FromCollection(pairs.Select(IPair<TKey, TValue> (pair) => new Pair<TKey, TValue>(pair.Key, pair.Value)));

    public void Test(Comparison comparison)
    {
        _counts = Branches.ToDictionary(branch => branch, _ => 0L);
        List<string> sizes = [];
        foreach (var source in Sources)
        {
            var broken = Follow(source);
            comparison.Holds(Departure is null, $"{algorithm} takes a step that its model does not allow, in the {source.Name}: {Departure}");
            if (Departure is not null)
            {
                return;
            }

            comparison.Holds(broken is null, $"{algorithm} fails in the {source.Name}: {broken}");
            comparison.Holds(_allowed > 0, $"the tie of {algorithm} sees nothing of the {source.Name}");
            sizes.Add($"{source.Name} {_allowed}");
        }

        Console.WriteLine($"{algorithm}: {string.Join(", ", sizes)}\n  {string.Join(", ", _counts.Select(count => $"{count.Key} {count.Value}"))}");
        foreach (var (branch, count) in _counts)
        {
            comparison.Holds(count > 0, $"{algorithm} never takes the branch {branch} of its model");
        }

        foreach (var stranger in Strangers)
        {
            Follow(stranger);
            comparison.Holds(Departure is not null, $"the model of {algorithm} allows all of {stranger.Name}");
        }
    }

    public abstract void Begin(Operation operation);

    void IRoundObserver.Round(long number, Inbox messages, int activeMachines, long words)
    {
        if (Departure is null)
        {
            See(messages);
        }
    }

    void IRoundObserver.End(Cost cost)
    {
        if (Departure is null)
        {
            Conclude();
        }
    }

    /// <summary>A constructor's name, without its module and type.</summary>
    protected static string NameOf(object rule) => $"{rule}".Split('.')[^1];

    /// <summary>A round's messages, before any is delivered.</summary>
    protected abstract void See(Inbox messages);

    /// <summary>An operation has ended.</summary>
    protected abstract void Conclude();

    protected void Allow(IEnumerable<string> branches)
    {
        _allowed++;
        foreach (var branch in branches)
        {
            _counts[branch]++;
        }
    }

    protected void Refuse(string what) =>
        Departure ??= $"{what}, in step {Run.Step} with {string.Join(' ', Scenario.Options(Run.Plan.Parameters).Prepend($"--seed {Run.Plan.Parameters.Seed}"))}";

    private string? Follow(Source source)
    {
        (Departure, _allowed) = (null, 0);
        try
        {
            return source.Feed(this);
        }
        catch (Exception error) when (Departure is not null && Failure.IsCrash(error))
        {
            // Machines that have left the model may well fail before their update ends.
            return null;
        }
    }
}
