using FsCheck.Experimental;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>How a run begins: with an empty graph of one algorithm.</summary>
/// <param name="effects">Where the commands count what they brought about.</param>
internal sealed class Opening(Variant variant, bool saved, bool isChecked, SortedDictionary<string, int> effects) : Setup<Subject, GraphModel>
{
    public Variant Variant => variant;

    public bool Saved => saved;

    public bool Checked => isChecked;

    public SortedDictionary<string, int> Effects => effects;

    /// <summary>The same in memory, which is simpler.</summary>
    public IEnumerable<Opening> Simpler() => saved ? [new(variant, saved: false, isChecked, effects)] : [];

    public override Subject Actual() => new(this);

    public override GraphModel Model() => GraphModel.Empty(variant.Problem);

    public override string ToString() => $"{variant}, {(saved ? "in a file" : "in memory")}";
}
