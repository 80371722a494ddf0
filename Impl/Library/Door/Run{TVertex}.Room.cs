using System.Runtime.CompilerServices;
using Dmpc.Model;

namespace Dmpc;

// Making room before a call, and giving it back.
internal sealed partial class Run<TVertex>
{
    /// <summary>The library makes room first, so that a refusal changes nothing. A file's trace has the new names during a rebuild.</summary>
    private (int, int) Admit(TVertex first, TVertex second, int newVertices, int newEdges)
    {
        if (Plan.ForLibrary)
        {
            MakeRoom(newVertices, newEdges);
        }

        var ids = (Names.Add(first), Names.Add(second));
        MakeRoom(newVertices: 0, newEdges: 0);
        return ids;
    }

    private void MakeRoom(int newVertices, int newEdges)
    {
        try
        {
            Graph.Reserve(Names.Count + newVertices, Graph.EdgeCount + newEdges);
            Costs = (Costs.Call, Costs.Growth.Then(Graph.Ledger.TakeTally()));
        }
        catch (ParameterException)
        {
            Refuse();
            throw;
        }
    }

    /// <summary>Like growth, it comes before the update, while the step has no changes that name a removed vertex.</summary>
    /// <param name="coming">The vertices and edges that room is about to be made for.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveBackRoom(int coming = 0)
    {
        if (Graph.IsSparse(Names.Count + coming))
        {
            Shrink();
        }
    }

    private void Shrink()
    {
        var (names, newIds) = Names.Compacted();
        var edges = Graph.Shrink(names.Count, newIds, renumbered: () => Names = names);
        Costs = (Costs.Call, Costs.Growth.Then(Graph.Ledger.TakeTally()));
        Tell(listener => listener.Loading(edges));
    }

    private void Refuse()
    {
        Tell(listener => listener.Refused());
        Graph.Ledger.TakeTally();
        (_stepOpen, InCall) = (false, false);
    }
}
