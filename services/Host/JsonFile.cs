using System.Text;
using System.Text.Json;
using Headroom.Domain;

namespace Headroom.Host;

internal static class JsonFile
{
    private const int MaxBytes = 64 * 1024 * 1024;

    /// <summary>Follows a byte-order mark, as Windows tools write one. Anything else must be UTF-8.</summary>
    public static async Task<string> ReadTextAsync(string path, CancellationToken cancellation)
    {
        if (new FileInfo(path) is { Exists: true, Length: > MaxBytes })
        {
            throw new CommandException($"{path} is larger than {MaxBytes / (1024 * 1024)} MiB.");
        }

        try
        {
            return await File.ReadAllTextAsync(path, new UTF8Encoding(false, throwOnInvalidBytes: true), cancellation);
        }
        catch (DecoderFallbackException)
        {
            throw new CommandException($"{path} is not UTF-8 text. Save it as UTF-8.");
        }
    }

    public static async Task<PropertySetup> ReadPropertyAsync(string path, CancellationToken cancellation)
    {
        try
        {
            var property = JsonSerializer.Deserialize<PropertySetup>(await ReadTextAsync(path, cancellation), Json.Options)
                ?? throw new CommandException($"{path} must hold a JSON object.");
            return property.Validate().FirstOrDefault() is { } error ? throw Invalid(error) : property;
        }
        catch (JsonException error)
        {
            throw Invalid(error.Explain(typeof(PropertySetup)));
        }

        CommandException Invalid(FieldError error) => new($"{path}: {error.Field}: {error.Reason}");
    }
}
