using Headroom.Settlement.Charges;
using Headroom.Settlement.Properties;

namespace Headroom.Settlement.Reconciling;

internal static class ReconciliationEndpoints
{
    private const int MaxPostings = 1_000,
        MaxDays = 3_660;

    public static void MapReconciliation(this IEndpointRouteBuilder routes)
    {
        routes
            .MapProperty("Ledger", Scope.Bookings)
            .MapPost("/folio-postings", RecordAsync)
            .WithSummary("Report what the back office has posted to guests' bills");
        routes
            .MapProperty("Ledger", Scope.Accounts)
            .MapPost("/reconciliation", StartAsync)
            .Audited("Started a reconciliation")
            .WithSummary("Compare the sales of the last days with the ledger, and the ledger with the back office");
        var read = routes.MapProperty("Ledger", Scope.Reports, Scope.Accounts).MapGroup("/reconciliation");
        read.MapGet("", GetAsync).WithSummary("Read the latest reconciliation, waiting briefly while it runs");
        read.MapGet("/differences", ListAsync)
            .AddEndpointFilter<KnownProperty<SettlementDb, Property>>()
            .WithSummary("List what does not agree");
    }

    private static Task<Results<NoContent, ProblemHttpResult>> RecordAsync(
        string propertyId,
        FolioPostings report,
        SettlementDb db,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<NoContent>(
            propertyId,
            async property =>
            {
                if (Validate(report.Postings, property.Currency) is { Count: > 0 } errors)
                {
                    return Problems.Invalid(errors);
                }

                var ids = report.Postings.Select(posting => posting.Id).ToList();
                var known = await db
                    .FolioPostings.Where(each => each.PropertyId == propertyId && ids.Contains(each.Id))
                    .ToDictionaryAsync(each => each.Id, cancellation);
                foreach (var posting in report.Postings.Reverse().DistinctBy(posting => posting.Id))
                {
                    var stored = known.GetValueOrDefault(posting.Id)
                        ?? db.Add(new ReportedPosting(propertyId, posting.Id, property.Calendar.DateAt(clock.Now))).Entity;
                    (stored.UpgradeId, stored.LineId, stored.Amount) = (UpgradeOf(posting)!.Value, posting.LineId, posting.Amount);
                }

                return TypedResults.NoContent();
            },
            cancellation
        );

    private static Guid? UpgradeOf(FolioPosting posting) => posting.LineId is { } line ? FolioLines.UpgradeOf(line) : posting.UpgradeId;

    private static FieldErrors Validate(IReadOnlyList<FolioPosting> postings, Currency currency)
    {
        var errors = new FieldErrors();
        errors.Require(
            postings.Count <= MaxPostings && postings.All(posting => posting is not null),
            "postings",
            $"must list at most {MaxPostings:N0} postings."
        );
        foreach (var (index, posting) in errors.Count > 0 ? [] : postings.Index())
        {
            errors.Require(Identifier.IsValid(posting.Id), $"postings[{index}].id", Identifier.Rule);
            errors.Require(
                UpgradeOf(posting) is not null,
                $"postings[{index}].lineId",
                "must be a folio line's id. Or leave it out, and give upgradeId."
            );
            errors.RequirePayable(posting.Amount, currency, $"postings[{index}].amount");
        }

        return errors;
    }

    private static Task<Results<Accepted, ProblemHttpResult>> StartAsync(
        string propertyId,
        int? days,
        SettlementDb db,
        Reconciler reconciler,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Accepted>(
            propertyId,
            async property =>
            {
                if (days is < 0 or > MaxDays)
                {
                    return Problems.Invalid("days", $"must be from 0 to {MaxDays}.");
                }

                await reconciler.StartAsync(property, days ?? Reconciler.UsualDays, cancellation);
                return TypedResults.Accepted($"/v1/properties/{propertyId}/reconciliation");
            },
            cancellation
        );

    private static async Task<Results<Ok<ReconciliationView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        var latest = db.Properties.Where(each => each.Id == propertyId).Select(each => each.Reconciliation);
        if (
            await CatchUp.ReadAsync(() => latest.SingleOrDefaultAsync(cancellation), read => read?.IsDone != false, cancellation)
            is not { } run
        )
        {
            return Problems.NotFound("reconciliation yet of", propertyId);
        }

        var differences = await db.Differences.CountAsync(each => each.PropertyId == propertyId, cancellation);
        return TypedResults.Ok(
            new ReconciliationView(
                run.Id,
                run.IsDone ? JobState.Done : JobState.Running,
                run.StartedAt,
                run.From,
                run.Upgrades,
                differences
            )
        );
    }

    private static Task<Page<DifferenceView>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        SettlementDb db,
        CancellationToken cancellation
    )
    {
        var after = paging.AfterNumber();
        return paging.ReadAsync(
            db.Differences.AsNoTracking().Where(each => each.PropertyId == propertyId && each.Number > after).OrderBy(each => each.Number),
            each => each.Number,
            each => new DifferenceView(each.Kind, each.UpgradeId, each.BookingId, each.Expected, each.Found),
            cancellation
        );
    }
}
