using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Headroom.WebConsole.Audit;
using Microsoft.AspNetCore.HttpOverrides;

namespace Headroom.WebConsole.Routing;

/// <summary>What every request passes before anything looks at who sent it.</summary>
internal sealed class FrontDoor : IStartupFilter
{
    /// <summary>No page has a script or an inline style.</summary>
    private const string PagePolicy =
        "default-src 'none'; style-src 'self'; img-src 'self' data:; frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            app.UseForwardedHeaders();
            app.Use(
                (context, pass) =>
                {
                    context.Response.OnStarting(() =>
                    {
                        Protect(context.Response);
                        return AuditLog.NoteReplyAsync(context);
                    });
                    return pass(context);
                }
            );
            app.UseRateLimiter();
            next(app);
        };

    /// <summary>A page that has set a policy of its own keeps it.</summary>
    private static void Protect(HttpResponse response)
    {
        response.Headers.XContentTypeOptions = "nosniff";
        if (response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true)
        {
            response.Headers.TryAdd("Content-Security-Policy", PagePolicy);
            response.Headers.TryAdd("Referrer-Policy", "same-origin");
            response.Headers.CacheControl = "no-store";
        }
    }
}

internal static class FrontDoorSetup
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);
    private static readonly string[] SignInPaths = ["/sign-in", "/welcome", "/join", "/demo"];

    public static void AddFrontDoor(this WebApplicationBuilder builder)
    {
        var (guestLimit, signInLimit) = (
            builder.Configuration.Count("GUEST_RATE_LIMIT") ?? 600,
            builder.Configuration.Count("SIGN_IN_RATE_LIMIT") ?? 30
        );
        var proxies = builder.Configuration.Networks("TRUSTED_PROXIES");
        builder.Services.AddSingleton<IStartupFilter, FrontDoor>();
        builder.Services.Configure<ForwardedHeadersOptions>(options =>
        {
            options.ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto;
            proxies.ForEach(options.KnownIPNetworks.Add);
        });
        builder.Services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                context.Request.Path switch
                {
                    var path when path.StartsWithSegments("/u") || path.StartsWithSegments("/photos") => PerAddress(
                        "guest",
                        guestLimit,
                        context
                    ),
                    var path when SignInPaths.Any(each => path.StartsWithSegments(each)) => PerAddress("sign-in", signInLimit, context),
                    _ => RateLimitPartition.GetNoLimiter(""),
                }
            );
            options.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = Window.TotalSeconds.ToString(CultureInfo.InvariantCulture);
                var problem = TypedResults.Problem(
                    "Too many requests came from your address. Try again in a minute.",
                    statusCode: StatusCodes.Status429TooManyRequests
                );
                return new ValueTask(problem.ExecuteAsync(rejected.HttpContext));
            };
        });
    }

    private static RateLimitPartition<string> PerAddress(string kind, int limit, HttpContext context)
    {
        // One IPv6 subscriber has a whole /64 to pick addresses from.
        var address = context.Connection.RemoteIpAddress ?? IPAddress.None;
        var sender = address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
            ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
            : address.ToString();
        return RateLimitPartition.GetFixedWindowLimiter($"{kind} {sender}", _ => new() { PermitLimit = limit, Window = Window });
    }
}
