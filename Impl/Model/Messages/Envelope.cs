namespace Dmpc.Model;

/// <summary>Which code a message is for.</summary>
internal enum Delivery
{
    /// <summary>The receivers' <see cref="Machine.Receive"/>.</summary>
    Mail,

    /// <summary>The receiver's <see cref="Machine.Lead"/>.</summary>
    Request,

    /// <summary>The leader's pending <see cref="Machine.Exchange"/>.</summary>
    Reply,

    /// <summary>The caller.</summary>
    Output,
}

/// <summary>A message's route, and where its words lie. It goes to the machines Receiver..Receiver+Receivers−1.</summary>
internal readonly record struct Envelope(Delivery Delivery, int Sender, int Receiver, int Receivers, int Offset, int Length)
{
    /// <summary>The sender of requests and the receiver of outputs. It is no machine.</summary>
    public const int Caller = -1;

    /// <summary>What the message costs: one copy per receiver.</summary>
    public long Words => (long)Length * Receivers;
}
