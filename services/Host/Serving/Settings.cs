using System.Collections;

namespace Headroom.Host.Serving;

internal static class Settings
{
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
}
