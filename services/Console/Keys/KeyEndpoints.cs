using System.Security.Claims;
using System.Text.Json.Serialization;
using Headroom.WebConsole.People;

namespace Headroom.WebConsole.Keys;

/// <param name="Properties">Left out, the key reaches every property.</param>
/// <param name="Scopes">Left out, all of them, except that a key for named properties cannot manage access.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NewKey(string Id, string[]? Properties = null, Scope[]? Scopes = null);

/// <param name="Key">Only in the reply that creates it: nothing but its hash is stored.</param>
internal sealed record KeyView(string Id, Scope[] Scopes, string[]? Properties, DateTimeOffset CreatedAt, string? Key);

internal static class KeyEndpoints
{
    public static void MapKeys(this IEndpointRouteBuilder routes)
    {
        var keys = routes.MapGroup("/v1/keys").Needs(Scope.Access).WithTags("Access");
        keys.MapPost("", CreateAsync).WithSummary("Create an API key, which is shown once");
        keys.MapGet("", ListAsync).WithSummary("List the API keys");
        keys.MapDelete("/{keyId}", RevokeAsync).Audited("Revoked a key").WithSummary("Revoke an API key");
    }

    private static async Task<Results<Created<KeyView>, ProblemHttpResult>> CreateAsync(
        NewKey request,
        ClaimsPrincipal user,
        ConsoleDb db,
        Audit.AuditLog audit,
        CancellationToken cancellation
    )
    {
        Scope[] scopes =
        [
            .. request.Scopes?.Distinct() ?? Enum.GetValues<Scope>().Where(scope => scope != Scope.Access || request.Properties is null),
        ];
        var errors = Grants.Validate(request.Properties);
        errors.Require(Identifier.IsValid(request.Id), "id", Identifier.Rule);
        errors.Require(scopes.Length > 0, "scopes", "must name at least one thing that the key may do.");
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        if (!Caller.Of(user).Covers(scopes, request.Properties))
        {
            return Grants.BeyondTheCaller;
        }

        var (secret, now) = ($"hr_{Secret.New()}", DateTimeOffset.UtcNow);
        var added = await db.Database.ExecuteSqlAsync(
            $"""
            INSERT INTO console.api_keys (id, hash, scopes, properties, created_at)
            VALUES ({request.Id}, {Secret.Hash(secret)}, {Array.ConvertAll(scopes, Enum.GetName)}, {request.Properties}, {now})
            ON CONFLICT (id) DO NOTHING
            """,
            cancellation
        );
        if (added == 0)
        {
            return Problems.Conflict($"A key '{request.Id}' exists. Revoke it, or choose another id.");
        }

        await audit.WriteAsync(Caller.Of(user).Name, "Created a key", $"/v1/keys/{request.Id}");
        return TypedResults.Created((string?)null, new KeyView(request.Id, scopes, request.Properties, now, secret));
    }

    private static Task<Page<KeyView>> ListAsync(
        [AsParameters] Paging paging,
        ClaimsPrincipal user,
        ConsoleDb db,
        CancellationToken cancellation
    ) =>
        paging.ReadAsync(
            Reached(user, db).AsNoTracking().Where(key => key.Id.CompareTo(paging.Cursor ?? "") > 0).OrderBy(key => key.Id),
            key => key.Id,
            key => new KeyView(key.Id, key.Scopes, key.Properties, key.CreatedAt, null),
            cancellation
        );

    private static async Task<Results<NoContent, ProblemHttpResult>> RevokeAsync(
        string keyId,
        ClaimsPrincipal user,
        ConsoleDb db,
        CancellationToken cancellation
    ) =>
        await Reached(user, db).Where(key => key.Id == keyId).ExecuteDeleteAsync(cancellation) == 1
            ? TypedResults.NoContent()
            : Problems.NotFound("key", keyId);

    /// <summary>Those that may do nothing that the caller may not.</summary>
    private static IQueryable<ApiKey> Reached(ClaimsPrincipal user, ConsoleDb db)
    {
        var (scopes, properties) = (Caller.Of(user).Scopes.ToArray(), Caller.Of(user).Properties?.ToArray());
        var keys = db.ApiKeys.Where(key => key.Scopes.All(scope => scopes.Contains(scope)));
        return properties is null ? keys : keys.Where(key => key.Properties != null && key.Properties.All(id => properties.Contains(id)));
    }
}
