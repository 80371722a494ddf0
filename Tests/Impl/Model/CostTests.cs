using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Model;

public sealed class CostTests
{
    [Fact]
    public void HandingInIsRoundOne() => Assert.Equal(new Cost(Rounds: 1, ActiveMachines: 1, WordsPerRound: 1), new Rig().Run());

    [Fact]
    public void TheOutputTakesARoundAndTheCallerIsNoMachine() =>
        Assert.Equal(new Cost(2, 1, 2), new Rig { OnLead = self => self.Output(new Number(7)) }.Run());

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(17)]
    public void AMessageCostsItsLength(int words) => Assert.Equal(new Cost(2, 2, words), new Rig { OnLead = self => self.SendWords(4, words) }.Run());

    [Fact]
    public void ABroadcastCostsACopyPerReceiver()
    {
        Assert.Equal(new Cost(2, 8, 16), new Rig { OnLead = self => self.Broadcast(new Number(1)) }.Run());
        Assert.Equal(new Cost(2, 4, 6), new Rig { OnLead = self => self.Broadcast(2, 3, new Number(1)) }.Run());
    }

    [Fact]
    public void TheLedgerKeepsUpdatesApartFromOtherOperations()
    {
        var waits = new Queue<int>([1, 3, 20, 30, 8]);
        var rig = new Rig { OnLead = self => self.Wait(waits.Dequeue()) };
        using var cluster = rig.Start();
        Array.ForEach([Operation.Update, Operation.Update, Operation.Query, Operation.Page, Operation.Preprocessing], kind => Rig.Operate(cluster, kind));

        Assert.Equal((4L, 3.0, 9L), (rig.Ledger.Rounds.Max, rig.Ledger.Rounds.Mean, rig.Ledger.PreprocessingRounds));
    }

    [Fact]
    public void PeakMemoryOutlastsTheMemory()
    {
        var sizes = new Queue<int>([30, 5]);
        var rig = new Rig { OnLead = self => self.Hold(sizes.Dequeue()) };
        using var cluster = rig.Start();
        Rig.Operate(cluster);
        Rig.Operate(cluster);

        Assert.Equal((5, 30, 30L + (7 * 2)), (cluster.Meter.Memory[0], rig.Ledger.PeakMachineWords, rig.Ledger.PeakTotalWords));
    }

    [Fact]
    public void TrafficWithTheCallerOrWithOneselfHasNoEntropy() => Assert.Equal(0, EntropyOf(self =>
    {
        self.Wait(2);
        self.Output(new Ping());
        self.SendWords(1, 9);
    }));

    [Fact]
    public void SilenceHasNoEntropy() => Assert.Equal(0, EntropyOf(_ => { }));

    [Fact]
    public void ABroadcastToEightOthersHasThreeBits() => Assert.Equal(3, EntropyOf(self => self.Broadcast(new Number(1))), precision: 12);

    [Fact]
    public void EntropyWeighsPairsByTheirWords() => Assert.Equal(1.5, precision: 12, actual: EntropyOf(self =>
    {
        self.SendWords(1, 4);
        self.Broadcast(2, 2, new Number(1));
    }));

    [Fact]
    public void TrafficSurvivesAMoveToALargerCluster()
    {
        var traffic = new TrafficMatrix();
        traffic.Add([new Envelope(Delivery.Mail, Sender: 1, Receiver: 0, Receivers: 3, Offset: 0, Length: 5)], machines: 3);
        traffic.Add([new Envelope(Delivery.Mail, Sender: 129, Receiver: 63, Receivers: 2, Offset: 0, Length: 5)], machines: 130);

        Assert.Equal([(1, 0, 5L), (1, 2, 5L), (129, 63, 5L), (129, 64, 5L)], traffic.Pairs);
        Assert.Equal(2, traffic.Entropy.Bits, precision: 12);
    }

    private static double EntropyOf(Action<Puppet> program)
    {
        var rig = new Rig { Machines = 9, OnLead = program };
        rig.Run();
        return rig.Ledger.Traffic.Entropy.Bits;
    }
}
