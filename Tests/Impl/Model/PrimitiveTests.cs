using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Model;

/// <summary>The building blocks on audited machines of Θ(√N) words, with shuffled inboxes. Their rounds do not depend on N.</summary>
public sealed class PrimitiveTests
{
    private const int TermsPerMachineSquared = 8;

    private enum Job
    {
        Sort,
        PrefixSums,
        Aggregate,
    }

    public static TheoryData<string, int> Inputs
    {
        get
        {
            var inputs = new TheoryData<string, int>();
            foreach (var shape in (string[])["random", "equal", "sorted", "reversed", "lopsided"])
            {
                Array.ForEach([2, 9, 32], machines => inputs.Add(shape, machines));
            }

            return inputs;
        }
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void SortingTakesSevenRoundsAndBalancesTheShares(string shape, int machines)
    {
        var terms = Terms(shape, machines);
        var (workers, rounds) = Run(Job.Sort, machines, terms);

        Assert.Equal(terms.Order(), workers.SelectMany(worker => worker.Sort.Items));
        Assert.InRange(workers.Max(worker => worker.Sort.Items.Count), 1, 3 * terms.Count / machines);
        Assert.Equal(7, rounds);
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void PrefixSumsTakeElevenRounds(string shape, int machines)
    {
        var terms = Terms(shape, machines);
        var (workers, rounds) = Run(Job.PrefixSums, machines, terms);

        Assert.Equal(SequentialSums(terms, machines), Results(workers));
        Assert.Equal(11, rounds);
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void AggregationTakesOneRoundAfterTheLeadersCall(string shape, int machines)
    {
        var terms = Terms(shape, machines);
        var (workers, rounds) = Run(Job.Aggregate, machines, terms);

        var totals = terms.GroupBy(term => term.Group).Select(group => (group.Key % machines, group.Key, group.Sum(term => term.Amount)));
        Assert.Equal(totals.Order(), Results(workers));
        Assert.Equal(2, rounds);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void FewerItemsThanMachinesWork(int count)
    {
        List<Term> terms = [.. Terms("reversed", 9).TakeLast(count)];

        Assert.Equal(terms.Order(), Run(Job.Sort, 9, terms).Workers.SelectMany(worker => worker.Sort.Items));
        Assert.Equal(SequentialSums(terms, 9), Results(Run(Job.PrefixSums, 9, terms).Workers));
    }

    /// <summary>A term's ticket is label × machines + the machine that it starts on.</summary>
    private static List<Term> Terms(string shape, int machines)
    {
        var random = SeededRandom.For(Depth.Seed, machines);
        var count = TermsPerMachineSquared * machines * machines;
        List<Term> terms = [];
        for (var index = 0; index < count; index++)
        {
            var (group, order) = shape switch
            {
                "equal" => (5, 5),
                "sorted" => (index / 50, index),
                "reversed" => ((count - index) / 50, -index),
                "lopsided" => (random.Next(10) == 0 ? random.Next(count) : 3, random.Next(4)),
                _ => (random.Next(3 * machines), random.Next(count)),
            };

            // A lopsided input starts on a quarter of the machines.
            var home = index * (shape == "lopsided" ? (machines + 3) / 4 : machines) / count;
            terms.Add(new Term(group, order, (index * machines) + home, random.Next(100) - 20));
        }

        return terms;
    }

    private static IEnumerable<(int Machine, int Key, int Sum)> Results(Worker[] workers) =>
        workers.SelectMany(worker => worker.Results.Select(result => (worker.Id, result.Ticket, result.Sum))).Order();

    private static List<(int Machine, int Key, int Sum)> SequentialSums(List<Term> terms, int machines)
    {
        var soFar = new Dictionary<int, int>();
        List<(int, int, int)> sums = [];
        foreach (var term in terms.Order())
        {
            sums.Add((term.Ticket % machines, term.Ticket / machines, soFar.GetValueOrDefault(term.Group)));
            soFar[term.Group] = soFar.GetValueOrDefault(term.Group) + term.Amount;
        }

        sums.Sort();
        return sums;
    }

    /// <summary>The rounds leave out the one that hands in the request.</summary>
    private static (Worker[] Workers, long Rounds) Run(Job job, int machines, List<Term> terms)
    {
        // A term is two words: the mean share is 16 words per machine of the cluster, and the leader's sample 66.
        var plan = new ClusterPlan(machines, MachineWords: 144 * machines, Rig.Generous, _ => new Worker(job));
        var host = new HostOptions { Seed = Depth.Seed, Audit = true, Scheduler = new ShufflingScheduler(Depth.Seed) };
        using var cluster = new LocalCluster(plan, new Meter(plan, new CostLedger()), host);
        cluster.Meter.Begin(Operation.Preprocessing);
        foreach (var share in terms.GroupBy(term => term.Ticket % machines))
        {
            cluster.Send<Share, Term>(share.Key, default, [.. share]);
        }

        cluster.Call(machines - 1, new Ping());
        var rounds = cluster.Meter.End().Rounds - 1;
        return ([.. cluster.Inspect().Cast<Worker>()], rounds);
    }

    private readonly record struct Share : IMessage<Term>;

    private readonly record struct Subtotals : IMessage<Term>;

    private sealed class Worker(Job job) : Machine
    {
        private readonly PrefixSums _sums = new();

        public SampleSort<Term> Sort { get; } = new();

        public List<PrefixSum> Results { get; } = [];

        protected override int StateWords => Sort.Words + _sums.Words + Archive.WordsOf(Results);

        public override void Lead(Message request)
        {
            Action<Machine> lead = job switch
            {
                Job.Sort => SampleSort<Term>.Lead,
                Job.PrefixSums => PrefixSums.Lead,
                _ => self => self.Broadcast(new Ping()),
            };
            lead(this);
        }

        public override void Receive(Inbox inbox)
        {
            if (inbox[0].Is<Share>() && job == Job.PrefixSums)
            {
                inbox.Gather<Share, Term>().ForEach(term => _sums.Add(this, term.Ticket / Machines, term.Group, term.Order, term.Amount));
            }
            else if (inbox[0].Is<Share>())
            {
                Sort.Items.AddRange(inbox.Gather<Share, Term>());
            }
            else if (inbox[0].Is<Ping>())
            {
                this.Scatter<Subtotals, Term>(default, Totals(Sort.Items), term => term.Group % Machines);
            }
            else if (inbox[0].Is<Subtotals>())
            {
                Results.AddRange(Totals(inbox.Gather<Subtotals, Term>()).Select(term => new PrefixSum(term.Group, term.Amount)));
            }
            else
            {
                Assert.True(job == Job.Sort ? Sort.Receive(this, inbox) : _sums.Receive(this, inbox, (label, sum) => Results.Add(new(label, sum))));
            }
        }

        protected override void Transfer(Archive archive)
        {
            Sort.Transfer(archive);
            _sums.Transfer(archive);
            archive.List(Results);
        }

        private static Term[] Totals(List<Term> terms) => terms.Combine(term => term.Group, (one, other) => one with { Amount = one.Amount + other.Amount });
    }
}
