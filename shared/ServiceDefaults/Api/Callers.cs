using System.Net.Http.Headers;
using System.Security.Claims;
using Headroom.Domain;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.Extensions.Options;

namespace Headroom.ServiceDefaults.Api;

/// <summary>
/// Who may call what. Only the console knows API keys and passwords. It passes a caller on as a short-lived protected ticket,
/// and each service checks that ticket itself.
/// </summary>
public static class Callers
{
    public const string TicketScheme = "Ticket";

    /// <summary>How a service tells the console, which keeps the audit log, what a request did. It goes no further.</summary>
    public const string AuditHeader = "Headroom-Audit";

    private static readonly TimeSpan TicketLife = TimeSpan.FromMinutes(5);

    /// <inheritdoc cref="NeedsAttribute"/>
    public static TBuilder Needs<TBuilder>(this TBuilder route, params Scope[] anyOf)
        where TBuilder : IEndpointConventionBuilder => route.RequireAuthorization(new NeedsAttribute(anyOf));

    /// <param name="action">In the past tense, for the audit log.</param>
    public static RouteHandlerBuilder Audited(this RouteHandlerBuilder route, string action) =>
        route.AddEndpointFilter(
            (call, next) =>
            {
                call.HttpContext.Response.Headers[AuditHeader] = action;
                return next(call);
            }
        );

    public static AuthenticationHeaderValue Ticket(HttpContext context)
    {
        var options = context.RequestServices.GetRequiredService<IOptionsMonitor<BearerTokenOptions>>().Get(TicketScheme);
        var caller = new ClaimsPrincipal(new ClaimsIdentity(Caller.Of(context.User).Claims(), TicketScheme));
        var ticket = new AuthenticationTicket(caller, new() { ExpiresUtc = DateTimeOffset.UtcNow + TicketLife }, TicketScheme);
        return new AuthenticationHeaderValue(TicketScheme, options.BearerTokenProtector.Protect(ticket));
    }

    public static string? TicketIn(HttpRequest request) =>
        AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header) && header.Scheme == TicketScheme
            ? header.Parameter
            : null;

    internal static void AddCallers(this IServiceCollection services)
    {
        services
            .AddAuthentication(TicketScheme)
            .AddBearerToken(TicketScheme, options => options.Events.OnMessageReceived = received =>
                {
                    received.Token = TicketIn(received.Request);
                    return Task.CompletedTask;
                });

        // A route that says nothing about access is closed to all but those who run the platform.
        services
            .AddSingleton<IAuthorizationMiddlewareResultHandler, Refusals>()
            .AddSingleton<IAuthorizationHandler, NeedsAttribute.Handler>()
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAssertion(access => Caller.Of(access.User).RunsThePlatform).Build());
    }

    /// <summary>Tells a known caller what they lack, however they signed in.</summary>
    private sealed class Refusals : IAuthorizationMiddlewareResultHandler
    {
        private readonly AuthorizationMiddlewareResultHandler usual = new();

        public Task HandleAsync(
            RequestDelegate next,
            HttpContext context,
            AuthorizationPolicy policy,
            PolicyAuthorizationResult authorizeResult
        )
        {
            if (!authorizeResult.Forbidden)
            {
                return usual.HandleAsync(next, context, policy, authorizeResult);
            }

            var detail = policy.Requirements.OfType<NeedsAttribute>().FirstOrDefault()?.AnyOf switch
            {
                null => "This takes the scope 'access' on every property.",
                [_, ..] scopes when !scopes.Any(Caller.Of(context.User).May) =>
                    $"This takes the scope {string.Join(" or ", scopes.Select(scope => $"'{Json.Name(scope)}'"))}.",
                _ => "This key is limited to other properties.",
            };
            return TypedResults.Problem(detail, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
        }
    }
}
