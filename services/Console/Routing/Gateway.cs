using Microsoft.AspNetCore.OpenApi;
using Yarp.ReverseProxy.Configuration;
using Yarp.ReverseProxy.Transforms;

namespace Headroom.WebConsole.Routing;

/// <summary>Which service answers which path, when they run as separate processes.</summary>
internal static class Gateway
{
    private const string P = "/v1/properties/{propertyId}";

    private static readonly string[] PublicPaths = ["/u/{**rest}", "/photos/{photoId}"];

    /// <summary>
    /// The most specific path wins. A service checks its caller and its own size limits, so the gateway only passes requests on.
    /// </summary>
    private static readonly Dictionary<string, string[]> Paths = new()
    {
        ["demand"] = ["/v1/properties/{**rest}"],
        ["policy"] = ["/v1/plans/{**rest}", P + "/classes/{code}/nights/{date}/map"],
        ["settlement"] =
        [
            .. Under(
                P,
                "charges",
                "revenue",
                "folio-lines",
                "folio-postings",
                "pools/{poolId}/results",
                "months/{**rest}",
                "entries/{**rest}"
            ),
            .. Under(P, "statements/{**rest}", "reconciliation/{**rest}", "contract-offers/{**rest}", "contracts/{**rest}"),
        ],
        ["upgrades"] =
        [
            .. Under(P, "campaigns/{**rest}", "purchasers", "arrivals", "requests", "suppressions", "guest-response", "activity", "fees"),
            .. Under(P, "mail/{**rest}", "photos", "logo", "classes/{code}/photo"),
            .. Under(P + "/bookings/{bookingId}", "offers", "quotes", "upgrades/{**rest}", "request", "link", "timeline"),
            .. PublicPaths,
            "/mailbox/{**rest}",
            "/v1/sandbox/mail",
        ],
    };

    public static void AddGateway(this WebApplicationBuilder builder)
    {
        var addresses = Paths.Keys.ToDictionary(service => service, service => AddressOf(service, builder.Configuration));
        var routes = Paths.SelectMany(
            service => service.Value,
            (service, path) =>
                new RouteConfig
                {
                    RouteId = path,
                    ClusterId = service.Key,
                    Match = new RouteMatch { Path = path },
                    AuthorizationPolicy = PublicPaths.Contains(path) ? "anonymous" : "default",
                    MaxRequestBodySize = -1,
                }
        );
        var clusters = addresses.Select(service => new ClusterConfig
        {
            ClusterId = service.Key,
            Destinations = new Dictionary<string, DestinationConfig> { [service.Key] = new() { Address = service.Value.AbsoluteUri } },
        });

        builder
            .Services.AddReverseProxy()
            .LoadFromMemory([.. routes], [.. clusters])
            .AddTransforms(transforms =>
                transforms.AddRequestTransform(request =>
                {
                    request.ProxyRequest.Headers.Authorization =
                        request.HttpContext.User.Identity?.IsAuthenticated == true ? Callers.Ticket(request.HttpContext) : null;
                    request.ProxyRequest.Headers.Remove("Cookie");
                    return ValueTask.CompletedTask;
                })
            );
        builder
            .Services.AddHttpClient()
            .Configure<OpenApiOptions>("v1", options => options.AddDocumentTransformer(new MergedApiDocument([.. addresses.Values])));
    }

    private static IEnumerable<string> Under(string start, params string[] ends) => ends.Select(end => $"{start}/{end}");

    private static Uri AddressOf(string service, IConfiguration configuration)
    {
        var setting = $"{service.ToUpperInvariant()}_URL";
        return configuration.Address(setting, "http", "https")
            ?? throw new SettingException(setting, $"must say where the {service} service listens.");
    }
}
