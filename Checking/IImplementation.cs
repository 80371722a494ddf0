namespace Dmpc.Checking;

/// <summary>
/// Your own dynamic forest or matching, for <see cref="Guarantee"/> to test. It starts with the empty graph.
/// Vertices are integers from 0 and below <see cref="CheckOptions.MaxVertices"/>, the two in a call differ, and their order means nothing.
/// </summary>
public interface IImplementation
{
    /// <summary>The forest or the matching as it is now, each edge once. Under the guarantee of <c>components</c> it may be left empty.</summary>
    IEnumerable<(int U, int V)> Solution { get; }

    /// <summary>The solution's number of edges under <see cref="Reporting.Size"/>, and its weight under <see cref="Reporting.Weight"/>. Otherwise it is not read.</summary>
    double Total => throw new NotSupportedException("Reporting a size or a weight needs IImplementation.Total.");

    /// <summary>The edges that have entered and left the solution since the last call, in order. It is called under <see cref="Reporting.Changes"/> only.</summary>
    IEnumerable<(int U, int V, bool Entered)> TakeChanges() => throw new NotSupportedException("Reporting changes needs IImplementation.TakeChanges.");

    /// <summary>Inserts an edge that is absent.</summary>
    /// <param name="u">One end.</param>
    /// <param name="v">The other end.</param>
    /// <param name="weight">Any finite number for a minimum spanning forest, and 1 otherwise.</param>
    void Insert(int u, int v, double weight);

    /// <summary>Deletes an edge that is present.</summary>
    /// <param name="u">One end.</param>
    /// <param name="v">The other end.</param>
    void Delete(int u, int v);

    /// <summary>Answers a query about two vertices that insertions have mentioned.</summary>
    /// <param name="u">One vertex.</param>
    /// <param name="v">The other vertex.</param>
    /// <returns>For a forest, whether they are connected. For a matching, whether they are matched to each other.</returns>
    bool Query(int u, int v);

    /// <summary>Finishes all pending work, which must leave the matching maximal. It is called under <c>two-plus-eps</c> only.</summary>
    void Drain()
    {
    }
}
