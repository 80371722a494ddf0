using Dmpc.Forest.Batches;
using Dmpc.Forest.Positions;
using Dmpc.Model;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>The vertices that live on one machine, by slot. Their anchors are in the machine's index.</summary>
internal sealed class VertexTable
{
    private readonly PositionIndex _index;
    private readonly int[] _lengths;

    /// <summary>By component, the tour lengths that are newer than the column. A link or a cut writes here, and not to every member.</summary>
    private readonly Dictionary<int, int> _newLengths = [];

    /// <summary>Every vertex starts alone.</summary>
    public VertexTable(PositionIndex index, int count, Func<int, int> vertexAt)
    {
        (_index, _lengths) = (index, new int[count]);
        for (var slot = 0; slot < count; slot++)
        {
            index.Add(Handle(slot), Keys.Of(vertexAt(slot), 0));
        }
    }

    public int Count => _lengths.Length;

    public int Words => 3 * WordCount.Of<int>(Count);

    /// <summary>The first handle that no vertex has.</summary>
    public int NextHandle => Handle(Count);

    public TourVertex this[int slot]
    {
        get => At(slot, _index[Handle(slot)]);
        set
        {
            WriteLengths();
            (_index[Handle(slot)], _lengths[slot]) = (Keys.Of(value.Component, value.Anchor), value.Length);
        }
    }

    public TourVertex[] ToArray()
    {
        var keys = _index.ToArray();
        return [.. Enumerable.Range(0, Count).Select(slot => At(slot, keys[Handle(slot)]))];
    }

    /// <summary>The slots of a component's members, ascending.</summary>
    public List<int> SlotsOf(int component)
    {
        var keys = _index.Sorted;
        var (start, end) = (keys.Seek(Keys.Of(component, 0)), keys.Seek(Keys.Of(component + 1, 0)));
        List<int> slots = [];
        for (var rank = start.Rank; rank <= end.Rank; rank++)
        {
            foreach (var handle in keys.Handles(rank, start, end))
            {
                if (handle < NextHandle)
                {
                    slots.Add(handle - PositionIndex.FirstHandle);
                }
            }
        }

        slots.Sort();
        return slots;
    }

    /// <summary>Call it after the map that gave a component this length.</summary>
    public void Resize(int component, int length)
    {
        _newLengths[component] = length;
        if (_newLengths.Count > Count)
        {
            WriteLengths();
        }
    }

    public void Move(in SegmentMap map)
    {
        var keys = _index.Unsorted[PositionIndex.FirstHandle..];
        WriteLengths();
        for (var slot = 0; slot < _lengths.Length; slot++)
        {
            keys[slot] = map.Apply(keys[slot], ref _lengths[slot]);
        }
    }

    public void Transfer(Archive archive)
    {
        var vertices = ToArray();
        var components = Array.ConvertAll(vertices, vertex => vertex.Component);
        var anchors = Array.ConvertAll(vertices, vertex => vertex.Anchor);
        var lengths = Array.ConvertAll(vertices, vertex => vertex.Length);
        archive.Values(components.AsSpan());
        archive.Values(anchors.AsSpan());
        archive.Values(lengths.AsSpan());
        for (var slot = 0; archive.Loading && slot < Count; slot++)
        {
            this[slot] = new TourVertex(components[slot], anchors[slot], lengths[slot]);
        }
    }

    private static int Handle(int slot) => PositionIndex.FirstHandle + slot;

    private TourVertex At(int slot, long key) =>
        new(Keys.Component(key), Keys.Position(key), _newLengths.Count > 0 && _newLengths.TryGetValue(Keys.Component(key), out var length) ? length : _lengths[slot]);

    private void WriteLengths()
    {
        if (_newLengths.Count > 0)
        {
            for (var slot = 0; slot < Count; slot++)
            {
                _lengths[slot] = this[slot].Length;
            }

            _newLengths.Clear();
        }
    }
}
