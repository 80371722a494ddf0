using System.Runtime.CompilerServices;
using Dmpc.Model;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;

namespace Dmpc.Reduction;

/// <summary>Puts what an algorithm reports straight into the caller's lists.</summary>
internal sealed class LocalReporter(Action<HardCase>? onHardCase) : IReporter
{
    public ChangeLog Changes { get; set; } = new();

    public List<WeightedEdge> Edges { get; set; } = [];

    public List<int> Members { get; set; } = [];

    [MethodImpl(Hot.Path)]
    public void Enter(Edge edge, double weight) => Changes.Enter(edge, weight);

    [MethodImpl(Hot.Path)]
    public void Leave(Edge edge) => Changes.Leave(edge);

    public void List(WeightedEdge edge) => Edges.Add(edge);

    public void List(int member) => Members.Add(member);

    public void CountAs(int updates)
    {
        // Local memory has no meter to tell.
    }

    [MethodImpl(Hot.Path)]
    public void Observe(HardCase hardCase) => onHardCase?.Invoke(hardCase);
}
