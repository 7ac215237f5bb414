using System.Security.Cryptography;
using System.Text;

namespace Headroom.WebConsole.Keys;

/// <param name="Properties">Null for every property.</param>
internal sealed record ApiKey(string Id, string Hash, Scope[] Scopes, string[]? Properties, DateTimeOffset CreatedAt)
{
    public Caller AsCaller() => new($"key:{Id}", Scopes, Properties);
}

/// <summary>The admin key from the settings. It is never stored, so changing the setting revokes the old one.</summary>
internal sealed record ConfiguredKey(string Hash)
{
    /// <summary>Proves that whoever makes the first admin is whoever started the platform. Every replica works out the same.</summary>
    public string SetupCode => Secret.Hash($"first admin {Hash}")[..24];

    public static ConfiguredKey Read(IConfiguration configuration) =>
        new(
            Secret.Hash(
                configuration.Text("API_KEY")
                    ?? throw new SettingException("API_KEY", "must be set for the console: it is the first admin key.")
            )
        );

    public bool IsSetupCode(string? code) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(code?.Trim() ?? ""), Encoding.UTF8.GetBytes(SetupCode));
}
