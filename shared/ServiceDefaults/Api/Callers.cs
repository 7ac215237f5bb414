using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;

namespace Headroom.ServiceDefaults.Api;

/// <summary>
/// Who may call what. Only the console knows API keys: it swaps a key for a short-lived protected ticket when it passes a
/// request on, and each service checks that ticket itself.
/// </summary>
public static class Callers
{
    /// <summary>Any valid key.</summary>
    public const string Anyone = nameof(Anyone);

    internal const string ForProperty = nameof(ForProperty);

    private const string AdminRole = "admin";
    private const string PropertyClaim = "property";

    private static readonly TimeSpan TicketLife = TimeSpan.FromMinutes(5);

    /// <param name="properties">Null for an admin, who may reach every property.</param>
    public static ClaimsPrincipal Principal(string name, IEnumerable<string>? properties, string scheme) => new(new ClaimsIdentity(
        [new(ClaimTypes.Name, name), .. properties?.Select(id => new Claim(PropertyClaim, id)) ?? [new(ClaimTypes.Role, AdminRole)]],
        scheme));

    public static string Ticket(HttpContext context)
    {
        const string scheme = BearerTokenDefaults.AuthenticationScheme;
        var options = context.RequestServices.GetRequiredService<IOptionsMonitor<BearerTokenOptions>>().Get(scheme);
        return options.BearerTokenProtector.Protect(
            new AuthenticationTicket(context.User, new() { ExpiresUtc = DateTimeOffset.UtcNow + TicketLife }, scheme));
    }

    internal static void AddCallers(this IServiceCollection services)
    {
        services.AddAuthentication(BearerTokenDefaults.AuthenticationScheme).AddBearerToken();

        // A route that says nothing about access is for admins only.
        services.AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireRole(AdminRole).Build())
            .AddPolicy(Anyone, policy => policy.RequireAuthenticatedUser())
            .AddPolicy(ForProperty, policy => policy.RequireAssertion(access =>
                access.User.IsInRole(AdminRole)
                || (access.Resource is HttpContext context && context.GetRouteValue("propertyId") is string id
                    && access.User.HasClaim(PropertyClaim, id))));
    }
}
