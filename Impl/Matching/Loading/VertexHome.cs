using System.Runtime.InteropServices;
using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Loading;

/// <summary>The vertices that hash to a machine during the preprocessing. It combines what the holders of their edges say, and answers each.</summary>
internal sealed class VertexHome(StorageSizes sizes, HashPlacement homes)
{
    private Dictionary<int, Resident> _residents = [];

    public int Words => 1 + WordCount.Of<Resident>(_residents.Count);

    private IEnumerable<Resident> InOrder => _residents.Values.OrderBy(resident => resident.Vertex);

    /// <summary>Handles a round of the preprocessing, and tells whether it was one for the homes.</summary>
    public bool Receive(Machine self, Inbox inbox)
    {
        var first = inbox[0];
        if (first.Is<DegreeShares>())
        {
            _residents = inbox.Gather<DegreeShares, DegreeShare>()
                .AggregateBy(share => share.Vertex, 0, (degree, share) => degree + share.Edges)
                .ToDictionary(total => total.Key, total => new Resident(total.Key, total.Value, MatchingInvariants.Free, StorageSizes.None, StorageSizes.None));
            AnswerEach<DegreeShares, DegreeShare, HeavyEnds, int>(self, inbox, share => sizes.IsHeavy(_residents[share.Vertex].Degree) ? share.Vertex : null);
        }
        else if (first.Is<Bids>())
        {
            var lowest = inbox.Gather<Bids, Bid>().Combine(bid => bid.Vertex, Bid.Lower).ToDictionary(bid => bid.Vertex);
            AnswerEach<Bids, Bid, WinningBids, Bid>(self, inbox, bid => lowest[bid.Vertex] == bid ? bid : null);
        }
        else if (first.Is<NewMates>())
        {
            inbox.Gather<NewMates, SetMate>().ForEach(match => _residents[match.Vertex] = _residents[match.Vertex] with { Mate = match.Mate });
        }
        else if (first.Is<AskMatched>())
        {
            AnswerEach<AskMatched, int, MatchedEnds, int>(self, inbox, vertex => _residents[vertex].Mate == MatchingInvariants.Free ? null : vertex);
        }
        else if (first.Is(out AskFree question))
        {
            AnswerEach<AskFree, int, FreeEnds, int>(self, inbox, vertex => StaysFree(_residents[vertex]) ? vertex : null, new(question.Counting));
        }
        else if (first.Is<ReportNeeds>())
        {
            ReportNeeds(self);
        }
        else if (first.Is(out Allotment allotment))
        {
            Settle(self, allotment);
        }
        else if (first.Is<Claims>())
        {
            AssignPlaces(self, inbox);
        }
        else
        {
            return new ShortPaths(self, sizes, homes).Receive(inbox, vertex => _residents[vertex].Mate);
        }

        return true;
    }

    public void Transfer(Archive archive)
    {
        var residents = InOrder.ToList();
        archive.List(residents);
        _residents = archive.Loading ? residents.ToDictionary(resident => resident.Vertex) : _residents;
    }

    /// <summary>Answers the items of each sender in turn, leaving out those whose answer is null.</summary>
    private static void AnswerEach<TQuestions, TQuestion, TAnswers, TAnswer>(Machine self, Inbox inbox, Func<TQuestion, TAnswer?> answerTo, TAnswers message = default)
        where TQuestions : unmanaged, IMessage<TQuestion>
        where TQuestion : unmanaged
        where TAnswers : unmanaged, IMessage<TAnswer>
        where TAnswer : unmanaged
    {
        List<TAnswer> answers = [];
        foreach (var index in Preprocessing.BySender(inbox))
        {
            answers.Clear();
            foreach (var question in inbox[index].Items<TQuestions, TQuestion>())
            {
                if (answerTo(question) is { } answer)
                {
                    answers.Add(answer);
                }
            }

            if (answers.Count > 0)
            {
                self.Send<TAnswers, TAnswer>(inbox[index].Sender, message, CollectionsMarshal.AsSpan(answers));
            }
        }
    }

    private bool StaysFree(Resident resident) => resident.Mate == MatchingInvariants.Free && !sizes.IsHeavy(resident.Degree);

    private int ListWordsOf(Resident resident) => StorageSizes.ListWords(sizes.Thresholds.AliveAt(resident.Degree));

    private int StackMachinesOf(Resident resident) => (resident.Degree - sizes.Thresholds.AliveAt(resident.Degree) + sizes.StackEdges - 1) / sizes.StackEdges;

    private void ReportNeeds(Machine self)
    {
        if (InOrder.ToList() is [.., var last] residents)
        {
            self.Reply<Needs, SetMate>(
                new Needs(residents.Sum(ListWordsOf), ListWordsOf(last), residents.Sum(StackMachinesOf)),
                [.. residents.Where(resident => sizes.IsHeavy(resident.Degree)).Select(resident => new SetMate(resident.Vertex, resident.Mate))]);
        }
    }

    private void Settle(Machine self, Allotment allotment)
    {
        var (word, stackMachine) = allotment;
        foreach (var resident in InOrder.ToList())
        {
            // Section 4 goes on to settle the other unmatched vertices one by one (errata C8).
            var mate = sizes.Augments && resident.Mate == MatchingInvariants.Free && !(sizes.AugmentsAtOnce && StaysFree(resident)) ? HistoryEvent.Pending : resident.Mate;
            _residents[resident.Vertex] = resident with { Mate = mate, Machine = Preprocessing.MachineAt(word, sizes), FirstStackMachine = (int)stackMachine };
            (word, stackMachine) = (word + ListWordsOf(resident), stackMachine + StackMachinesOf(resident));
        }

        VertexRecord[] records = [.. InOrder.Select(resident => new VertexRecord(resident.Vertex, resident.Degree, resident.Mate, resident.Machine))];
        self.Scatter<StartingVertices, VertexRecord>(default, records, record => sizes.StatisticsMachineOf(record.Vertex));
    }

    /// <summary>Edges to heavy neighbours rank first, so they are all alive (errata B8).</summary>
    private void AssignPlaces(Machine self, Inbox inbox)
    {
        var ranks = inbox.Gather<Claims, Claim>()
            .AggregateBy(claim => claim.Vertex, (Heavy: 0, Light: 0), (first, claim) => (0, first.Light + claim.ToHeavy))
            .ToDictionary();
        AnswerEach<Claims, Claim, Places, Place>(self, inbox, claim =>
        {
            var (resident, (heavy, light)) = (_residents[claim.Vertex], ranks[claim.Vertex]);
            ranks[claim.Vertex] = (heavy + claim.ToHeavy, light + claim.ToLight);
            return new Place(claim.Vertex, resident.Mate, resident.Machine, resident.FirstStackMachine, heavy, light);
        });
        _residents = [];
    }

    private readonly record struct Resident(int Vertex, int Degree, int Mate, int Machine, int FirstStackMachine);
}
