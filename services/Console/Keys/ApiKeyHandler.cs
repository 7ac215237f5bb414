using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Headroom.WebConsole.Keys;

internal sealed class ApiKeyHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder,
    ConsoleDb db,
    ConfiguredKey configured
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string Name = "ApiKey";

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (
            !AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header)
            || header.Parameter is null
            || !header.Scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        )
        {
            return AuthenticateResult.NoResult();
        }

        var hash = Secret.Hash(header.Parameter);
        var key =
            hash == configured.Hash
                ? new ApiKey("HEADROOM_API_KEY", hash, Enum.GetValues<Scope>(), null, default)
                : await db.ApiKeys.AsNoTracking().SingleOrDefaultAsync(each => each.Hash == hash, Context.RequestAborted);
        return key is null
            ? AuthenticateResult.Fail("The key is unknown or revoked.")
            : AuthenticateResult.Success(
                new AuthenticationTicket(new ClaimsPrincipal(new ClaimsIdentity(key.AsCaller().Claims(), Name)), Name)
            );
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return TypedResults
            .Problem("Send a valid API key as 'Authorization: Bearer KEY'.", statusCode: StatusCodes.Status401Unauthorized)
            .ExecuteAsync(Context);
    }
}
