using Microsoft.AspNetCore.OpenApi;
using Yarp.ReverseProxy.Configuration;
using Yarp.ReverseProxy.Health;
using Yarp.ReverseProxy.Transforms;

namespace Headroom.WebConsole.Routing;

/// <summary>Which service answers which path, when they run as separate processes.</summary>
internal static class Gateway
{
    private const string P = "/v1/properties/{propertyId}";

    private static readonly TimeSpan ProbeEvery = TimeSpan.FromSeconds(1);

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

    public static IEnumerable<string> Services => Paths.Keys;

    public static void AddGateway(this WebApplicationBuilder builder)
    {
        var addresses = Paths.Keys.ToDictionary(service => service, service => ReplicasOf(service, builder.Configuration));
        var routes = Paths.SelectMany(
            service => service.Value.Append($"/v1/operations/{service.Key}/{{**rest}}"),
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
            Destinations = service
                .Value.Distinct()
                .ToDictionary(replica => replica.AbsoluteUri, replica => new DestinationConfig { Address = replica.AbsoluteUri }),

            // Not readiness: a service whose broker is down still takes writes.
            HealthCheck = new()
            {
                Active = new()
                {
                    Enabled = service.Value.Length > 1,
                    Path = "/health/live",
                    Interval = ProbeEvery,
                    Timeout = 5 * ProbeEvery,
                },
            },
            Metadata = new Dictionary<string, string> { [ConsecutiveFailuresHealthPolicyOptions.ThresholdMetadataName] = "1" },
        });

        builder
            .Services.AddReverseProxy()
            .LoadFromMemory([.. routes], [.. clusters])
            // Where one name stands for several replicas, new connections are what finds those that have come since.
            .ConfigureHttpClient((_, connections) => connections.PooledConnectionLifetime = TimeSpan.FromMinutes(1))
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

    private static Uri[] ReplicasOf(string service, IConfiguration configuration)
    {
        var setting = $"{service.ToUpperInvariant()}_URL";
        return configuration.Addresses(setting) is [_, ..] replicas
            ? replicas
            : throw new SettingException(setting, $"must say where the {service} service listens.");
    }
}
