using System.CommandLine;
using Dmpc.Cli;
using Dmpc.Cli.Scaling;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking.Scaling;

/// <summary>The <c>components</c> algorithm with a fault in how it is laid out.</summary>
internal sealed class Saboteur(string name, Func<Algorithm, Capacity, int, Parameters, Deployment> deploy) : Algorithm
{
    private readonly Algorithm _honest = Catalogue.BuiltIn.Named("components");

    /// <summary>Its machines grow like N. It says so to the meter, which therefore has no complaint.</summary>
    public static Saboteur Hoarder { get; } = new("components", (honest, capacity, _, parameters) => honest.Deploy(capacity, 64 * (int)capacity.InputSize, parameters));

    /// <summary>It has too few words per machine for its preprocessing.</summary>
    public static Saboteur Cramped { get; } = new("components", (honest, capacity, words, parameters) => honest.Deploy(capacity, words / 16, parameters));

    public override string Name => name;

    public override MachineSize MachineSize => _honest.MachineSize;

    public override TableRow Claims => Catalogue.BuiltIn.Named(name).Claims;

    /// <summary>It broadcasts, under the name of a row that promises not to.</summary>
    public static Saboteur Impostor(string name) => new(name, (honest, capacity, words, parameters) => honest.Deploy(capacity, words, parameters));

    public override Specification Specify(Parameters parameters) => _honest.Specify(parameters);

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => deploy(_honest, capacity, machineWords, parameters);

    /// <summary>Runs <c>dmpc scale</c> over a catalogue of this algorithm alone.</summary>
    public ToolRun Scale(params string[] options)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var exitCode = ScaleCommand.Create(new Terminal(Stream.Null, output, error), [this]).Parse(["--largest", "10000", .. options])
            .Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }
}
