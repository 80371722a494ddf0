using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Storage;

/// <param name="Support">The edges that are left in the sample of <paramref name="Standing"/>.</param>
/// <param name="Ticket">Its place in a queue.</param>
/// <param name="MatchedAt">Its level when it got its mate. Only invariant (b) reads it.</param>
internal record struct Header(Standing Standing, int Support, int Ticket, int MatchedAt);

/// <summary>The vertices whose home is one machine. Every change to one keeps the agendas in step with it.</summary>
internal sealed class Headers
{
    private readonly Machine _machine;
    private readonly LevelsLayout _layout;
    private readonly Agendas _agendas;
    private readonly (Header Header, ListDirectory Lists)[] _vertices;
    private int _tickets;

    public Headers(Machine machine, int id, LevelsLayout layout, Agendas agendas)
    {
        (_machine, _layout, _agendas) = (machine, layout, agendas);
        _vertices = new (Header, ListDirectory)[layout.Placement.VerticesOn(id, layout.Vertices)];
        Array.Fill(_vertices, (new Header(Standing.Unmatched(Tuning.Bottom), 0, 0, 0), default));
        Words = 1 + WordCount.Of<Header>(_vertices.Length) + _vertices.Length;
    }

    public int Words { get; private set; }

    public ref readonly Header this[int vertex] => ref _vertices[_layout.Placement.SlotOf(vertex)].Header;

    public ref readonly ListDirectory ListsOf(int vertex) => ref _vertices[_layout.Placement.SlotOf(vertex)].Lists;

    public void Settle(int vertex, Standing standing)
    {
        var slot = _layout.Placement.SlotOf(vertex);
        Enrol(vertex, slot, add: false);
        Change(ref _vertices[slot].Header, standing);
        Enrol(vertex, slot, add: true);
    }

    public void Recount(in Recount recount)
    {
        var slot = _layout.Placement.SlotOf(recount.Vertex);
        ref var header = ref _vertices[slot].Header;
        ref var lists = ref _vertices[slot].Lists;
        var deleted = recount.To == ListId.None;
        Enrol(recount.Vertex, slot, add: false);
        Words -= lists.Words;
        lists.Count(recount.To, recount.Shard, +1);
        lists.Count(recount.From, recount.Shard, -1);
        Words += lists.Words;
        if (recount.Sample != 0 && recount.Sample == header.Standing.Sample)
        {
            header.Support += deleted ? -1 : 1;
        }

        if (deleted && header.Standing.Mate == recount.Neighbour)
        {
            Change(ref header, header.Standing.WithoutMate());
            if (recount.Vertex < recount.Neighbour)
            {
                _machine.Output(new Left(new Edge(recount.Vertex, recount.Neighbour)));
            }
        }

        Enrol(recount.Vertex, slot, add: true);
    }

    /// <summary>The highest level above the vertex's own at which it should be raised after a fall, or −1.</summary>
    public int Crowded(int vertex)
    {
        for (var level = _layout.Tuning.TopLevel; level > Math.Max(this[vertex].Standing.Level, (sbyte)0); level--)
        {
            if (ListsOf(vertex).Below(level) >= _layout.Tuning.RaiseAfterFallThreshold(level))
            {
                return level;
            }
        }

        return Tuning.Bottom;
    }

    public void Transfer(Archive archive)
    {
        archive.Value(ref _tickets);
        var headers = Array.ConvertAll(_vertices, vertex => vertex.Header);
        archive.Values(headers.AsSpan());
        for (var slot = 0; slot < _vertices.Length; slot++)
        {
            _vertices[slot].Lists.Transfer(archive);
            if (archive.Loading)
            {
                _vertices[slot].Header = headers[slot];
                Words += _vertices[slot].Lists.Parts.Length;
                Enrol(_layout.Placement.VertexAt(_machine.Id, slot), slot, add: true, news: false);
            }
        }

        _agendas.Forget();
    }

    /// <summary>Of the tickets, only their order matters.</summary>
    public void SaveEssence(Archive archive)
    {
        for (var slot = 0; slot < _vertices.Length; slot++)
        {
            var header = _vertices[slot].Header;
            var ranked = header with { Ticket = _vertices.Count(other => other.Header.Ticket < header.Ticket) };
            archive.Value(ref ranked);
            _vertices[slot].Lists.Transfer(archive);
        }
    }

    private void Change(ref Header header, Standing standing) => header = new Header(
        standing,
        standing.Sample == header.Standing.Sample ? header.Support : 0,
        _tickets = unchecked(_tickets + 1),
        standing.Mate == header.Standing.Mate ? header.MatchedAt : standing.Level);

    /// <summary>Adds the vertex to every agenda that its header puts it on, or removes it from them.</summary>
    /// <param name="news">False while the index is rebuilt, when a conflict is not met but only met again.</param>
    private void Enrol(int vertex, int slot, bool add, bool news = true)
    {
        var (tuning, switches) = (_layout.Tuning, _layout.Switches);
        bool Applies(Rule rule) => add && news ? switches.Resolves(rule, _machine) : switches.Obeys(rule);
        bool Rechecks() => add && news ? switches.Resolves(Rule.RecheckBottom, _machine, vertex) : switches.Obeys(Rule.RecheckBottom);

        var (standing, support, ticket, _) = _vertices[slot].Header;
        ref readonly var lists = ref _vertices[slot].Lists;
        int level = standing.Level;
        if (standing is { Matched: false, Active: false } && (level >= 0 || (lists.Below(Tuning.Bottom) > 0 && Rechecks())))
        {
            _agendas.Set(Schedule.Free, Math.Max(level, 0), ticket, vertex, add);
        }

        if (standing is { Matched: true, Sample: not 0, Level: > 0 })
        {
            if (support <= tuning.LowSupport(level) && switches.Obeys(Rule.UnmatchSchedule))
            {
                _agendas.Set(Schedule.Unmatch, level, support, vertex, add);
            }

            if (tuning.Shuffles(level) && switches.Obeys(Rule.ShuffleSchedule))
            {
                _agendas.Set(Schedule.Shuffle, level, 0, vertex, add);
            }
        }

        var degree = switches.Obeys(Rule.RiseSchedule) ? lists.Degree : 0;
        for (var above = Math.Max(level, 0) + 1; degree >= tuning.RiseThreshold(above); above++)
        {
            if (lists.Below(above) is var low && low >= tuning.RiseThreshold(above)
                && standing.ReservedAt != above && !(standing.Active && Applies(standing.RuleAgainstRising)))
            {
                _agendas.Set(Schedule.Rise, above, -low, vertex, add);
            }
        }
    }
}
