using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using Headroom.Host.Serving;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Headroom.Platform.Tests.Support;

/// <summary>An OpenID Connect provider on loopback. It signs in whoever <see cref="Account"/> names, without asking.</summary>
internal sealed class IdentityProvider : IAsyncDisposable
{
    public const string ClientId = "headroom",
        ClientSecret = "client-secret";

    private readonly RSA rsa = RSA.Create(2_048);
    private readonly ConcurrentDictionary<string, string> nonces = new();
    private readonly WebApplication app;

    public IdentityProvider()
    {
        var listen = new IPEndPoint(IPAddress.Loopback, OwnPorts.Next());
        var key = new RsaSecurityKey(rsa) { KeyId = "1" };
        Address = $"http://{listen}";
        app = WebHostBasics.CreateBuilder(new ConfigurationBuilder().Build(), listen).Build();
        app.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Address,
            authorization_endpoint = $"{Address}/authorize",
            token_endpoint = $"{Address}/token",
            jwks_uri = $"{Address}/keys",
        });
        app.MapGet("/keys", () => new
        {
            keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = key.KeyId,
                        n = Base64UrlEncoder.Encode(rsa.ExportParameters(false).Modulus),
                        e = "AQAB",
                    },
                },
        });
        app.MapGet("/authorize", (string redirect_uri, string state, string nonce) =>
        {
            var code = $"{Guid.NewGuid()}";
            nonces[code] = nonce;
            return Results.Redirect(redirect_uri + QueryString.Create("code", code).Add("state", state));
        });
        app.MapPost("/token", (HttpRequest request) => request.Form["client_secret"] == ClientSecret
            && nonces.TryRemove(request.Form["code"]!, out var nonce)
                ? Results.Json(
                    new
                    {
                        access_token = "unused",
                        token_type = "Bearer",
                        id_token = IdToken(key, nonce),
                    }
                )
                : Results.BadRequest());
    }

    public string Address { get; }

    public (string Subject, string Email, bool IsVerified) Account { get; set; }

    public Task StartAsync() => app.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        rsa.Dispose();
    }

    private string IdToken(SecurityKey key, string nonce) =>
        new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Address,
                Audience = ClientId,
                SigningCredentials = new(key, SecurityAlgorithms.RsaSha256),
                Claims = new Dictionary<string, object>
                {
                    ["sub"] = Account.Subject,
                    ["email"] = Account.Email,
                    ["email_verified"] = Account.IsVerified,
                    ["nonce"] = nonce,
                },
            }
        );
}
