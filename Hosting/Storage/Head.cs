using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>How far the latest input has been taken. It is committed with the updates that it counts.</summary>
/// <param name="Digest">A hash of the first <paramref name="Records"/> records.</param>
/// <param name="StartDigest">A hash of the starting graph that came with them, or 0.</param>
internal readonly record struct InputProgress(long Records, long Step, UInt128 Digest, UInt128 StartDigest, bool Unfinished, bool Drained);

/// <summary>The page that says what a state file holds. Every transaction rewrites it.</summary>
/// <param name="Stamp">The <see cref="Build.StampOf"/> under which the images and <paramref name="SavedRounds"/> mean something.</param>
internal sealed record Head(string Algorithm, Parameters Parameters, string Stamp, long Generation, Capacity Capacity, int EdgeCount, long SavedRounds)
{
    public const string Names = "names", Edges = "edges", Solution = "solution", Images = "images", Log = "log";

    public static PageKey Key { get; } = new("head", 0, 0);

    public static IReadOnlyList<string> Sections { get; } = [Names, Edges, Solution, Images, Log];

    /// <summary>How many pages each section has.</summary>
    public required IReadOnlyDictionary<string, int> Pages { get; init; }

    public required InputProgress Progress { get; init; }

    public KeptRange Changes { get; init; } = KeptRange.None;

    /// <summary>The <see cref="RunPlan.Least"/> of the latest input, which a resumed run has to keep to.</summary>
    public Capacity Least { get; init; }

    /// <summary>A head of format version 1 ends early. Its run kept no changes and never shrank.</summary>
    public static Head Read(byte[] bytes)
    {
        using var reader = Bytes.Reader(bytes);
        UInt128 Digest() => new(reader.ReadUInt64(), reader.ReadUInt64());
        var head = new Head(
            reader.ReadString(), reader.ReadParameters(), reader.ReadString(), reader.ReadInt64(), new(reader.ReadInt32(), reader.ReadInt32()), reader.ReadInt32(), reader.ReadInt64())
        {
            Pages = Sections.ToDictionary(section => section, _ => reader.ReadInt32()),
            Progress = new(reader.ReadInt64(), reader.ReadInt64(), Digest(), Digest(), reader.ReadBoolean(), reader.ReadBoolean()),
        };
        var last = head.Progress.Step + (head.Progress.Drained ? 1 : 0);
        return reader.BaseStream.Position == bytes.Length
            ? head with { Changes = KeptRange.None with { Floor = last, Last = last }, Least = head.Capacity }
            : head with { Changes = new(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32()), Least = new(reader.ReadInt32(), reader.ReadInt32()) };
    }

    public byte[] ToBytes() => Bytes.Of(writer =>
    {
        writer.Write(Algorithm);
        writer.Write(Parameters);
        writer.Write(Stamp);
        writer.Write(Generation);
        writer.Write(Capacity.Vertices);
        writer.Write(Capacity.Edges);
        writer.Write(EdgeCount);
        writer.Write(SavedRounds);
        Sections.ToList().ForEach(section => writer.Write(Pages[section]));
        writer.Write(Progress.Records);
        writer.Write(Progress.Step);
        foreach (var digest in (ReadOnlySpan<UInt128>)[Progress.Digest, Progress.StartDigest])
        {
            writer.Write((ulong)(digest >> 64));
            writer.Write((ulong)digest);
        }

        writer.Write(Progress.Unfinished);
        writer.Write(Progress.Drained);
        writer.Write(Changes.Floor);
        writer.Write(Changes.Last);
        writer.Write(Changes.FirstPage);
        writer.Write(Changes.Pages);
        writer.Write(Least.Vertices);
        writer.Write(Least.Edges);
    });
}
