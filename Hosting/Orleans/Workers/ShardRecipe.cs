using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Hosting.Workers;

/// <summary>All that a worker needs to create its machines from its own copy of the catalogue.</summary>
/// <param name="KeepsOwnMail">Whether the caller can do without the words of <see cref="OwnMail"/>.</param>
internal sealed record ShardRecipe(string Algorithm, Parameters Parameters, Capacity Capacity, int MachineWords, bool Audit, bool KeepsOwnMail)
{
    public static ShardRecipe Read(BinaryReader reader) => new(
        reader.ReadString(), reader.ReadParameters(), new Capacity(reader.ReadInt32(), reader.ReadInt32()), reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Algorithm);
        writer.Write(Parameters);
        writer.Write(Capacity.Vertices);
        writer.Write(Capacity.Edges);
        writer.Write(MachineWords);
        writer.Write(Audit);
        writer.Write(KeepsOwnMail);
    }
}
