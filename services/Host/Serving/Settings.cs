using System.Collections;
using System.Net;
using Headroom.ServiceDefaults;
using Npgsql;

namespace Headroom.Host.Serving;

internal static class Settings
{
    /// <summary>Each follows HEADROOM_. A service reads and checks its own as it starts.</summary>
    public static readonly string[] Names =
    [
        .. (
            "API_KEY PUBLIC_URL LISTEN TRUSTED_PROXIES GUEST_RATE_LIMIT SIGN_IN_RATE_LIMIT OIDC_AUTHORITY OIDC_CLIENT_ID OIDC_CLIENT_SECRET "
            + "WEBHOOK_NETWORKS DATABASE POSTGRES_BIN BROKER DEMAND_URL POLICY_URL UPGRADES_URL SETTLEMENT_URL "
            + "SMTP MAIL_FROM SMTP_TLS SMTP_CA DKIM_KEY DKIM_SELECTOR DKIM_DOMAIN MAIL_RATE_LIMIT"
        ).Split(' '),
    ];

    /// <summary>Only the program's own variables and OpenTelemetry's, so that a stray DATABASE or API_KEY changes nothing.</summary>
    public static IConfiguration FromEnvironment() =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(
                from DictionaryEntry variable in Environment.GetEnvironmentVariables()
                let name = (string)variable.Key
                where name.StartsWith("OTEL_", StringComparison.Ordinal)
                select KeyValuePair.Create(name, (string?)variable.Value)
            )
            .AddEnvironmentVariables("HEADROOM_")
            .Build();

    public static IConfiguration With(this IConfiguration settings, params (string Name, string? Value)[] values) =>
        new ConfigurationBuilder()
            .AddConfiguration(settings)
            .AddInMemoryCollection(values.Select(each => KeyValuePair.Create(each.Name, each.Value)))
            .Build();

    public static string? Database(this IConfiguration settings)
    {
        try
        {
            return settings.Text("DATABASE") is { } text
                ? new NpgsqlConnectionStringBuilder(text) is { Host: not null } parts
                    ? parts.ConnectionString
                    : throw new ArgumentException("It has no host.")
                : null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new SettingException(
                "DATABASE",
                "must be a connection string such as Host=db;Database=headroom;Username=headroom;Password=..."
            );
        }
    }
}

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
