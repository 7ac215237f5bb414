namespace Headroom.ServiceDefaults;

/// <summary>The settings that every service shares.</summary>
/// <param name="Database">An Npgsql connection string.</param>
/// <param name="Broker">RabbitMQ's address, or null when all services share one process.</param>
/// <param name="PublicUrl">Where guests reach the platform. Links in mail start with it.</param>
/// <param name="OwnUrl">Where this process reaches itself.</param>
public sealed record PlatformSettings(string Database, Uri? Broker, Uri PublicUrl, Uri OwnUrl, bool Sandbox)
{
    /// <summary>The content policy for a mail or a report shown in a browser. Those are styled inline, and run nothing.</summary>
    public string DocumentPolicy =>
        $"default-src 'none'; style-src 'unsafe-inline'; img-src data: {Link("/photos/")}; frame-ancestors 'self'";

    public string Link(string path) => PublicUrl.AbsoluteUri.TrimEnd('/') + path;
}
