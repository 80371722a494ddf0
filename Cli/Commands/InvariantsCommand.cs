using System.CommandLine;
using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Cli;

internal static class InvariantsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("ALGORITHM") { Description = $"One of {string.Join(", ", terminal.Catalogue)}. The default is all.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("invariants", "List what an algorithm is held to: each id, its place in the paper and its statement, with tabs between.") { name };
        command.SetAction(parsed =>
        {
            var invariants =
                from algorithm in parsed.GetValue(name) is { } chosen ? [terminal.Catalogue.Named(chosen)] : terminal.Catalogue.ToArray()
                from specification in algorithm.TestParameters.Prepend(new()).Select(algorithm.Specify)
                from invariant in specification.Invariants.Concat(Oracle.Comparisons(specification))
                select invariant;
            foreach (var requirement in invariants.Concat(Limits.All).DistinctBy(requirement => requirement.Id))
            {
                terminal.Output.WriteLine($"{requirement.Id}\t{requirement.Place}\t{requirement.Statement}");
            }

            return ExitCode.Fine;
        });
        return command;
    }
}
