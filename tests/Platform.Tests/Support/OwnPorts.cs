using Headroom.Host.Serving;

namespace Headroom.Platform.Tests.Support;

/// <summary>
/// Ports for servers that start late, or stop and come back. They lie below the range that the system hands out, and none is
/// given twice, so nothing takes one meanwhile.
/// </summary>
internal static class OwnPorts
{
    /// <summary>Two runs on one machine start far apart.</summary>
    private static int last = 10_000 + (Environment.ProcessId % 40 * 500);

    public static int Next() => Interlocked.Increment(ref last) is var port && Ports.IsFree(port) ? port : Next();
}
