using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Levels.Arbitration;

/// <summary>
/// Section 6.2: settles one turn's claims against the active list. They are granted in arrival order, except where the paper fixes
/// a priority. A loser gets no answer, and tries again in a later turn (docs/errata.md, L6).
/// </summary>
internal sealed class Referee(Machine machine, LevelsLayout layout, ActiveList active)
{
    private const Roles InHand = Roles.Held | Roles.Falling | Roles.Raised;

    /// <summary>In the order in which they are judged. Empty between rounds.</summary>
    private readonly List<Claim> _claims = [];

    /// <summary>A request about vertices that the job holds is carried out at once, and a claim waits for <see cref="Judge"/>.</summary>
    public void Hear(Message message)
    {
        if (message.Is(out Claim claim))
        {
            var place = _claims.Count;
            while (place > 0 && Rank(_claims[place - 1]) > Rank(claim))
            {
                place--;
            }

            _claims.Insert(place, claim);
        }
        else if (message.Is(out SetLevel move))
        {
            SetLevel(move);
        }
        else if (message.Is(out Match match))
        {
            LetGo(match.Vertex, match.Level, match.Valid ? match.Mate : Standing.Nobody);
            LetGo(match.Mate, match.Level, match.Valid ? match.Vertex : Standing.Nobody);
            if (match.Valid)
            {
                machine.Output(new Entered(new Edge(match.Vertex, match.Mate)));
            }
        }
        else
        {
            var release = message.As<Release>();
            LetGo(release.Vertex, release.Level, Standing.Nobody);
        }
    }

    public void Judge()
    {
        foreach (var claim in _claims)
        {
            var standing = active.Of(claim.Vertex, claim.Standing);
            switch (claim.Want)
            {
                case Want.Unmatch or Want.Evict or Want.Shuffle:
                    RemoveEdge(claim, standing);
                    break;
                case Want.Reserve or Want.Raise or Want.RaiseAtOnce:
                    Rise(claim, standing);
                    break;
                case Want.Mate:
                    TakeMate(claim, standing);
                    break;
                default:
                    Dequeue(claim, standing);
                    break;
            }
        }

        _claims.Clear();
    }

    /// <summary>Unmatch, shuffle and rise go first, each by falling level, and free goes last. Samples have no priority.</summary>
    private int Rank(in Claim claim)
    {
        const int Span = 64;
        var switches = layout.Switches;
        return claim.Want switch
        {
            Want.Unmatch or Want.Evict when switches.Obeys(Rule.DeletingUnmatchedEdges) => (-3 * Span) - claim.Level,
            Want.Shuffle when switches.Obeys(Rule.DeletingUnmatchedEdges) => (-2 * Span) - claim.Level,
            Want.Reserve or Want.Raise or Want.RaiseAtOnce when switches.Obeys(Rule.RiseAgainstRise) => -Span - claim.Level,
            Want.Dequeue when switches.Obeys(Rule.MatchingActiveVertex) => 1,
            _ => 0,
        };
    }

    private void SetLevel(SetLevel move)
    {
        var standing = active.Of(move.Vertex, Standing.Unmatched(move.Level));
        if ((standing.Roles & Roles.NextInLine) != 0 && Resolves(Rule.SkipNextInLine, move.Vertex))
        {
            LetGo(move.Vertex, standing.Level, Standing.Nobody);
            return;
        }

        var sample = move.Sampling ? active.NewSample() : 0;
        var roles = (standing.Roles & ~InHand) | Roles.Held | (move.Level < standing.Level ? Roles.Falling : Roles.None);
        active.Move(move.Vertex, standing with { Sample = sample, Roles = roles }, move.Level);
        machine.Send(layout.MachineOf(move.Job), new LevelSet(move.Job, move.Level, sample));
    }

    private void LetGo(int vertex, int level, int mate)
    {
        var standing = active.Of(vertex, Standing.Unmatched(level));
        standing = mate == Standing.Nobody ? standing.WithoutMate() : standing with { Mate = mate };
        active.Set(vertex, standing with { Roles = standing.Roles & ~InHand });
    }

    private void RemoveEdge(in Claim claim, Standing standing)
    {
        if (standing.Mate != claim.Standing.Mate && Resolves(Rule.DeletingUnmatchedEdges, claim.Vertex))
        {
            return;
        }

        var keep = claim.Want != Want.Evict;
        var mate = Unmatch(claim.Vertex, standing with { Mate = claim.Standing.Mate }, keep);
        Grant(claim, Free(claim.Vertex, standing, keep), mate, standing.Level);
        machine.Observe(claim.Want == Want.Shuffle ? LevelsCases.Shuffle : LevelsCases.Unmatch);
    }

    private void Rise(in Claim claim, Standing standing)
    {
        if (claim.Want != Want.Raise && ((standing.Active && Resolves(standing.RuleAgainstRising, claim.Vertex)) || standing.Level >= claim.Level))
        {
            return;
        }

        if (claim.Want == Want.Reserve)
        {
            active.Set(claim.Vertex, standing with { ReservedAt = (sbyte)claim.Level, Roles = standing.Roles | Roles.NextInLine });
            Grant(claim, claim.Vertex, Standing.Nobody, standing.Level);
            return;
        }

        Take(claim, standing with { ReservedAt = 0, Roles = Roles.Raised });
        machine.Observe(LevelsCases.Rise);
    }

    private void TakeMate(in Claim claim, Standing standing)
    {
        if ((standing.Active && Resolves(claim.Standing.Active ? Rule.SamplingMates : Rule.ArbitrateSamples, claim.Vertex)) || claim.Standing.Level >= claim.Level)
        {
            return;
        }

        if (standing.Matched)
        {
            machine.Observe(LevelsCases.MateStolen);
        }

        var sampler = active.Of(claim.For, Standing.Unmatched(claim.Level));
        if ((sampler.Roles & Roles.Falling) != 0)
        {
            active.Set(claim.For, sampler with { Roles = sampler.Roles & ~Roles.Falling });
        }

        Take(claim, standing);
    }

    private void Dequeue(in Claim claim, Standing standing)
    {
        if (!standing.Active || !Resolves(standing.Roles == Roles.NextInLine ? Rule.SkipNextInLine : Rule.MatchingActiveVertex, claim.Vertex))
        {
            active.Set(claim.Vertex, standing with { Roles = standing.Roles | Roles.Held });
            Grant(claim, claim.Vertex, Standing.Nobody, standing.Level);
        }
    }

    /// <summary>Gives the job the vertex, at the job's level, and with it the mate that the vertex loses.</summary>
    private void Take(in Claim claim, Standing standing)
    {
        var mate = standing.Matched ? Unmatch(claim.Vertex, standing, keep: true) : Standing.Nobody;
        active.Move(claim.Vertex, standing.WithoutMate() with { Roles = standing.Roles | Roles.Held }, claim.Level);
        Grant(claim, claim.Vertex, mate, standing.Level);
    }

    /// <summary>Removes a vertex's edge from the matching and frees its mate. Returns the mate if the job gets it.</summary>
    private int Unmatch(int vertex, Standing standing, bool keep)
    {
        machine.Output(new Left(new Edge(vertex, standing.Mate)));
        return Free(standing.Mate, active.Of(standing.Mate, Standing.Unmatched(standing.Level)), keep);
    }

    private int Free(int vertex, Standing standing, bool keep)
    {
        keep = keep && !((standing.Roles & Roles.NextInLine) != 0 && Resolves(Rule.HandOff, vertex));
        active.Set(vertex, standing.WithoutMate() with { Roles = standing.Roles | (keep ? Roles.Held : Roles.None) });
        return keep ? vertex : Standing.Nobody;
    }

    private void Grant(in Claim claim, int vertex, int formerMate, int level) =>
        machine.Send(layout.MachineOf(claim.Job), new Granted(claim.Job, claim.Want, vertex, formerMate, level));

    private bool Resolves(Rule rule, int vertex) => layout.Switches.Resolves(rule, machine, vertex);
}
