using Microsoft.AspNetCore.OpenApi;
using Yarp.ReverseProxy.Configuration;
using Yarp.ReverseProxy.Transforms;

namespace Headroom.WebConsole.Routing;

/// <summary>Which service answers which path, when they run as separate processes.</summary>
internal static class Gateway
{
    private const string P = "/v1/properties/{propertyId}";

    /// <summary>
    /// The most specific path wins. A service checks its caller and its own size limits, so the gateway only passes requests on.
    /// </summary>
    private static readonly Dictionary<string, string[]> Paths = new()
    {
        ["demand"] = ["/v1/properties/{**rest}"],
        ["policy"] = ["/v1/plans/{**rest}"],
        ["settlement"] = [P + "/charges"],
        ["upgrades"] =
        [
            P + "/campaigns/{**rest}", P + "/purchasers", P + "/bookings/{bookingId}/offers", P + "/bookings/{bookingId}/upgrades/{**rest}",
            P + "/bookings/{bookingId}/quotes", P + "/guest-response",
            "/u/{**rest}", "/mailbox/{**rest}", "/v1/sandbox/mail",
        ],
    };

    public static void AddGateway(this WebApplicationBuilder builder)
    {
        var addresses = Paths.Keys.ToDictionary(service => service, service => AddressOf(service, builder.Configuration));
        var routes = Paths.SelectMany(service => service.Value, (service, path) => new RouteConfig
        {
            RouteId = path,
            ClusterId = service.Key,
            Match = new RouteMatch { Path = path },
            AuthorizationPolicy = path.StartsWith("/u/", StringComparison.Ordinal) ? "anonymous" : Callers.Anyone,
            MaxRequestBodySize = -1,
        });
        var clusters = addresses.Select(service => new ClusterConfig
        {
            ClusterId = service.Key,
            Destinations = new Dictionary<string, DestinationConfig> { [service.Key] = new() { Address = service.Value.AbsoluteUri } },
        });

        builder.Services.AddReverseProxy().LoadFromMemory([.. routes], [.. clusters])
            .AddTransforms(transforms => transforms.AddRequestTransform(request =>
        {
            request.ProxyRequest.Headers.Authorization =
                request.HttpContext.User.Identity?.IsAuthenticated == true ? new("Bearer", Callers.Ticket(request.HttpContext)) : null;
            return ValueTask.CompletedTask;
        }));
        builder.Services.AddHttpClient()
            .Configure<OpenApiOptions>("v1", options => options.AddDocumentTransformer(new MergedApiDocument([.. addresses.Values])));
    }

    private static Uri AddressOf(string service, IConfiguration configuration)
    {
        var setting = $"{service.ToUpperInvariant()}_URL";
        return configuration.Address(setting, "http", "https")
            ?? throw new SettingException(setting, $"must say where the {service} service listens.");
    }
}
