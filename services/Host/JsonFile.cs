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

    public static Task<PropertySetup> ReadPropertyAsync(string path, CancellationToken cancellation) =>
        ReadAsync<PropertySetup>(path, property => property.Validate(), cancellation);

    public static async Task<T> ReadAsync<T>(string path, Func<T, FieldErrors> validate, CancellationToken cancellation)
    {
        try
        {
            var value = JsonSerializer.Deserialize<T>(await ReadTextAsync(path, cancellation), Json.Options)
                ?? throw new CommandException($"{path} must hold a JSON object.");
            return validate(value).FirstOrDefault() is { } error ? throw Invalid(error) : value;
        }
        catch (JsonException error)
        {
            throw Invalid(error.Explain(typeof(T)));
        }

        CommandException Invalid(FieldError error) => new($"{path}: {error.Field}: {error.Reason}");
    }
}
