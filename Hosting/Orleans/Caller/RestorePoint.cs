namespace Dmpc.Hosting.Caller;

/// <summary>A state that the machines once had, and all that the caller has handed them since. They are a function of the two.</summary>
/// <param name="images">Null stands for new machines.</param>
/// <param name="heldWords">How much of that stays in memory.</param>
internal sealed class RestorePoint(IReadOnlyList<long[]>? images, int heldWords) : IDisposable
{
    private readonly Sack _messages = new(heldWords);
    private readonly List<int> _lengths = [];

    public IReadOnlyList<long[]>? Images => images;

    /// <summary>The input of each run in turn, in a sack that is used again for the next.</summary>
    public IEnumerable<Sack> Inputs
    {
        get
        {
            using var input = new Sack(heldWords);
            using var messages = _messages.Where(_ => true).GetEnumerator();
            foreach (var length in _lengths)
            {
                for (input.Clear(); input.Count < length && messages.MoveNext();)
                {
                    input.Add(messages.Current.Envelope, messages.Current.Words);
                }

                yield return input;
            }
        }
    }

    public void Add(Sack input)
    {
        foreach (var (envelope, words) in input.Where(_ => true))
        {
            _messages.Add(in envelope, words);
        }

        _lengths.Add(input.Count);
    }

    public void Dispose() => _messages.Dispose();
}
