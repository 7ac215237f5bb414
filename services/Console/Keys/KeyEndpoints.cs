namespace Headroom.WebConsole.Keys;

/// <param name="Properties">The properties that the key may reach. Left out, it is an admin's key.</param>
internal sealed record NewKey(string Id, string[]? Properties = null);

/// <param name="Key">Only in the reply that creates it: nothing but its hash is stored.</param>
internal sealed record KeyView(string Id, string[]? Properties, DateTimeOffset CreatedAt, string? Key);

internal static class KeyEndpoints
{
    private const int MaxProperties = 100;

    public static void MapKeys(this IEndpointRouteBuilder routes)
    {
        var keys = routes.MapGroup("/v1/keys").WithTags("Keys");
        keys.MapPost("", CreateAsync).WithSummary("Create an API key, which is shown once");
        keys.MapGet("", ListAsync).WithSummary("List the API keys");
        keys.MapDelete("/{keyId}", RevokeAsync).WithSummary("Revoke an API key");
    }

    private static async Task<Results<Created<KeyView>, ProblemHttpResult>> CreateAsync(
        NewKey request, ConsoleDb db, CancellationToken cancellation)
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(request.Id), "id", Identifier.Rule);
        errors.Require(request.Properties is null
            || (request.Properties.Length is > 0 and <= MaxProperties && request.Properties.All(Identifier.IsValid)),
            "properties", $"must list from 1 to {MaxProperties} property ids, or be left out.");
        if (errors.Count > 0)
        {
            return Problems.Invalid(errors);
        }

        var (secret, now) = ($"hr_{Secret.New()}", DateTimeOffset.UtcNow);
        var added = await db.Database.ExecuteSqlAsync(
            $"""
            INSERT INTO console.api_keys (id, hash, properties, created_at) VALUES ({request.Id}, {Secret.Hash(secret)}, {request.Properties}, {now})
            ON CONFLICT (id) DO NOTHING
            """, cancellation);
        return added == 1
            ? TypedResults.Created((string?)null, new KeyView(request.Id, request.Properties, now, secret))
            : Problems.Conflict($"id: a key '{request.Id}' exists. Revoke it, or choose another id.");
    }

    private static Task<Page<KeyView>> ListAsync([AsParameters] Paging paging, ConsoleDb db, CancellationToken cancellation) =>
        paging.ReadAsync(
        db.ApiKeys.AsNoTracking().Where(key => key.Id.CompareTo(paging.Cursor ?? "") > 0).OrderBy(key => key.Id),
        key => key.Id, key => new KeyView(key.Id, key.Properties, key.CreatedAt, null), cancellation);

    private static async Task<Results<NoContent, ProblemHttpResult>> RevokeAsync(
        string keyId, ConsoleDb db, CancellationToken cancellation) =>
        await db.ApiKeys.Where(key => key.Id == keyId).ExecuteDeleteAsync(cancellation) == 1
            ? TypedResults.NoContent()
            : Problems.NotFound("key", keyId);
}
