using MassTransit;

namespace Headroom.ServiceDefaults.Messaging;

internal static class Queues
{
    /// <summary>
    /// RabbitMQ 4 drops a message after 20 deliveries. Here one comes back only because its consumer or the database was away,
    /// which says nothing against the message. Publishers and consumers must declare a queue alike.
    /// </summary>
    public static void KeepUntilTaken(this IRabbitMqQueueConfigurator queue)
    {
        queue.SetQuorumQueue();
        queue.SetQueueArgument("x-delivery-limit", int.MaxValue);
    }
}
