using System.Net;
using System.Net.Sockets;

namespace Headroom.Host.Serving;

internal static class Ports
{
    public static int Free() => Claim(IPAddress.Loopback, 0).Port;

    public static bool IsFree(int port) => TryBind(IPAddress.Loopback, port, out _) is not null;

    /// <summary>Finds out before anything slow is started whether the port can be had, and which one 0 stands for.</summary>
    public static IPEndPoint Claim(IPAddress address, int port) =>
        port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort
            ? throw new CommandException($"--port must be from 0 to {IPEndPoint.MaxPort}.")
            : TryBind(address, port, out var cause)
                ?? throw new CommandException($"Cannot listen on {address}:{port}: {cause}. Choose another with --port.");

    private static IPEndPoint? TryBind(IPAddress address, int port, out string? cause)
    {
        using var listener = new TcpListener(address, port);
        try
        {
            listener.Start();
            cause = null;
            return (IPEndPoint)listener.LocalEndpoint;
        }
        catch (SocketException error)
        {
            cause = error.Message;
            return null;
        }
    }
}
