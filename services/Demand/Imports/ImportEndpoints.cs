using Headroom.Histories;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Demand.Imports;

internal static class ImportEndpoints
{
    public static void MapImports(this IEndpointRouteBuilder routes)
    {
        var imports = routes.MapProperty("Imports", Scope.Bookings).MapGroup("/imports").AddEndpointFilter(RefuseUnreadableAsync);
        imports
            .MapPost("", StartAsync)
            .WithMetadata(new RequestSizeLimitAttribute(HistoryReader.MaxBytes), new RawBody())
            .Audited("Uploaded bookings")
            .WithSummary("Import a file of bookings, or with preview hold it until it is applied");
        imports.MapGet("/{importId:guid}", GetAsync).WithSummary("Follow an import");
        imports
            .MapPut("/{importId:guid}/layout", AnswerAsync)
            .WithSummary("Answer a held file's questions, for it and later files with its columns");
        imports.MapPost("/{importId:guid}/apply", ApplyAsync).Audited("Imported bookings").WithSummary("Import a held file");
    }

    private static async ValueTask<object?> RefuseUnreadableAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        try
        {
            return await next(call);
        }
        catch (UnreadableHistoryException error)
        {
            return Problems.Invalid("body", error.Message);
        }
    }

    private static async Task<Results<Accepted<ImportView>, ProblemHttpResult>> StartAsync(
        string propertyId,
        bool? dryRun,
        bool? preview,
        HttpRequest request,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        await using var file = ImportFiles.NewScratchFile();
        await request.Body.CopyToAsync(file, cancellation);
        var seen = await db.PreviewAsync(property.Setup, file, new FileLayout(), remember: false, cancellation);
        if (preview != true && seen.Survey.Obstacle() is { } obstacle)
        {
            return Problems.Invalid("body", $"{obstacle} Send the file with preview=true, and answer with its layout.");
        }

        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        var import = db.Add(
            new Import
            {
                PropertyId = propertyId,
                DryRun = dryRun ?? false,
                State = preview == true ? JobState.Held : JobState.Running,
            }
        ).Entity;
        import.Take(seen);
        await db.StoreAsync(import.Id, file, cancellation);
        await db.CommitAsync(cancellation);
        return TypedResults.Accepted($"/v1/properties/{propertyId}/imports/{import.Id}", import.ToView());
    }

    private static async Task<Results<Ok<ImportView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        Guid importId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await FindAsync(propertyId, importId, db, cancellation) is { } import
            ? TypedResults.Ok(import.ToView())
            : Problems.NotFound("import", importId);

    private static async Task<Results<Ok<ImportView>, ProblemHttpResult>> AnswerAsync(
        string propertyId,
        Guid importId,
        FileLayout answers,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await FindAsync(propertyId, importId, db, cancellation) is not { State: JobState.Held } import)
        {
            return Problems.NotFound("held import", importId);
        }

        var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        if (answers.Validate(property.Setup) is { Count: > 0 } errors)
        {
            return Problems.Invalid(errors);
        }

        await using var file = await db.FetchAsync(importId, cancellation);
        import.Take(await db.PreviewAsync(property.Setup, file, answers.Over(import.Preview!.Layout), remember: true, cancellation));
        await db.SaveChangesAsync(cancellation);
        return TypedResults.Ok(import.ToView());
    }

    private static async Task<Results<Accepted<ImportView>, ProblemHttpResult>> ApplyAsync(
        string propertyId,
        Guid importId,
        bool? dryRun,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await FindAsync(propertyId, importId, db, cancellation) is not { } import)
        {
            return Problems.NotFound("import", importId);
        }

        if (import.Preview?.Survey.Obstacle() is { } obstacle)
        {
            return Problems.Conflict(obstacle);
        }

        if (import.State == JobState.Held)
        {
            (import.State, import.DryRun) = (JobState.Running, dryRun ?? import.DryRun);
            await db.CommitAsync(cancellation);
        }

        return TypedResults.Accepted($"/v1/properties/{propertyId}/imports/{import.Id}", import.ToView());
    }

    private static Task<Import?> FindAsync(string propertyId, Guid importId, DemandDb db, CancellationToken cancellation) =>
        db.Imports.SingleOrDefaultAsync(each => each.Id == importId && each.PropertyId == propertyId, cancellation);
}
