using System.Collections;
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
