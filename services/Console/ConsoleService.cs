using Headroom.WebConsole.Keys;
using Headroom.WebConsole.Routing;
using Headroom.WebConsole.Sandbox;
using Microsoft.AspNetCore.Authentication;

namespace Headroom.WebConsole;

/// <summary>The one public door. It checks API keys, and passes requests on to the services that run elsewhere.</summary>
/// <param name="proxied">False when every service shares this process and maps its own routes.</param>
public sealed class ConsoleService(bool proxied) : IService
{
    internal const string Schema = "console";

    public string Name => Schema;

    public IReadOnlyList<Subscription> Subscriptions => [];

    public void Register(WebApplicationBuilder builder)
    {
        builder.Services.AddSchema<ConsoleDb>(Schema).AddSingleton(ConfiguredKey.Read(builder.Configuration));
        builder.Services.AddAuthentication(ApiKeyHandler.Name)
            .AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(ApiKeyHandler.Name, null);
        if (proxied)
        {
            builder.AddGateway();
        }
    }

    public void Map(WebApplication app)
    {
        app.MapGet("/", () => new ApiIndex("Headroom", "/openapi/v1.json", "/health/ready")).AllowAnonymous().ExcludeFromDescription();
        app.MapKeys();
        if (app.Services.GetRequiredService<PlatformSettings>().Sandbox)
        {
            app.MapClock();
        }

        if (proxied)
        {
            app.MapReverseProxy();
        }
    }

    private sealed record ApiIndex(string Name, string Api, string Health);
}
