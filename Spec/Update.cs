namespace Dmpc.Spec;

/// <summary>What an <see cref="Update{TVertex}"/> does. The numbers are part of the format of saved states.</summary>
public enum UpdateKind
{
    /// <summary>Inserts an edge, and any end that is new. A present edge keeps the lighter weight, and a self-loop adds its vertex only.</summary>
    InsertEdge,

    /// <summary>Deletes an edge, if it is present.</summary>
    DeleteEdge,

    /// <summary>Asks whether two vertices are connected (forests), or matched to each other (matchings).</summary>
    Query,

    /// <summary>Adds a vertex, unless it is present.</summary>
    AddVertex,

    /// <summary>Removes a vertex with its edges, if it is present.</summary>
    RemoveVertex,

    /// <summary>Adds a vertex that a file's header announces. It is no step of a run.</summary>
    DeclareVertex,

    /// <summary>Deletes an edge that has left a time window. It belongs to the step of the record that follows it.</summary>
    ExpireEdge,
}

/// <summary>One update or query, in the user's names. <see cref="Update"/> makes them.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="First">One end, or the vertex.</param>
/// <param name="Second">The other end, or the vertex again.</param>
/// <param name="Weight">That of an inserted edge.</param>
/// <param name="Line">Where it stands in its file, or 0.</param>
public readonly record struct Update<TVertex>(UpdateKind Kind, TVertex First, TVertex Second, double Weight = 1, long Line = 0)
    where TVertex : notnull
{
    /// <summary>Whether it is about one vertex, and not about a pair.</summary>
    public bool IsOfVertex => Kind is UpdateKind.AddVertex or UpdateKind.RemoveVertex or UpdateKind.DeclareVertex;

    /// <summary>The same update, of other vertices.</summary>
    public Update<TOther> Rename<TOther>(Func<TVertex, TOther> rename)
        where TOther : notnull
    {
        ArgumentNullException.ThrowIfNull(rename);
        var first = rename(First);
        return new(Kind, first, IsOfVertex ? first : rename(Second), Weight, Line);
    }

    /// <summary>As a line of the update format, such as <c>+ a b 2</c>.</summary>
    public override string ToString() => Spell(vertex => Text.Escape(Text.Name(vertex)));

    /// <summary>As a line of the update format, with its vertices written by <paramref name="name"/>.</summary>
    public string Spell(Func<TVertex, string> name)
    {
        var (_, first, second, _, _) = Rename(name);
        return Kind switch
        {
            UpdateKind.InsertEdge => Weight == 1 ? $"+ {first} {second}" : $"+ {first} {second} {Text.Of(Weight)}",
            UpdateKind.DeleteEdge or UpdateKind.ExpireEdge => $"- {first} {second}",
            UpdateKind.Query => $"? {first} {second}",
            UpdateKind.RemoveVertex => $"- {first}",
            _ => $"+ {first}",
        };
    }
}

/// <summary>Makes an <see cref="Update{TVertex}"/>.</summary>
public static class Update
{
    /// <inheritdoc cref="UpdateKind.InsertEdge"/>
    public static Update<TVertex> Insert<TVertex>(TVertex first, TVertex second, double weight = 1)
        where TVertex : notnull => new(UpdateKind.InsertEdge, first, second, weight);

    /// <inheritdoc cref="UpdateKind.DeleteEdge"/>
    public static Update<TVertex> Delete<TVertex>(TVertex first, TVertex second)
        where TVertex : notnull => new(UpdateKind.DeleteEdge, first, second);

    /// <inheritdoc cref="UpdateKind.Query"/>
    public static Update<TVertex> Query<TVertex>(TVertex first, TVertex second)
        where TVertex : notnull => new(UpdateKind.Query, first, second);

    /// <inheritdoc cref="UpdateKind.AddVertex"/>
    public static Update<TVertex> AddVertex<TVertex>(TVertex vertex)
        where TVertex : notnull => new(UpdateKind.AddVertex, vertex, vertex);

    /// <inheritdoc cref="UpdateKind.RemoveVertex"/>
    public static Update<TVertex> RemoveVertex<TVertex>(TVertex vertex)
        where TVertex : notnull => new(UpdateKind.RemoveVertex, vertex, vertex);
}
