using System.Collections;
using System.Globalization;
using System.Reflection;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Spells out a message from its words: its type, then the parameters of its record by name, vertices by their names.</summary>
internal sealed class MessagePrinter(Func<int, string> nameOf)
{
    private readonly Dictionary<int, Decoder> _decoders = [];
    private readonly Dictionary<Type, (string Name, PropertyInfo Property, bool IsVertex)[]> _fields = [];

    private delegate (object Message, IEnumerable? Items) Decoder(ReadOnlySpan<long> words);

    public string Print(Message message)
    {
        var type = MessageTypes.WithTag(message.Tag);
        if (!_decoders.TryGetValue(message.Tag, out var decoder))
        {
            _decoders[message.Tag] = decoder = DecoderOf(type);
        }

        var (head, items) = decoder(message.Words);
        List<string> parts = [type.Name.Split('`')[0], .. Fields(head)];
        if (items is not null)
        {
            var areVertices = type.IsDefined(typeof(VertexAttribute));
            parts.Add($"[{string.Join(", ", items.Cast<object>().Select(item => Print(item, areVertices)))}]");
        }

        return string.Join(' ', parts);
    }

    private static Decoder DecoderOf(Type type)
    {
        var item = type.GetInterfaces().FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IMessage<>));
        var method = typeof(MessagePrinter).GetMethod(item is null ? nameof(Decode) : nameof(DecodeWithItems), BindingFlags.NonPublic | BindingFlags.Static)!;
        return method.MakeGenericMethod([type, .. item?.GetGenericArguments() ?? []]).CreateDelegate<Decoder>();
    }

    private static (object, IEnumerable?) Decode<T>(ReadOnlySpan<long> words)
        where T : unmanaged, IMessage =>
        (MessageCodec<T>.Read(words), null);

    private static (object, IEnumerable?) DecodeWithItems<T, TItem>(ReadOnlySpan<long> words)
        where T : unmanaged, IMessage
        where TItem : unmanaged =>
        (MessageCodec<T>.Read(words), MessageCodec<T>.ReadItems<TItem>(words).ToArray());

    private string Print(object value, bool isVertex) => value switch
    {
        int vertex when isVertex => vertex < 0 ? "none" : nameOf(vertex),
        Edge edge => $"({nameOf(edge.U)},{nameOf(edge.V)})",
        WeightedEdge edge => $"{Print(edge.Edge, false)}:{Text.Of(edge.Weight)}",
        BatchUpdate update => update.Deletes ? $"-{Print(update.Edge, false)}" : $"+{Print(new WeightedEdge(update.Edge, update.Weight), false)}",
        bool flag => flag ? "yes" : "no",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => $"{{{string.Join(' ', Fields(value))}}}",
    };

    private IEnumerable<string> Fields(object record)
    {
        var type = record.GetType();
        if (!_fields.TryGetValue(type, out var fields))
        {
            _fields[type] = fields =
            [
                .. from parameter in type.GetConstructors().FirstOrDefault()?.GetParameters() ?? []
                   let property = type.GetProperty(parameter.Name!, BindingFlags.Instance | BindingFlags.Public | BindingFlags.IgnoreCase)
                   where property is not null
                   select (char.ToLowerInvariant(property.Name[0]) + property.Name[1..], property, parameter.IsDefined(typeof(VertexAttribute))),
            ];
        }

        return fields.Select(field => $"{field.Name}={Print(field.Property.GetValue(record)!, field.IsVertex)}");
    }
}
