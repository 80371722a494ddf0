namespace Dmpc.Model;

/// <summary>
/// A named message: a struct without references, whose bytes are its words. It travels behind one header word.
/// </summary>
public interface IMessage;

/// <summary>A message that is followed by any number of items.</summary>
public interface IMessage<TItem> : IMessage
    where TItem : unmanaged;

/// <summary>Marks a message's parameter, or its integer items, as vertex ids, so that traces print names.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Struct)]
public sealed class VertexAttribute : Attribute;
