using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

/// <summary>The valid state is the path 0–1–2–3–4 and the edge (5,6), with (0,1), (2,3) and (5,6) matched at level 0, and no job running.</summary>
internal sealed class LevelsCorruptions : Corruptions
{
    private static readonly Edge Loose = new(3, 4);
    private static readonly Edge Apart = new(5, 6);
    private static readonly JobId Rise = new(Schedule.Rise, 1);
    private static readonly JobId Free = new(Schedule.Free, 0, 1);

    public override IReadOnlyList<Update<string>> Updates { get; } = Script.Parse("+0 1, +2 3, +1 2, +3 4, +5 6");

    public override IReadOnlyList<Corruption> All { get; } =
    [
        Of("levels.single-owner", "4 is both next in line for rise[1] and held by free[0]#2", state => state with { Holdings = [new(Rise, 4, Hold.NextInLine), new(Free, 4, Hold.Held)] }),
        Of("levels.single-owner", "4 is held by rise[1] twice over", state => state with { Holdings = [new(Rise, 4, Hold.Moving), new(Rise, 4, Hold.Held)] }),
        Of("levels.single-owner", "working on 0, which is matched to 1", state => state with { Holdings = [new(Free, 0, Hold.Held)] }),
        Of("levels.single-owner", "4 belongs to rise[1], but is not active", state => state with { Holdings = [new(Rise, 4, Hold.Held)] }),
        Of("levels.single-owner", "4 belongs to rise[1], but is not active", state => state with { Holdings = [new(Rise, 4, Hold.Held)], ActiveList = [4] }),
        Of("levels.single-owner", "4 is active, but belongs to no", state => state with { ActiveList = [4] }),
        Of("levels.cover", "both ends of (5,6) are free", state => Pair(state, vertex => vertex with { Mate = -1, Level = -1, Support = null })),
        Of("levels.queues", "4 is unmatched at level 0", state => Changed(state, 4, vertex => vertex with { Level = 0 })),
        Of("levels.queues", "0 is in a queue while it is matched", state => Changed(state, 0, vertex => vertex with { Queue = 0 })),
        Of("levels.queues", "4 is in a queue while it is active", state =>
            Changed(state, 4, vertex => vertex with { Queue = 0, Active = true }) with { Holdings = [new(Rise, 4, Hold.Held)], ActiveList = [4] }),
        Of("levels.queues", "in the queue of level 1", state => Changed(state, 4, vertex => vertex with { Queue = 1 })),
        Of("levels.a-matched-level", "5 is matched and at level -1", state => Pair(state, vertex => vertex with { Level = -1 })),
        Of("levels.b-equal-levels", "5 is at level 0 and its mate 6 at level 1", state => Changed(state, 6, vertex => vertex with { Level = 1 })),
        Of("levels.b-equal-levels", "5 was matched at level 0 and is now at level 1", state => Pair(state, vertex => vertex with { Level = 1 })),
        Of("levels.b-equal-levels", "5 has the mate 6, which does not have it", state => Changed(state, 6, vertex => vertex with { Mate = -1, Queue = 0 })),
        Of("levels.c-free-out-degree", "(3,4) is in its Out", state => Changed(state, Loose, edge => edge with { Tail = 4 })),
        Of("levels.d-orientation", "from 3 at level 0 up to 4 at level 1", state => Changed(state, 4, vertex => vertex with { Level = 1, Queue = 1 })),
        Of("levels.d-orientation", "in In[1] of 4, but 3 is at level 0", state => Changed(state, Loose, edge => edge with { Level = 1 })),
        Of("levels.d-orientation", "(1,2) is in In[1] of", state => Changed(state, new Edge(1, 2), edge => edge with { Level = 1 })),
        Of("levels.lists", "Out of 4 holds 3 once too often", state => state with { Entries = [.. state.Entries, new(4, ListId.Out, 3)] }),
        Of("levels.lists", "In[0] of 4 lacks 3", state => state with { Entries = [.. state.Entries.Where(entry => entry.Vertex != 4)] }),
        Of("levels.lists", "Out of 2 is counted wrong by 1", state => state with { Lengths = [.. state.Lengths, new(2, ListId.Out, 1)] }),
        Of("levels.lists", "In[0] of 2 is counted wrong by 1", state => state with { Lengths = [.. state.Lengths, new(2, 0, 1)] }),
        Of("levels.samples", "(5,6) is matched, but was not drawn", state =>
            Changed(Changed(state, Apart, edge => edge with { InSampleOfU = true }), 5, vertex => vertex with { Support = 1 })),
        Of("levels.samples", "6 counts a support of 2, and its sample has 1", state => Changed(state, 6, vertex => vertex with { Support = 2 })),
        Of("levels.samples", "(5,6) is matched, but was not drawn", state => Changed(state, Apart, edge => edge with { InSampleOfV = false })),
        Of("levels.e-support", "(5,6) is matched at level 1 with support 1", LiftedPair),
        Of("levels.f-low-neighbours", "0 is at level 0 with 1 neighbours below level 1", state => state with { Tuning = state.Tuning with { Crowding = 0 } }),
        Of("levels.drained", "ended with 1 temporarily free", state => Changed(state, 4, vertex => vertex with { Queue = 0 }) with { Drained = true }),
    ];

    public override bool Covers(Algorithm algorithm) => algorithm is LevelsAlgorithm;

    private static Corruption Of(string invariant, string says, Func<LevelsView, StateView> apply) => Corruption.Of(invariant, says, apply);

    private static LevelsView Changed(LevelsView state, int id, Func<LevelVertex, LevelVertex> change) =>
        state with { Vertices = [.. state.Vertices.Select((vertex, index) => index == id ? change(vertex) : vertex)] };

    private static LevelsView Changed(LevelsView state, Edge which, Func<LevelEdge, LevelEdge> change) =>
        state with { Filed = [.. state.Filed.Select(edge => edge.Edge == which ? change(edge) : edge)] };

    private static LevelsView Pair(LevelsView state, Func<LevelVertex, LevelVertex> change) => Changed(Changed(state, 5, change), 6, change);

    /// <summary>The edge (5,6) at level 1, and all else in step with that.</summary>
    private static LevelsView LiftedPair(LevelsView state) =>
        Changed(Pair(state, vertex => vertex with { Level = 1, MatchedAt = 1 }), Apart, edge => edge with { Level = 1 }) with
        {
            Entries = [.. state.Entries.Select(entry => entry.Vertex == 5 ? entry with { List = (ListId)1 } : entry)],
            Lengths = [.. state.Lengths.Select(length => length.Vertex == 5 ? length with { List = (ListId)1 } : length)],
        };
}
