using System.Net;
using Headroom.ServiceDefaults;

namespace Headroom.Host.Serving;

/// <summary>The settings that the process itself goes by, checked before anything is started.</summary>
internal sealed record HostSettings(string? Database, Uri? Broker, Uri? PublicUrl, IPAddress Listen)
{
    private const int ShortestExposedKey = 20;

    /// <param name="service">Null where the process runs them all.</param>
    public static HostSettings Read(IConfiguration settings, string? service)
    {
        RefuseTypos(settings);
        settings.Address("OTEL_EXPORTER_OTLP_ENDPOINT", "http", "https");
        var read = new HostSettings(
            settings.Database(),
            settings.Address("BROKER", "amqp", "amqps"),
            settings.Address("PUBLIC_URL", "http", "https"),
            IPAddress.TryParse(settings.Text("LISTEN") ?? "127.0.0.1", out var address)
                ? address
                : throw new SettingException("LISTEN", "must be an IP address, such as 0.0.0.0.")
        );
        var badLevel = settings
            .GetSection("Logging:LogLevel")
            .GetChildren()
            .FirstOrDefault(each => !Enum.TryParse<LogLevel>(each.Value, ignoreCase: true, out _));
        var alone = $"must be set to run {service} on its own.";
        return read switch
        {
            { Database: null } when service is not null => throw new SettingException("DATABASE", alone),
            { Broker: null } when service is not null => throw new SettingException("BROKER", alone),
            { PublicUrl: null } when service is "upgrades" => throw new SettingException("PUBLIC_URL", alone),
            { PublicUrl.PathAndQuery: not "/" } => throw new SettingException(
                "PUBLIC_URL",
                "must be a host with no path, such as https://upgrades.example.com."
            ),
            _ when !IPAddress.IsLoopback(read.Listen) && settings.Text("API_KEY")?.Length < ShortestExposedKey =>
                throw new SettingException(
                    "API_KEY",
                    $"must have at least {ShortestExposedKey} characters when other machines can connect."
                ),
            _ when badLevel is not null => throw new SettingException(
                $"Logging__LogLevel__{badLevel.Key}",
                $"must be one of {string.Join(", ", Enum.GetNames<LogLevel>())}."
            ),
            _ => read,
        };
    }

    /// <summary>Other unknown names pass, because Kubernetes makes some of its own from a service called headroom.</summary>
    private static void RefuseTypos(IConfiguration settings)
    {
        var typos =
            from given in settings.GetChildren().Select(each => each.Key).Except(Settings.Names, StringComparer.OrdinalIgnoreCase)
            from known in Settings.Names
            where given.Length >= 4 && OneLetterShort(given.ToUpperInvariant()).Intersect(OneLetterShort(known)).Any()
            select new SettingException(given, $"is not a setting. Did you mean HEADROOM_{known}?");
        if (typos.FirstOrDefault() is { } typo)
        {
            throw typo;
        }
    }

    /// <summary>With the name itself. Two names share one of these if a letter was added, dropped, changed or swapped.</summary>
    private static IEnumerable<string> OneLetterShort(string name) => name.Select((_, index) => name.Remove(index, 1)).Append(name);
}
