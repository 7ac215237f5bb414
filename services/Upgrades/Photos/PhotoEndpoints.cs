using Microsoft.AspNetCore.Mvc;

namespace Headroom.Upgrades.Photos;

internal static class PhotoEndpoints
{
    public static void MapPhotos(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/photos/{photoId}", ServeAsync).AllowAnonymous().ExcludeFromDescription();
        routes.MapProperty("Properties").MapGet("/photos", ListAsync).WithSummary("List the logo and the classes' photos");

        var change = routes.MapProperty("Properties", Scope.Setup).WithMetadata(new RequestSizeLimitAttribute(PhotoScaler.MaxBytes));
        change
            .MapPut("/logo", (string propertyId, Stream body, UpgradesDb db, CancellationToken cancellation) =>
                PutAsync(propertyId, null, body, db, cancellation)
            )
            .WithMetadata(new RawBody())
            .Audited("Changed the logo")
            .WithSummary("Set the logo, sent as the raw body");
        change
            .MapDelete("/logo", (string propertyId, UpgradesDb db, CancellationToken cancellation) =>
                ReplaceAsync(propertyId, null, null, db, cancellation)
            )
            .Audited("Removed the logo")
            .WithSummary("Remove the logo");
        change
            .MapPut("/classes/{code}/photo", PutAsync)
            .WithMetadata(new RawBody())
            .Audited("Changed a photo")
            .WithSummary("Set a class's photo, sent as the raw body");
        change
            .MapDelete("/classes/{code}/photo", (string propertyId, string code, UpgradesDb db, CancellationToken cancellation) =>
                ReplaceAsync(propertyId, code, null, db, cancellation)
            )
            .Audited("Removed a photo")
            .WithSummary("Remove a class's photo");
    }

    private static async Task<Results<FileContentHttpResult, NotFound>> ServeAsync(
        string photoId,
        HttpResponse response,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Photos.FindAsync([photoId], cancellation) is not { } photo)
        {
            return TypedResults.NotFound();
        }

        (response.Headers.CacheControl, response.Headers.XContentTypeOptions) = ("public, max-age=31536000, immutable", "nosniff");
        return TypedResults.File(photo.Bytes, photo.ContentType);
    }

    private static async Task<Results<Ok<Page<PhotoView>>, ProblemHttpResult>> ListAsync(
        string propertyId,
        UpgradesDb db,
        CancellationToken cancellation
    ) =>
        await db.Properties.AwaitAsync(propertyId, cancellation) is { } property
            ? TypedResults.Ok(new Page<PhotoView>(property.Photos, null))
            : Problems.NotFound("property", propertyId);

    private static async Task<Results<NoContent, ProblemHttpResult>> PutAsync(
        string propertyId,
        string? code,
        Stream body,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        var known = await db.Properties.AwaitAsync(propertyId, cancellation, property => code is null || property.HasClass(code));
        if (known is not null && code is not null && !known.HasClass(code))
        {
            return Problems.NotFound("class", code);
        }

        using var upload = new MemoryStream();
        await body.CopyToAsync(upload, cancellation);
        return PhotoScaler.Scale(upload.ToArray(), isLogo: code is null) is { } scaled
            ? await ReplaceAsync(propertyId, code, scaled, db, cancellation)
            : Problems.Invalid("body", PhotoScaler.Rule);
    }

    /// <param name="code">Null for the logo.</param>
    private static async Task<Results<NoContent, ProblemHttpResult>> ReplaceAsync(
        string propertyId,
        string? code,
        ScaledPhoto? scaled,
        UpgradesDb db,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        var oldId = Path.GetFileName(property.PhotoOf(code)?.Url);
        await db.Photos.Where(photo => photo.Id == oldId).ExecuteDeleteAsync(cancellation);
        property.Photos = [.. property.Photos.Where(photo => photo.Class != code)];
        if (scaled is not null)
        {
            var photo = db.Add(new Photo(Secret.New(), propertyId, scaled.ContentType, scaled.Bytes)).Entity;
            property.Photos = [.. property.Photos, new PhotoView(code, $"/photos/{photo.Id}", scaled.Width, scaled.Height)];
        }

        await db.CommitAsync(cancellation);
        return TypedResults.NoContent();
    }
}
