using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Model;

/// <summary>Traffic patterns whose entropy is known in closed form.</summary>
public sealed class EntropyTests
{
    public static TheoryData<int> Sizes => [2, 9, 64, 65, 200];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void EveryoneToEveryoneHasTheMostPossible(int machines)
    {
        var entropy = Of(machines, Enumerable.Range(0, machines).Select(sender => Mail(sender, 0, receivers: machines)));

        Assert.Equal(Math.Log2(machines * (machines - 1)), entropy.Bits, precision: 9);
        Assert.Equal(1, entropy.Share, precision: 9);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void CoordinatorTalkingEvenlyHasTheEntropyOfItsLinks(int machines)
    {
        var hub = machines - 1;
        var entropy = Of(machines, Enumerable.Range(0, hub).SelectMany(other => new[] { Mail(hub, other), Mail(other, hub) }));

        Assert.Equal(Math.Log2(2 * hub), entropy.Bits, precision: 9);
        Assert.Equal(Math.Log(2 * hub, machines * hub), entropy.Share, precision: 9);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void RingHasTheEntropyOfItsLength(int machines) =>
        Assert.Equal(Math.Log2(machines), Of(machines, Enumerable.Range(0, machines).Select(sender => Mail(sender, (sender + 1) % machines))).Bits, precision: 9);

    [Fact]
    public void HalvingSharesGiveSevenQuarters() =>
        Assert.Equal(1.75, Of(200, [Mail(0, 199, words: 4), Mail(199, 0, words: 2), Mail(5, 64), Mail(5, 128)]).Bits, precision: 12);

    [Fact]
    public void OnePairOrOneMachineHasNone()
    {
        var (pair, alone) = (Of(9, [Mail(3, 4, words: 50)]), Of(1, [Mail(0, 0)]));

        Assert.Equal([0, 0, 0, 0], [pair.Bits, pair.Share, alone.Bits, alone.Share]);
    }

    [Fact]
    public void RunReportsBitsAndShare()
    {
        var run = ToolRun.Of("run", "msf", Repository.PathOf("samples", "islands.txt"), "--json").Json;
        var (machines, bits) = ((int)run["model"]!["machines"]!, (double)run["cost"]!["entropyBits"]!);

        Assert.InRange(bits, 1, Math.Log2(machines * (machines - 1)));
        Assert.Equal(bits / Math.Log2(machines * (machines - 1)), (double)run["cost"]!["entropyShare"]!, precision: 12);
    }

    private static Envelope Mail(int sender, int receiver, int receivers = 1, int words = 1) => new(Delivery.Mail, sender, receiver, receivers, Offset: 0, words);

    private static TrafficEntropy Of(int machines, IEnumerable<Envelope> envelopes)
    {
        var traffic = new TrafficMatrix();
        traffic.Add([.. envelopes], machines);
        return traffic.Entropy;
    }
}
