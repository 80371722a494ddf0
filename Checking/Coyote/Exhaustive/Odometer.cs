namespace Dmpc.Checking.Coyote.Exhaustive;

/// <summary>Goes depth first through all ways to answer a run's questions. The run starts again for each, and asks the same up to the first new answer.</summary>
internal sealed class Odometer
{
    private readonly List<(int Value, int Limit)> _digits = [];
    private int _asked;

    /// <summary>Whether all that has been asked so far was answered as in the run before.</summary>
    public bool Repeating => _asked < _digits.Count;

    public int[] Answers => [.. _digits.Select(digit => digit.Value)];

    /// <summary>One that gives these answers, once.</summary>
    public static Odometer Giving(IEnumerable<int> answers)
    {
        var odometer = new Odometer();
        odometer._digits.AddRange(answers.Select(answer => (answer, 0)));
        return odometer;
    }

    /// <summary>Answers with each number from <paramref name="first"/> to below <paramref name="limit"/> in turn.</summary>
    public int Choose(int first, int limit)
    {
        if (!Repeating)
        {
            _digits.Add((first, limit));
        }

        return _digits[_asked++].Value;
    }

    /// <summary>Prepares the next run. False if there is none, and then it is as new.</summary>
    public bool Advance()
    {
        _asked = 0;
        var kept = _digits.FindLastIndex(digit => digit.Value + 1 < digit.Limit) + 1;
        _digits.RemoveRange(kept, _digits.Count - kept);
        if (_digits.Count > 0)
        {
            _digits[^1] = (_digits[^1].Value + 1, _digits[^1].Limit);
        }

        return _digits.Count > 0;
    }
}
