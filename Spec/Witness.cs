using System.Globalization;

namespace Dmpc.Spec;

/// <summary>Marks an id as a vertex inside a <see cref="Witness"/>, so that it is printed by name.</summary>
public readonly record struct Vertex(int Id);

/// <summary>Why an invariant fails: a sentence whose <see cref="Vertex"/> and <see cref="Edge"/> arguments are the culprits.</summary>
public sealed class Witness(FormattableString reason)
{
    /// <summary>The ids that the sentence names as vertices.</summary>
    public IEnumerable<int> Vertices => reason.GetArguments().OfType<Vertex>().Select(vertex => vertex.Id);

    /// <summary>The edges that the sentence names.</summary>
    public IEnumerable<Edge> Edges => reason.GetArguments().OfType<Edge>();

    /// <summary>The sentence, with each vertex by its name.</summary>
    public string Describe(Func<int, string> nameOf)
    {
        var arguments = reason.GetArguments().Select(argument => argument switch
        {
            Vertex vertex => nameOf(vertex.Id),
            Edge edge => $"({nameOf(edge.U)},{nameOf(edge.V)})",
            _ => argument,
        });
        return string.Format(CultureInfo.InvariantCulture, reason.Format, [.. arguments]);
    }

    /// <summary>The sentence, with each vertex by its id.</summary>
    public override string ToString() => Describe(id => Text.Of(id));
}
