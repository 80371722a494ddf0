using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>Shows an algorithm's expectation every so many steps.</summary>
internal sealed class Expecting(IExpectation expectation, Checker checker, int gap) : RunListener
{
    private readonly HashSet<int> _changed = [];

    internal override bool FollowsChanges => true;

    internal override void Changed(IReadOnlyList<Change> changes) => _changed.UnionWith(changes.SelectMany(change => (int[])[change.Edge.U, change.Edge.V]));

    internal override void Settled(bool afterStep)
    {
        if (afterStep && Run.Step % gap == 0)
        {
            if (expectation.Look(Run.Step, checker.Graph, Run.Graph.Engine.Inspect(), _changed) is { } violation)
            {
                throw new ViolationException(violation);
            }

            _changed.Clear();
        }
    }
}
