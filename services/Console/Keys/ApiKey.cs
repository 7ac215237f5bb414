namespace Headroom.WebConsole.Keys;

/// <param name="Properties">Null for an admin's key, which reaches everything.</param>
internal sealed record ApiKey(string Id, string Hash, string[]? Properties, DateTimeOffset CreatedAt);

/// <summary>The admin key from the settings. It is never stored, so changing the setting revokes the old one.</summary>
internal sealed record ConfiguredKey(string Hash)
{
    public static ConfiguredKey Read(IConfiguration configuration) => new(Secret.Hash(
        configuration.Text("API_KEY") ?? throw new SettingException("API_KEY", "must be set for the console: it is the first admin key.")));
}
