using Headroom.Histories;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Demand.Imports;

internal static class ImportEndpoints
{
    public static void MapImports(this IEndpointRouteBuilder routes)
    {
        var imports = routes.MapProperty("Imports", Scope.Bookings).MapGroup("/imports");
        imports
            .MapPost("", StartAsync)
            .WithMetadata(new RequestSizeLimitAttribute(HistoryReader.MaxBytes))
            .Audited("Imported bookings")
            .WithSummary("Import a CSV file of bookings, sent as the raw body");
        imports.MapGet("/{importId:guid}", GetAsync).WithSummary("Follow an import");
    }

    private static async Task<Results<Accepted<ImportView>, ProblemHttpResult>> StartAsync(
        string propertyId,
        bool? dryRun,
        HttpRequest request,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        await using var file = ImportChunk.NewScratchFile();
        await request.Body.CopyToAsync(file, cancellation);
        try
        {
            // Reading the first row refuses the wrong kind of file at once, and not in a job.
            _ = HistoryReader.Read(file, property.Setup).FirstOrDefault();
        }
        catch (UnreadableHistoryException error)
        {
            return Problems.Invalid("body", error.Message);
        }

        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        var import = db.Add(new Import { PropertyId = propertyId, DryRun = dryRun ?? false }).Entity;
        file.Position = 0;
        for (var number = 0; file.Position < file.Length; number++)
        {
            var bytes = new byte[Math.Min(ImportChunk.Size, file.Length - file.Position)];
            await file.ReadExactlyAsync(bytes, cancellation);
            db.Add(new ImportChunk(import.Id, number, bytes));
            await db.SaveChangesAsync(cancellation);
            db.ChangeTracker.Clear();
        }

        await db.CommitAsync(cancellation);
        return TypedResults.Accepted($"/v1/properties/{propertyId}/imports/{import.Id}", import.ToView());
    }

    private static async Task<Results<Ok<ImportView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        Guid importId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await db.Imports.SingleOrDefaultAsync(each => each.Id == importId && each.PropertyId == propertyId, cancellation) is { } import
            ? TypedResults.Ok(import.ToView())
            : Problems.NotFound("import", importId);
}
