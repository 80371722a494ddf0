using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>The machines broke a limit of the model, their cost bound, or an invariant that they assert themselves.</summary>
public sealed class ViolationException : Exception
{
    internal ViolationException(Violation violation, string? message = null)
        : base(message ?? violation.ToString()) => Violation = violation;

    /// <summary>The id of what was broken, such as <c>model.memory</c> or <c>cost.rounds</c>.</summary>
    public string Invariant => Violation.Invariant;

    internal Violation Violation { get; }
}
