using Headroom.Messages;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>Runs once for each message, holding its property's lock. Whatever it changes and publishes is committed with the message.</summary>
public interface IHandler<in TMessage>
    where TMessage : IMessage
{
    Task HandleAsync(TMessage message, CancellationToken cancellation);
}

/// <summary>The same for all the messages of one type that wait for a property, so that a burst reads and writes each row once.</summary>
public interface IBatchHandler<TMessage>
    where TMessage : IMessage
{
    /// <param name="messages">In the order they came.</param>
    Task HandleAsync(string propertyId, IReadOnlyList<Traced<TMessage>> messages, CancellationToken cancellation);
}

/// <param name="TraceParent">Stored with a row, it lets later work on that row go on with the message's trace.</param>
public readonly record struct Traced<TMessage>(TMessage Message, string? TraceParent);
