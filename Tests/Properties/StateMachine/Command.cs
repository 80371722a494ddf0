using Dmpc.Spec;
using FsCheck;
using FsCheck.Experimental;
using FsCheck.Fluent;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>A public operation of the library. Its arguments are written as updates, so that one shrinker serves all commands.</summary>
internal abstract class Command(params IReadOnlyList<Update<int>> arguments) : Operation<Subject, GraphModel>
{
    public IReadOnlyList<Update<int>> Arguments => arguments;

    /// <summary>The same operation on as many other arguments.</summary>
    public virtual Command With(IReadOnlyList<Update<int>> others) => this;

    /// <summary>Lists of commands that might do the same harm in a plainer way.</summary>
    public virtual IEnumerable<IEnumerable<Command>> Simpler() => [];

    public override GraphModel Run(GraphModel model) => model.After(arguments);

    public sealed override Property Check(Subject subject, GraphModel model)
    {
        try
        {
            Perform(subject, model);
            subject.AgreeWith(model);
            return true.ToProperty();
        }
        catch
        {
            // FsCheck tears down only the runs that reach their end.
            subject.Abandon();
            throw;
        }
    }

    public override string ToString() => $"{GetType().Name}({string.Join(", ", arguments)})";

    /// <param name="after">What the model has become. <see cref="Subject.Expected"/> is what it was.</param>
    protected abstract void Perform(Subject subject, GraphModel after);
}
