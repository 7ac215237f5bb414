using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Headroom.WebConsole.SignIn;

/// <summary>OpenID Connect says who somebody is. What they may do still comes from their invitation here.</summary>
internal static class SingleSignOn
{
    public const string Scheme = "oidc";

    public static void AddSingleSignOn(this AuthenticationBuilder schemes, IConfiguration configuration)
    {
        if (configuration.Address("OIDC_AUTHORITY", "https", "http") is not { } authority)
        {
            return;
        }

        if (authority is { Scheme: "http", IsLoopback: false })
        {
            throw new SettingException("OIDC_AUTHORITY", "must start with https://.");
        }

        var client = configuration.Text("OIDC_CLIENT_ID")
            ?? throw new SettingException("OIDC_CLIENT_ID", "must be set together with the authority.");
        schemes.AddOpenIdConnect(Scheme, options =>
        {
            (options.Authority, options.RequireHttpsMetadata) = (authority.AbsoluteUri, !authority.IsLoopback);
            (options.ClientId, options.ClientSecret) = (client, configuration.Text("OIDC_CLIENT_SECRET"));
            (options.SignInScheme, options.CallbackPath) = (IdentityConstants.ExternalScheme, "/sign-in/oidc");
            options.Scope.Add("email");
            options.MapInboundClaims = false;

            // The provider sends the browser back with a plain GET, so no cookie has to be one that other sites' posts carry.
            (options.ResponseType, options.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
            foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
            {
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            }

            options.Events.OnRemoteFailure = failure =>
            {
                failure.Response.Redirect("/sign-in?handler=returned");
                failure.HandleResponse();
                return Task.CompletedTask;
            };
        });
    }
}
