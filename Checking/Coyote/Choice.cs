using System.Globalization;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote;

/// <summary>One decision of a schedule. It names the place where it was taken, so a replay notices at once when the code has changed.</summary>
internal abstract record Choice(int Machine)
{
    /// <summary>Reads what <see cref="object.ToString"/> wrote. Null if the line is no choice.</summary>
    public static Choice? Parse(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
    {
        ["draw", ['m', .. var machine], var value, "of", var bound] when Number(machine) is >= 0 and var id && Number(value) is >= 0 and var drawn && drawn < Number(bound) =>
            new DrawChoice(id, Number(bound), drawn),
        ["inbox", ['m', .. var machine], _, _, ..] words when Number(machine) is >= 0 and var id => ParseArrivals(id, words[2..]),
        ["stall", ['m', .. var machine], var job, "from", var first, "for", var count] when Number(machine) is >= 0 and var id && Number(first) > 0 && Number(count) > 0 =>
            new StallChoice(id, job, Number(first), Number(count)),
        _ => null,
    };

    private static InboxChoice? ParseArrivals(int machine, string[] words)
    {
        var arrivals = Array.ConvertAll(words, word => word.Split(':') switch
        {
            [var position, "caller"] => new Arrival(Number(position), Model.Envelope.Caller),
            [var position, ['m', .. var sender]] when Number(sender) >= 0 => new Arrival(Number(position), Number(sender)),
            _ => new Arrival(-1, 0),
        });
        return arrivals.Select(arrival => arrival.Position).Order().SequenceEqual(Enumerable.Range(0, words.Length)) ? new InboxChoice(machine, arrivals) : null;
    }

    private static int Number(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
}

/// <param name="Position">The message's place in the order (sender, send sequence).</param>
internal readonly record struct Arrival(int Position, int Sender)
{
    public override string ToString() => $"{Text.Of(Position)}:{(Sender == Model.Envelope.Caller ? "caller" : $"m{Text.Of(Sender)}")}";
}

/// <summary>The order in which a machine got the messages of one round.</summary>
internal sealed record InboxChoice(int Machine, IReadOnlyList<Arrival> Arrivals) : Choice(Machine)
{
    public override string ToString() => $"inbox m{Text.Of(Machine)} {string.Join(' ', Arrivals)}";
}

/// <summary>What a machine's random draw gave.</summary>
internal sealed record DrawChoice(int Machine, int Bound, int Value) : Choice(Machine)
{
    public override string ToString() => $"draw m{Text.Of(Machine)} {Text.Of(Value)} of {Text.Of(Bound)}";
}

/// <summary>A job misses some chances in a row to take a step. It takes all that no such choice names.</summary>
/// <param name="First">Which of the job's chances, counted from 1.</param>
internal sealed record StallChoice(int Machine, string Job, int First, int Count) : Choice(Machine)
{
    public bool Covers(int machine, string job, int chance) => machine == Machine && chance >= First && chance - First < Count && job == Job;

    public override string ToString() => $"stall m{Text.Of(Machine)} {Job} from {Text.Of(First)} for {Text.Of(Count)}";
}
