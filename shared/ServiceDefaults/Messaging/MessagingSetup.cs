using System.Diagnostics;
using System.Text.Json;
using Headroom.Domain;
using Headroom.Messages;
using MassTransit;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>
/// The bus only carries messages from one service's outbox to the others' inboxes. Retries and failures live in PostgreSQL.
/// </summary>
internal static class MessagingSetup
{
    private const int InFlight = 256;

    /// <summary>The exchange that back offices publish plain JSON to, and its queue.</summary>
    private const string Inbound = "headroom.inbound";

    public static void AddMessaging(
        this WebApplicationBuilder builder,
        PlatformSettings settings,
        IReadOnlyList<IService> hosted,
        IReadOnlyList<IService> all
    )
    {
        builder.Services.AddSingleton(new Receipts(settings.Broker is null ? all : []));
        builder.Services.Configure<MassTransitHostOptions>(options =>
        {
            // With the broker down a service still takes writes; they wait in its outbox.
            options.WaitUntilStarted = settings.Broker is null;
            options.ConsumerStopTimeout = TimeSpan.FromSeconds(3);
            options.StopTimeout = TimeSpan.FromSeconds(5);
        });
        builder.Services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            if (settings.Broker is not { } broker)
            {
                bus.UsingInMemory((context, memory) => Configure(memory, context, hosted, _ => { }));
                return;
            }

            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    rabbit.ConnectTo(broker);
                    Configure(rabbit, context, hosted, endpoint => endpoint.KeepUntilTaken());

                    if (
                        hosted.SingleOrDefault(service => service.Subscriptions.Any(each => each.Message == typeof(BackOfficeReported))) is
                        { } taker
                    )
                    {
                        rabbit.ReceiveEndpoint(Inbound, endpoint => ReceiveInbound(endpoint, InboxOf(taker, context)));
                    }

                    // RabbitMQ drops a message that no queue is bound for, so the publisher declares them, whether or not their
                    // service ever ran.
                    foreach (var (service, subscription) in all.SelectMany(service => service.Subscriptions, ValueTuple.Create))
                    {
                        subscription.Bind(rabbit, Queue(service));
                    }
                }
            );
        });
    }

    private static InboxWriter InboxOf(IService service, IServiceProvider services) =>
        services.GetServices<InboxWriter>().Single(writer => writer.Schema == service.Name);

    private static void ReceiveInbound(IRabbitMqReceiveEndpointConfigurator endpoint, InboxWriter inbox)
    {
        endpoint.KeepUntilTaken();
        endpoint.ConfigureConsumeTopology = false;
        UnreadableMessages.Keep(endpoint, inbox);

        // Reports with no version count in the order they came, so one replica takes them, one at a time.
        (endpoint.SingleActiveConsumer, endpoint.ConcurrentMessageLimit) = (true, 1);
        endpoint.ClearSerialization();
        endpoint.UseRawJsonSerializer(RawSerializerOptions.AnyMessageType, isDefault: true);
        endpoint.Handler<BackOfficeReported>(context =>
            inbox.StoreAsync(Received(Guid.CreateVersion7(), context.Message), context.CancellationToken)
        );
    }

    private static string Queue(IService service) => $"headroom.{service.Name}";

    private static void Configure<TEndpoint>(
        IBusFactoryConfigurator<TEndpoint> bus,
        IServiceProvider services,
        IReadOnlyList<IService> hosted,
        Action<TEndpoint> configureQueue
    )
        where TEndpoint : IReceiveEndpointConfigurator
    {
        bus.Publish<IMessage>(topology => topology.Exclude = true);
        bus.ConfigureJsonSerializerOptions(options =>
        {
            options.Converters.Insert(0, Json.Options.Converters[0]);
            options.WriteIndented = false;
            return options;
        });
        foreach (var service in hosted.Where(service => service.Subscriptions.Count > 0))
        {
            var inbox = InboxOf(service, services);
            var receipts = services.GetRequiredService<Receipts>();
            bus.ReceiveEndpoint(Queue(service), endpoint =>
            {
                configureQueue(endpoint);
                UnreadableMessages.Keep(endpoint, inbox);
                endpoint.PrefetchCount = InFlight;
                endpoint.ConcurrentMessageLimit = InFlight;
                foreach (var subscription in service.Subscriptions)
                {
                    subscription.Receive(endpoint, async (context, message) =>
                    {
                        var id = context.MessageId ?? Guid.CreateVersion7();
                        await inbox.StoreAsync(Received(id, message), context.CancellationToken);
                        receipts.Sign(id, service);
                    });
                }
            });
        }
    }

    private static InboxMessage Received(Guid id, IMessage message) =>
        new()
        {
            Id = id,
            PropertyId = Identifier.IsValid(message.PropertyId)
                ? message.PropertyId
                : throw new InvalidDataException($"propertyId {Identifier.Rule}"),
            Type = message.GetType().Name,
            Body = JsonSerializer.Serialize(message, message.GetType(), Json.Options),
            TraceParent = Activity.Current?.Id,
        };
}
