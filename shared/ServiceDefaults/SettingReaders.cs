using System.Net;

namespace Headroom.ServiceDefaults;

/// <summary>A setting is missing or wrong. The message names it, and is all that the operator needs to see.</summary>
public sealed class SettingException(string setting, string reason)
    : Exception($"{(setting.StartsWith("OTEL_", StringComparison.Ordinal) ? "" : "HEADROOM_")}{setting} {reason}");

public static class SettingReaders
{
    /// <summary>An empty value counts as none, because container tools pass unset variables that way.</summary>
    public static string? Text(this IConfiguration configuration, string setting) =>
        configuration[setting] is { Length: > 0 } text ? text : null;

    public static int? Count(this IConfiguration configuration, string setting) =>
        configuration.Text(setting) switch
        {
            null => null,
            var text when int.TryParse(text, out var count) && count > 0 => count,
            _ => throw new SettingException(setting, "must be a whole number above zero."),
        };

    public static List<IPNetwork> Networks(this IConfiguration configuration, string setting) =>
        [
            .. (configuration.Text(setting) ?? "")
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(text =>
                    IPNetwork.TryParse(text, out var network)
                        ? network
                        : throw new SettingException(setting, "must list networks, such as 10.0.0.0/8,172.16.0.0/12.")
                ),
        ];

    public static Uri? Address(this IConfiguration configuration, string setting, params string[] schemes) =>
        configuration.Text(setting) is { } text ? AddressIn(text, setting, schemes) : null;

    /// <summary>Of a service's replicas, with commas between them.</summary>
    public static Uri[] Addresses(this IConfiguration configuration, string setting) =>
        Array.ConvertAll(configuration.Text(setting)?.Split(',', StringSplitOptions.TrimEntries) ?? [], text =>
            AddressIn(text, setting, ["http", "https"])
        );

    public static (string User, string Password)? Credentials(this Uri address) =>
        address.UserInfo.Split(':', 2) is [var user, var password]
            ? (Uri.UnescapeDataString(user), Uri.UnescapeDataString(password))
            : null;

    private static Uri AddressIn(string text, string setting, string[] schemes) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && schemes.Contains(address.Scheme)
            ? address
            : throw new SettingException(
                setting,
                $"must be an address that starts with {string.Join(" or ", schemes.Select(each => $"{each}://"))}."
            );
}
