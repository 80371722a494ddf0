namespace Dmpc.Spec;

/// <summary>Something that an algorithm is held to: an <see cref="Invariant"/> of its states, or one of the <see cref="Limits"/> of its runs.</summary>
public class Requirement
{
    internal Requirement(string id, string statement, string place)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(id);
        ArgumentException.ThrowIfNullOrWhiteSpace(statement);
        ArgumentNullException.ThrowIfNull(place);
        (Id, Statement, Place) = (id, statement, place);
    }

    /// <summary>Its name in failure messages and in the documentation, such as <c>matching.maximal</c>.</summary>
    public string Id { get; }

    /// <summary>What has to hold, in a sentence or two.</summary>
    public string Statement { get; }

    /// <summary>Where the paper states it or relies on it, such as <c>§3, Invariant 3.1</c>.</summary>
    public string Place { get; }

    /// <summary>The <see cref="Id"/>.</summary>
    public override string ToString() => Id;
}
