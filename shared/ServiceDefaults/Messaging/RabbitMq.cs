using System.Net.Security;
using System.Security.Authentication;
using MassTransit;

namespace Headroom.ServiceDefaults.Messaging;

/// <summary>Where the defaults of MassTransit and RabbitMQ do not do.</summary>
internal static class RabbitMq
{
    /// <summary>The most that RabbitMQ 3 takes. The client would refuse half of that, and be sent it again for ever.</summary>
    private const uint MaxMessageBytes = 128 * 1024 * 1024;

    private const int UsualTlsPort = 5671;

    /// <summary>Left to itself, MassTransit goes by the port for TLS, and takes a certificate that nobody has signed.</summary>
    public static void ConnectTo(this IRabbitMqBusFactoryConfigurator bus, Uri broker) => bus.Host(broker, host =>
        {
            host.MaxMessageSize(MaxMessageBytes);
            if (broker.Credentials() is var (user, password))
            {
                host.Username(user);
                host.Password(password);
            }

            if (broker.Scheme == "amqps" || broker.Port == UsualTlsPort)
            {
                host.UseSsl(tls =>
                {
                    tls.Protocol = SslProtocols.None;
                    tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });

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
