using System.Runtime.CompilerServices;
using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Support;

/// <summary>A <see cref="Transcript"/> of updates that are written as a <see cref="Script"/>.</summary>
/// <param name="Describe">Spells out the structures of the algorithm, a line each, given the names of the vertices.</param>
internal sealed record Scene(string Algorithm, Func<StateView, Func<int, string>, IEnumerable<string>> Describe)
{
    /// <summary>A starting graph, as a <see cref="Script"/>. Its preprocessing is shown.</summary>
    public string Start { get; init; } = "";

    /// <summary>Updates that set the scene. Their rounds are not shown.</summary>
    public string Given { get; init; } = "";

    public string When { get; init; } = "";

    public bool InBatches { get; init; }

    public Parameters Parameters { get; init; } = new();

    /// <summary>Compares the transcript with the *.verified.txt beside the calling test.</summary>
    public Task Verify([CallerFilePath] string sourceFile = "") => Verifier.Verify(Text(), sourceFile: sourceFile).DisableDiff().ToTask();

    private string Text() => new Transcript(Algorithm) { Parameters = Parameters, Describe = Describe, InBatches = InBatches }
        .Of(Script.Parse(When), Script.Parse(Given), Script.Parse(Start).Select(edge => new GraphEdge<string>(edge.First, edge.Second, edge.Weight)));
}
