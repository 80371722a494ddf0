using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Support;

/// <summary>Promises a minimum forest, but runs the program of <c>components</c>, which never swaps.</summary>
internal sealed class ForestThatIgnoresWeights(string name = "msf") : Algorithm
{
    private readonly Algorithm _promised = Catalogue.BuiltIn.Named("msf");

    public override string Name => name;

    public override MachineSize MachineSize => _promised.MachineSize;

    public override TableRow Claims => _promised.Claims;

    public override Specification Specify(Parameters parameters) => _promised.Specify(parameters);

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) =>
        Catalogue.BuiltIn.Named("components").Deploy(capacity, machineWords, parameters);
}
