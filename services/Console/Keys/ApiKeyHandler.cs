using System.Buffers.Text;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Headroom.WebConsole.Keys;

internal sealed class ApiKeyHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder, ConsoleDb db, ConfiguredKey configured)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string Name = "ApiKey";

    /// <summary>
    /// A browser cannot send a bearer key, so the mailbox takes one as a password. It only reads, so no request can be forged.
    /// </summary>
    private bool IsForBrowser => Request.Path.StartsWithSegments("/mailbox");

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (PresentedKey() is not { } presented)
        {
            return AuthenticateResult.NoResult();
        }

        var hash = Secret.Hash(presented);
        var key = hash == configured.Hash
            ? new ApiKey("configured", hash, null, default)
            : await db.ApiKeys.AsNoTracking().SingleOrDefaultAsync(each => each.Hash == hash, Context.RequestAborted);
        return key is null
            ? AuthenticateResult.Fail("The key is unknown or revoked.")
            : AuthenticateResult.Success(new AuthenticationTicket(Callers.Principal(key.Id, key.Properties, Name), Name));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = IsForBrowser
            ? "Basic realm=\"Headroom: any name, and an admin API key as the password\""
            : "Bearer";
        return TypedResults.Problem("Send a valid API key as 'Authorization: Bearer KEY'.", statusCode: StatusCodes.Status401Unauthorized)
            .ExecuteAsync(Context);
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        TypedResults.Problem("This key is limited to other properties.", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(Context);

    private string? PresentedKey()
    {
        _ = AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header);
        return (header?.Scheme.ToUpperInvariant(), header?.Parameter) switch
        {
            ("BEARER", var key) => key,
            ("BASIC", { } login) when IsForBrowser && Base64.IsValid(login) =>
                Encoding.UTF8.GetString(Convert.FromBase64String(login)).Split(':', 2)[^1],
            _ => null,
        };
    }
}
