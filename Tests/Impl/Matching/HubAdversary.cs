using Dmpc.Checking;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>
/// Workloads with heavy vertices, which uniform graphs lack. The hubs are the first vertices, and the others form pairs that keep
/// each other matched. Each move looks at the matching, and none takes the graph past its m.
/// </summary>
internal sealed class HubAdversary
{
    private readonly Run<string> _run;
    private readonly Random _random;
    private readonly Capacity _capacity;
    private readonly int _hubs;
    private readonly List<int>[] _neighbours;

    public HubAdversary(Run<string> run, int hubs, int seed)
    {
        (_run, _hubs, _random, _capacity) = (run, hubs, new Random(seed), run.Graph.Capacity);
        _neighbours = [.. Enumerable.Range(0, _capacity.Vertices).Select(_ => new List<int>())];
        for (var vertex = 0; vertex < _capacity.Vertices; vertex++)
        {
            run.Apply(Update.AddVertex(Text.Of(vertex)) with { Kind = UpdateKind.DeclareVertex });
        }
    }

    /// <summary>Runs after every update.</summary>
    public Action AfterUpdate { get; init; } = () => { };

    public int Hub() => _random.Next(_hubs);

    public IReadOnlyList<int> NeighboursOf(int vertex) => _neighbours[vertex];

    /// <summary>Gives every other vertex an edge to its twin, so that a hub finds no free neighbour and has to steal.</summary>
    public void PairUp()
    {
        for (var vertex = _hubs; vertex + 1 < _capacity.Vertices; vertex += 2)
        {
            Insert(vertex, vertex + 1);
        }
    }

    /// <summary>Raises a hub's degree while there is room, or lowers it by deleting random edges.</summary>
    public void Resize(int hub, int degree)
    {
        for (var attempt = 0; _neighbours[hub].Count < degree && attempt < 4 * degree; attempt++)
        {
            Insert(hub, Other());
        }

        while (_neighbours[hub].Count > degree)
        {
            Delete(hub, AnyNeighbour(hub));
        }
    }

    /// <summary>Joins two hubs, parts them, or offers their edge again.</summary>
    public void ToggleHubPairs(int times) => Repeat(times, () =>
    {
        var (first, second) = (Hub(), Hub());
        (_random.Next(3) == 0 ? Delete : (Action<int, int>)Insert)(first, second);
    });

    /// <summary>Deletes a hub's matched edge again and again, and puts each one back.</summary>
    public void ChaseMate(int hub, int times) => Repeat(times, () =>
    {
        if (_run.Graph.Engine.MateOf(hub) is >= 0 and var mate)
        {
            Delete(hub, mate);
            Insert(hub, mate);
        }
    });

    /// <summary>Most edges of a hub are suspended. Each comes back before its stack machine has seen it go, and then once more, lighter perhaps.</summary>
    public void Reinsert(int hub, int times) => Repeat(_neighbours[hub].Count == 0 ? 0 : times, () =>
    {
        var neighbour = AnyNeighbour(hub);
        Delete(hub, neighbour);
        Insert(hub, neighbour);
        Insert(hub, neighbour);
    });

    /// <summary>Random edges among the other vertices come and go, which leaves a few of them free.</summary>
    public void Stir(int times) => Repeat(times, () =>
    {
        var vertex = Other();
        if (_neighbours[vertex].Count > 0 && _random.Next(2) == 0)
        {
            Delete(vertex, AnyNeighbour(vertex));
        }
        else
        {
            Insert(vertex, Other());
        }
    });

    public void TearDown()
    {
        var order = Enumerable.Range(0, _capacity.Vertices).ToArray();
        _random.Shuffle(order);
        Array.ForEach(order, vertex => Resize(vertex, 0));
    }

    private static void Repeat(int times, Action move)
    {
        for (var time = 0; time < times; time++)
        {
            move();
        }
    }

    private int Other() => _random.Next(_hubs, _capacity.Vertices);

    private int AnyNeighbour(int vertex) => _neighbours[vertex][_random.Next(_neighbours[vertex].Count)];

    private void Insert(int first, int second)
    {
        var present = _neighbours[second].Contains(first);
        if (first != second && (present || _run.Graph.EdgeCount < _capacity.Edges))
        {
            Apply(Update.Insert(Text.Of(first), Text.Of(second), _random.Next(100)));
            if (!present)
            {
                _neighbours[first].Add(second);
                _neighbours[second].Add(first);
            }
        }
    }

    private void Delete(int first, int second)
    {
        Apply(Update.Delete(Text.Of(first), Text.Of(second)));
        _neighbours[first].Remove(second);
        _neighbours[second].Remove(first);
    }

    private void Apply(Update<string> update)
    {
        _run.Apply(update);
        AfterUpdate();
    }
}
