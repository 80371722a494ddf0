using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>The machine catches wrong programs, with a checker and without, and shrinks 80 commands to the least that shows the fault.</summary>
public sealed class PlantedFaults
{
    private static readonly Impostor NeverSwaps = new("components", kept => kept with { Problem = Problem.MinimumSpanningForest });

    private static readonly Impostor NeverAugments = new("maximal", kept => kept with { Invariants = [.. kept.Invariants, MatchingInvariants.NoShortAugmentingPath] });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AForestThatNeverSwapsShrinksToATriangleWithOneHeavierEdge(bool isChecked)
    {
        var (commands, graph) = Shrunk(NeverSwaps, isChecked);

        Assert.Equal([typeof(Edit), typeof(Edit), typeof(Edit)], commands.Select(command => command.GetType()));
        Assert.Equal([0, 1, 2], graph.Vertices.Order());
        Assert.Equal([0, 0, 1], graph.Edges.Select(edge => edge.Weight).Order());
    }

    [Fact]
    public void AMatchingThatNeverAugmentsShrinksToAPathOfThreeEdges()
    {
        var (commands, graph) = Shrunk(NeverAugments, isChecked: true);

        Assert.Equal([0, 0, 0], commands.Select(command => Assert.IsType<Edit>(command).Arguments[0].Weight));
        Assert.Equal([0, 1, 2, 3], graph.Vertices.Order());
        Assert.Equal([1, 1, 2, 2], graph.Vertices.Select(graph.Degree).Order());
    }

    [Fact]
    public void WithoutACheckerItAlsoTakesTheOneQuestionThatShowsIt()
    {
        var (commands, graph) = Shrunk(NeverAugments, isChecked: false);

        Assert.Equal((4, 3), (commands.Count, graph.EdgeCount));
        Assert.Equal([0, 1, 2, 3], graph.Vertices.Order());
        Assert.StartsWith("TakeSnapshot about ", commands[^1].ToString());
    }

    private static (List<Command> Commands, GraphModel Graph) Shrunk(Impostor impostor, bool isChecked)
    {
        var run = new LibraryMachine([new(impostor, new())], isChecked).Counterexample(runs: 20, seed: 1);

        Assert.NotNull(run);
        Assert.False(((Opening)run.Setup.Item2).Saved);
        return ([.. run.Operations.Select(step => (Command)step.Item1)], run.Operations[run.Operations.Length - 1].Item2);
    }
}
