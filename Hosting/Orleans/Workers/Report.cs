using Dmpc.Model;

namespace Dmpc.Hosting.Workers;

/// <summary>One step of one machine, as the meter needs it.</summary>
/// <param name="SavedWords">Under an audit, the length of the machine's image. Otherwise equal to <paramref name="Words"/>.</param>
/// <param name="FirstPost">Where its messages begin among those of the report.</param>
internal readonly record struct Step(int Machine, int Words, int SavedWords, int FirstPost, int Posts);

/// <summary>A worker's answer to a batch: which machines took a step, and what they sent.</summary>
/// <param name="Waiting">Whether the leader has stopped in an exchange.</param>
internal sealed record Report(Step[] Steps, Envelope[] Envelopes, long[] Words, bool Waiting)
{
    public static void Write(BinaryWriter writer, ReadOnlySpan<Step> steps, Mailbag posted, bool waiting, HashSet<int> announced)
    {
        writer.WriteValues(steps);
        WriteMail(writer, posted);
        writer.Write(waiting);

        // A type gets its tag when it is first sent, so the caller has to be told the types that its traces will meet.
        for (var index = 0; index < posted.Count; index++)
        {
            if (!OwnMail.IsStub(posted.Envelopes[index]) && posted.AsInbox()[index].Tag is var tag && announced.Add(tag))
            {
                writer.Write(MessageTypes.WithTag(tag).AssemblyQualifiedName!);
            }
        }

        writer.Write("");
    }

    public static Report Read(BinaryReader reader)
    {
        var report = new Report(reader.ReadValues<Step>(), reader.ReadValues<Envelope>(), reader.ReadValues<long>(), reader.ReadBoolean());
        while (reader.ReadString() is { Length: > 0 } type)
        {
            MessageTypes.Register(Type.GetType(type, throwOnError: true)!);
        }

        return report;
    }

    public static void WriteMail(BinaryWriter writer, Mailbag mail)
    {
        writer.WriteValues<Envelope>(mail.Envelopes);
        writer.WriteValues<long>(mail.Words.AsSpan(0, mail.Length));
    }
}
