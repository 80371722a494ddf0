using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>The machines broke a limit of the model, their cost bound, or an invariant.</summary>
public sealed class ViolationException : Exception
{
    private string? _story;

    internal ViolationException(Violation violation, string? story = null) => (Violation, _story) = (violation, story);

    /// <summary>The id of what was broken, such as <c>model.memory</c> or <c>cost.rounds</c>.</summary>
    public string Invariant => Violation.Invariant;

    /// <summary>The id and the witness. Out of a graph, it has the user's names for the vertices.</summary>
    public override string Message => _story ?? Violation.ToString();

    internal Violation Violation { get; }

    /// <summary>Machines know ids only, so the names are added on the way out.</summary>
    internal void Name(Func<int, string> nameOf) => _story ??= $"{Invariant}: {Violation.Witness.Describe(nameOf)}";
}
