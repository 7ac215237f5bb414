using System.Net;
using System.Net.Sockets;

namespace Headroom.Demand.Webhooks;

/// <summary>Where webhooks may go: to public addresses over TLS, and to the networks that the operator names.</summary>
internal sealed class TargetRule(IReadOnlyList<IPNetwork> allowed)
{
    public const string Refusal = "is a private address, or plain http, which the operator has not allowed in HEADROOM_WEBHOOK_NETWORKS.";

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");

    /// <summary>IANA's special-purpose blocks. The two tunnels among them can wrap any IPv4 address.</summary>
    private static readonly IPNetwork[] NotPublic =
    [
        .. (
            "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 "
            + "198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 2001::/23 2001:db8::/32 2002::/16"
        )
            .Split(' ')
            .Select(IPNetwork.Parse),
    ];

    public static bool IsPublic(IPAddress address) =>
        Plain(address) is var plain
        && (plain.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(plain))
        && !NotPublic.Any(network => network.Contains(plain));

    /// <summary>What can be told without looking a name up. The rest is checked at every connection.</summary>
    public bool MayBeAllowed(Uri url) =>
        (
            IPAddress.TryParse(url.IdnHost, out var address) ? address
            : url.IsLoopback ? IPAddress.Loopback
            : null
        )
            is { } known
            ? Allows(known, url)
            : url.Scheme == Uri.UriSchemeHttps || allowed.Count > 0;

    /// <summary>It connects to the very address that it checked, so a name cannot point elsewhere in between.</summary>
    public async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var addresses = Array.FindAll(await Dns.GetHostAddressesAsync(context.DnsEndPoint.Host, cancellation), each =>
            Allows(each, context.InitialRequestMessage.RequestUri!)
        );
        _ = addresses.Length > 0 ? 0 : throw new HttpRequestException($"The target {Refusal}");
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static IPAddress Plain(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    private bool Allows(IPAddress address, Uri url) =>
        allowed.Any(network => network.Contains(Plain(address))) || (url.Scheme == Uri.UriSchemeHttps && IsPublic(address));
}
