using Dmpc.Checking;
using Dmpc.Checking.Properties;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Tests.Support;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Tests.Properties;

/// <summary>The machines' answers against a plain model of the graph, with the checker switched off.</summary>
public sealed class ForestModel
{
    [SeededProperty(40)]
    public Property ComponentsAnswersAsTheModelDoes() => AnswersAsTheModelDoes("components");

    [SeededProperty(40)]
    public Property MinimumForestAnswersAsTheModelDoes() => AnswersAsTheModelDoes("msf");

    private static Property AnswersAsTheModelDoes(string algorithm) => Prop.ForAll(Scenarios.For(Catalogue.BuiltIn.Named(algorithm)), scenario =>
    {
        var model = NamedGraph.Of(scenario.Start);
        using var run = scenario.Plan().Play(scenario.Start, [], check: null);
        foreach (var update in scenario.Updates)
        {
            model.Apply(update);
            run.Apply(update);
            if (model.Names.TryFind(update.First, out var u) && model.Names.TryFind(update.Second, out var v))
            {
                var components = ForestInvariants.TreesOf(model.Names.IdsUsed, model.Weights.Keys);
                Assert.Equal(components.Find(u) == components.Find(v), run.Ask(Update.Query(update.First, update.Second)));
                Assert.Equal(model.Weights.Where(pair => pair.Key.Touches(u)).Select(pair => new WeightedEdge(pair.Key, pair.Value)).Order(), run.Graph.Engine.EdgesOf(u).Order());
            }
        }
    });
}
