using System.Globalization;
using Dmpc.Spec;

namespace Dmpc.Formats.Values;

/// <summary>Collects timed records and replays them by time. Under a window, at time t, edges last seen at or before t − T expire first.</summary>
internal sealed class Timeline
{
    private const int ChunkLength = 1024;
    private const int Day = 86_400;

    private static readonly (string Suffix, decimal Seconds)[] Units = [("ms", 0.001m), ("s", 1), ("min", 60), ("m", 60), ("h", 3600), ("d", Day), ("w", 7 * Day)];

    private readonly Reading _input;
    private readonly decimal? _window;
    private readonly bool _windowHasUnit;

    /// <summary>In chunks, so that growing copies nothing.</summary>
    private readonly List<(Update<string> Update, decimal Time)[]> _chunks = [];
    private readonly HashSet<string> _names = [];
    private int _count;
    private bool _sorted = true;

    public Timeline(Reading input)
    {
        _input = input;
        if (input.Options.Window is { } window)
        {
            var (suffix, seconds) = Units.FirstOrDefault(unit => window.EndsWith(unit.Suffix, StringComparison.Ordinal), ("", 1));
            _windowHasUnit = suffix != "";
            _window = decimal.TryParse(window[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var length) && length > 0 && length <= TimeReader.Largest / Math.Max(1, seconds)
                ? length * seconds
                : throw new InputException($"--window takes a positive number, alone or with a unit (ms, s, m, h, d, w) as in 7d, not '{window}'");
        }
    }

    public void Add(Update<string> update, decimal time)
    {
        if (_count % ChunkLength == 0)
        {
            _chunks.Add(new (Update<string>, decimal)[ChunkLength]);
        }

        _sorted &= _count == 0 || At(_count - 1).Time <= time;
        At(_count++) = (update with { First = Shared(update.First), Second = Shared(update.Second) }, time);
    }

    public IEnumerable<Update<string>> Replay(TimeReader times)
    {
        var order = Enumerable.Range(0, _count).ToArray();
        if (!_sorted)
        {
            Array.Sort(order, (a, b) => At(a).Time.CompareTo(At(b).Time) is not 0 and var sign ? sign : a.CompareTo(b));
        }

        if (_window is not { } window || _count == 0)
        {
            return order.Select(index => At(index).Update);
        }

        CheckUnits(window, times.HasDates == true, At(order[0]).Time, At(order[^1]).Time);
        return Slide(order, window);
    }

    /// <summary>The same for both orders of the ends.</summary>
    public static (string, string) PairOf(string u, string v) => string.CompareOrdinal(u, v) < 0 ? (u, v) : (v, u);

    private static (string, string) PairOf(Update<string> update) => PairOf(update.First, update.Second);

    /// <summary>Records are kept, so those with one name should share one string.</summary>
    private string Shared(string name)
    {
        if (!_names.TryGetValue(name, out var shared))
        {
            _names.Add(shared = name);
        }

        return shared;
    }

    private ref (Update<string> Update, decimal Time) At(int index) => ref _chunks[index / ChunkLength][index % ChunkLength];

    /// <summary>A unit takes numbers for seconds, which is wrong for milliseconds, a spreadsheet's day numbers and dates such as 20240131.</summary>
    private void CheckUnits(decimal window, bool dates, decimal first, decimal last)
    {
        var range = string.Create(CultureInfo.InvariantCulture, $"the times run from {first} to {last}");
        if (!dates && _windowHasUnit && (last > 1e11m || (first > 20_000 && last < 60_000) || (first > 1900_00_00 && last < 2100_00_00)))
        {
            throw _input.Error($"{range}, which may not be seconds; give --window as a plain number in the column's own unit");
        }

        if (!dates && _windowHasUnit && last < 1e8m)
        {
            _input.Warn($"{range} and are taken as seconds; a --window without a unit is in the column's own unit");
        }

        if (dates && !_windowHasUnit && window < Day)
        {
            _input.Warn($"--window {_input.Options.Window} is taken as seconds; for days write {_input.Options.Window}d");
        }
    }

    private IEnumerable<Update<string>> Slide(int[] order, decimal window)
    {
        var lastSeen = new Dictionary<(string, string), int>();
        var oldest = 0;
        foreach (var index in order)
        {
            var (update, time) = At(index);
            for (var limit = time - window; order[oldest] != index && At(order[oldest]).Time <= limit; oldest++)
            {
                var pair = PairOf(At(order[oldest]).Update);
                if (lastSeen.TryGetValue(pair, out var sighting) && sighting == order[oldest])
                {
                    lastSeen.Remove(pair);
                    yield return new Update<string>(UpdateKind.ExpireEdge, pair.Item1, pair.Item2, Line: update.Line);
                }
            }

            if (update.Kind == UpdateKind.DeleteEdge)
            {
                lastSeen.Remove(PairOf(update));
            }
            else if (update.Kind == UpdateKind.InsertEdge && update.First != update.Second)
            {
                lastSeen[PairOf(update)] = index;
            }

            yield return update;
        }
    }
}
