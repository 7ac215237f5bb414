using Scalar.AspNetCore;

namespace Headroom.WebConsole.Routing;

internal static class ApiReference
{
    /// <summary>The viewer ships with the program, and its policy keeps it from calling any other host.</summary>
    public static void MapApiReference(this WebApplication app) =>
        app.MapScalarApiReference("/reference", (options, context) =>
            {
                var nonce = Secret.New();
                context.Response.Headers.ContentSecurityPolicy =
                    $"default-src 'none'; script-src 'self' 'nonce-{nonce}'; style-src 'unsafe-inline'; "
                    + "img-src 'self' data:; connect-src 'self'; frame-ancestors 'none'";
                options
                    .WithTitle("Headroom API")
                    .AddServer($"{context.Request.Scheme}://{context.Request.Host}")
                    .WithNonce(nonce)
                    .WithFavicon("data:,")
                    .DisableDefaultFonts()
                    .DisableTelemetry()
                    .DisableAgent()
                    .DisableMcp()
                    .HideDeveloperTools()
                    .HideClientButton();
            })
            .AllowAnonymous();
}
