using System.Text.Json;
using Headroom.Domain;
using Headroom.Messages;
using MassTransit;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>A type of message that a service wants, and the handler that gets it.</summary>
public abstract class Subscription
{
    private protected Subscription() { }

    internal abstract Type Message { get; }

    internal bool TakesBatches { get; private init; }

    public static Subscription To<TMessage, THandler>()
        where TMessage : class, IMessage
        where THandler : class, IHandler<TMessage> =>
        new Typed<TMessage, THandler>((handler, messages, cancellation) => handler.HandleAsync(messages.Single().Message, cancellation));

    public static Subscription ToBatchesOf<TMessage, THandler>()
        where TMessage : class, IMessage
        where THandler : class, IBatchHandler<TMessage> =>
        new Typed<TMessage, THandler>(
            (handler, messages, cancellation) => handler.HandleAsync(messages[0].Message.PropertyId, messages, cancellation)
        )
        {
            TakesBatches = true,
        };

    internal abstract void Register(IServiceCollection services);

    internal abstract void Receive(IReceiveEndpointConfigurator endpoint, Func<ConsumeContext, IMessage, Task> store);

    internal abstract void Bind(IRabbitMqBusFactoryConfigurator bus, string queue);

    internal abstract Task HandleAsync(IServiceProvider services, IEnumerable<Traced<string>> bodies, CancellationToken cancellation);

    private sealed class Typed<TMessage, THandler>(Func<THandler, List<Traced<TMessage>>, CancellationToken, Task> handle) : Subscription
        where TMessage : class, IMessage
        where THandler : class
    {
        internal override Type Message => typeof(TMessage);

        internal override void Register(IServiceCollection services) => services.TryAddScoped<THandler>();

        internal override void Receive(IReceiveEndpointConfigurator endpoint, Func<ConsumeContext, IMessage, Task> store) =>
            endpoint.Handler<TMessage>(context => store(context, context.Message));

        internal override void Bind(IRabbitMqBusFactoryConfigurator bus, string queue) =>
            bus.Publish<TMessage>(topology =>
                topology.BindQueue(topology.Exchange.ExchangeName, queue, binding => binding.KeepUntilTaken())
            );

        internal override Task HandleAsync(IServiceProvider services, IEnumerable<Traced<string>> bodies, CancellationToken cancellation) =>
            handle(services.GetRequiredService<THandler>(), [.. bodies.Select(Read)], cancellation);

        private static Traced<TMessage> Read(Traced<string> body) =>
            new(JsonSerializer.Deserialize<TMessage>(body.Message, Json.Options)!, body.TraceParent);
    }
}

/// <summary>Tells the inbox of a database which service's subscriptions it serves.</summary>
internal sealed record Subscriber<TDb>(IService Service)
{
    public Subscription? To(string type) => Service.Subscriptions.FirstOrDefault(each => each.Message.Name == type);
}
