using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Coyote;

/// <summary>Whether a machine overlooks a message of its inbox.</summary>
internal delegate bool Overlooks(Message message, Inbox inbox);

/// <summary><c>two-plus-eps</c> with a planted fault: its machines overlook some of their mail.</summary>
internal sealed class Tampered(Overlooks overlooks) : Algorithm, IExplorable
{
    private readonly LevelsAlgorithm _sound = new();

    public override string Name => "tampered";

    public override MachineSize MachineSize => _sound.MachineSize;

    public override TableRow Claims => _sound.Claims;

    public override IReadOnlyList<Setting> Settings => _sound.Settings;

    public override Specification Specify(Parameters parameters) => _sound.Specify(parameters);

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => _sound.Deploy(capacity, machineWords, parameters);

    public IDebts Watch() => _sound.Watch();

    public IReadOnlyList<int>? OutcomesOf(int bound, Capacity capacity) => _sound.OutcomesOf(bound, capacity);

    public bool Commutes(Message reply) => _sound.Commutes(reply);

    public long[] EssenceOf(IReadOnlyList<Machine> machines, bool midway) => throw new NotSupportedException();

    internal override Engine Start(Capacity capacity, Parameters parameters, Surroundings surroundings, CostLedger ledger)
    {
        Cluster Create(Deployment deployment, Meter meter, HostOptions options) =>
            new LocalCluster(deployment.Plan with { CreateMachine = id => new Careless(deployment.Plan, overlooks) }, meter, options);

        var engine = (ClusterEngine)base.Start(capacity, parameters, surroundings with { CreateCluster = Create }, ledger);
        return new ClusterEngine(new Unwrapping(engine.Deployment), engine.Cluster, audit: false);
    }

    private sealed class Unwrapping(Deployment sound) : Deployment(sound.Capacity)
    {
        public override ClusterPlan Plan => sound.Plan;

        public override int LeaderOf(Edge edge) => sound.LeaderOf(edge);

        public override int LeaderOf(int vertex) => sound.LeaderOf(vertex);

        public override StateView Inspect(IReadOnlyList<Machine> machines) => sound.Inspect([.. machines.Cast<Careless>().Select(machine => machine.Inner)]);

        internal override void Drain(Cluster cluster, ChangeLog changes) => sound.Drain(cluster, changes);
    }

    private sealed class Careless(ClusterPlan plan, Overlooks overlooks) : Machine
    {
        public Machine Inner => field ??= plan.Create(Id, Network, seed: 1);

        protected override int StateWords => Inner.MemoryWords - 1;

        public override void Lead(Message request) => Inner.Lead(request);

        public override void Receive(Inbox inbox)
        {
            var seen = new Mailbag();
            foreach (var message in inbox)
            {
                if (!overlooks(message, inbox))
                {
                    message.Words.CopyTo(seen.Add(Delivery.Mail, message.Sender, Id, 1, message.Words.Length));
                }
            }

            Inner.Receive(seen.AsInbox());
        }

        protected override void Transfer(Archive archive) => throw new NotSupportedException();
    }
}
