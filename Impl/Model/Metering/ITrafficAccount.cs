using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Judges the messages of one run, beyond what the meter does. Like the meter, it lets an operation finish.</summary>
internal interface ITrafficAccount : IRoundObserver
{
    /// <summary>The first.</summary>
    Violation? Violation { get; }
}
