using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Dmpc.Cli;

/// <summary>Prints the stock help, and examples below it.</summary>
internal sealed class HelpExamples(SynchronousCommandLineAction stock, string program) : SynchronousCommandLineAction
{
    /// <summary>The help of the tool as a whole shows each command's first one.</summary>
    private static readonly (string Arguments, string Purpose)[] All =
    [
        ("run msf roads.gr --solution forest.tsv", "Find a graph's minimum spanning forest, edge by edge"),
        ("run components updates.txt --start graph.mtx", "Load a graph, then apply updates and answer queries"),
        ("run components messages.csv --source sender --target recipient --time sent --window 7d", "Keep only the last week's edges"),
        ("run msf edges.txt.gz --check every --json", "Check every state, and print JSON"),
        ("run msf updates.txt --nodes 4 --state run.db --resume", "Run on four processes, and go on from where a crash left off"),
        ("inspect branches.csv", "Show how a file is read"),
        ("inspect log.csv --action event --insert-words open --delete-words close --updates updates.txt", "Convert a log to the update format"),
        ("node --cluster 127.0.0.1:6379", "Hold machines for the runs of a cluster"),
        ("backup run.db monday.db", "Copy a state file, also while a run is using it"),
        ("generate power-law --vertices 1000 --edges 4000 --updates 4000 --seed 7", "Write a stream of updates, for 'dmpc run ALGORITHM -' to read"),
        ("check msf --cases 500", "Test an algorithm on random updates"),
        ("check components --exec ./my-program", "Hold your own program to an algorithm's guarantee"),
        ("serve msf", "Answer updates and queries line by line"),
        ("explore --iterations 200 --out bug.txt", "Search the speeds of jobs and the orders of messages for a bug"),
        ("explore --exhaustive --depth 2 --preset slow", "Go through every schedule of every small scenario"),
        ("replay bug.txt", "Reproduce a bug that explore found"),
        ("diff first.trace second.trace", "Show where two transcripts part"),
        ("invariants three-halves", "List what an algorithm is held to"),
        ("scale components msf", "Measure how costs grow with the input"),
        ("scale --full --report table.html", "Measure all of Table 1 up to a million, and plot it"),
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root, string program)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpExamples((SynchronousCommandLineAction)help.Action!, program);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = stock.Invoke(parseResult);
        var (command, output) = (parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
        var examples = (command is RootCommand ? command.Subcommands.SelectMany(each => Of(each).Take(1)) : Of(command)).ToList();
        if (examples.Count > 0)
        {
            output.WriteLine("Examples:");
            examples.ForEach(example => output.WriteLine($"  # {example.Purpose}\n  {program} {example.Arguments}"));
        }

        return exitCode;
    }

    private static IEnumerable<(string Arguments, string Purpose)> Of(Command command) => All.Where(example => example.Arguments.Split(' ')[0] == command.Name);
}
