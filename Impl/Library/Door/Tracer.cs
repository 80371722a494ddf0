using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>Writes the lines of a trace that tell of the calls. Those of the rounds come straight from the meter.</summary>
internal sealed class Tracer(TraceWriter trace, bool forLibrary) : RunListener
{
    internal override bool Narrates => true;

    internal override void Opens(Call call)
    {
        if (!forLibrary || call != Call.Reopen)
        {
            trace.Heading(call.IsQuery ? $"query: {call.Title}" : $"step {Text.Of(Run.Step)}: {call.Title}");
        }
    }

    internal override void Refused() => trace.Note("refused");

    internal override void Answered(Edge? pair, bool answer)
    {
        if (!forLibrary)
        {
            trace.Note(answer ? "yes" : "no");
        }
    }

    internal override void Changed(IReadOnlyList<Change> changes)
    {
        foreach (var (edge, _, entered) in changes)
        {
            trace.Note($"{(entered ? "entered" : "left")} ({Run.NameOf(edge.U)},{Run.NameOf(edge.V)})");
        }
    }
}
