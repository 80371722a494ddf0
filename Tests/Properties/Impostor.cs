using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Properties;

/// <summary>Runs the program of a built-in algorithm, and promises more than that keeps.</summary>
internal sealed class Impostor(string program, Func<Specification, Specification> boast) : Algorithm
{
    private readonly Algorithm _program = Catalogue.BuiltIn.Named(program);

    public override string Name => "impostor";

    public override MachineSize MachineSize => _program.MachineSize;

    public override TableRow Claims => _program.Claims;

    public override Specification Specify(Parameters parameters) => boast(_program.Specify(parameters));

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => _program.Deploy(capacity, machineWords, parameters);
}
