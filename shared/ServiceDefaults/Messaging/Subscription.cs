using System.Text.Json;
using Headroom.Domain;
using Headroom.Messages;
using MassTransit;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// Runs once for each message, holding its property's lock. Whatever it changes and publishes is committed with the message.
/// </summary>
public interface IHandler<in TMessage>
    where TMessage : IMessage
{
    Task HandleAsync(TMessage message, CancellationToken cancellation);
}

/// <summary>A type of message that a service wants, and the handler that gets it.</summary>
public abstract class Subscription
{
    private protected Subscription() { }

    internal abstract Type Message { get; }

    public static Subscription To<TMessage, THandler>()
        where TMessage : class, IMessage
        where THandler : class, IHandler<TMessage> => new Typed<TMessage, THandler>();

    internal abstract void Register(IServiceCollection services);

    internal abstract void Receive(IReceiveEndpointConfigurator endpoint, Func<ConsumeContext, IMessage, Task> store);

    internal abstract void Bind(IRabbitMqBusFactoryConfigurator bus, string queue);

    internal abstract Task HandleAsync(IServiceProvider services, string body, CancellationToken cancellation);

    private sealed class Typed<TMessage, THandler> : Subscription
        where TMessage : class, IMessage
        where THandler : class, IHandler<TMessage>
    {
        internal override Type Message => typeof(TMessage);

        internal override void Register(IServiceCollection services) => services.TryAddScoped<THandler>();

        internal override void Receive(IReceiveEndpointConfigurator endpoint, Func<ConsumeContext, IMessage, Task> store) =>
            endpoint.Handler<TMessage>(context => store(context, context.Message));

        internal override void Bind(IRabbitMqBusFactoryConfigurator bus, string queue) =>
            bus.Publish<TMessage>(topology =>
                topology.BindQueue(topology.Exchange.ExchangeName, queue, binding => binding.KeepUntilTaken())
            );

        internal override Task HandleAsync(IServiceProvider services, string body, CancellationToken cancellation) =>
            services.GetRequiredService<THandler>().HandleAsync(JsonSerializer.Deserialize<TMessage>(body, Json.Options)!, cancellation);
    }
}

/// <summary>Tells the inbox of a database which service's subscriptions it serves.</summary>
internal sealed record Subscriber<TDb>(IService Service);
