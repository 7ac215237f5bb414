using Headroom.Settlement.Properties;
using Headroom.Settlement.Supply;

namespace Headroom.Settlement.Ledger;

/// <summary>What an accountant does to the books by hand.</summary>
internal static class LedgerEndpoints
{
    public static void MapLedger(this IEndpointRouteBuilder routes)
    {
        routes.MapProperty("Ledger", Scope.Reports).MapGet("/months", GetMonthsAsync).WithSummary("Read which months are closed");
        var books = routes.MapProperty("Ledger", Scope.Accounts);
        books
            .MapPut("/months/{month}/closed", CloseAsync)
            .Audited("Closed a month")
            .WithSummary("Close a month and all before it, for good");
        books
            .MapPut("/entries/{entryId:guid}/reversal", ReverseAsync)
            .Audited("Reversed an entry")
            .WithSummary("Reverse an entry of a contract or a pool, such as a penalty that is waived");
    }

    private static Task<Results<Ok<MonthsView>, ProblemHttpResult>> GetMonthsAsync(
        string propertyId,
        SettlementDb db,
        Journal journal,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ReadAsync<Ok<MonthsView>>(
            propertyId,
            async property => Show(property.Calendar.DateAt(clock.Now), await journal.ClosedThroughAsync(propertyId, cancellation)),
            cancellation
        );

    private static Task<Results<Ok<MonthsView>, ProblemHttpResult>> CloseAsync(
        string propertyId,
        string month,
        SettlementDb db,
        Journal journal,
        ContractBooks contracts,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<MonthsView>>(
            propertyId,
            async property =>
            {
                var (today, closed) = (property.Calendar.DateAt(clock.Now), await journal.ClosedThroughAsync(propertyId, cancellation));
                if (Month.Read(month) is not { } wanted)
                {
                    return Problems.Invalid("month", Month.Rule);
                }

                if (wanted <= closed)
                {
                    return Show(today, closed);
                }

                if (wanted >= Month.Of(today))
                {
                    return Problems.Conflict($"{month} has not ended yet in {property.Details.TimeZone}.");
                }

                // Its last periods belong in it, even if this comes before their timer.
                await contracts.CatchUpAsync(property, cancellation);
                db.Add(new Closing(propertyId, wanted, clock.Now));
                return Show(today, wanted);
            },
            cancellation
        );

    private static Task<Results<Ok<ReversalView>, ProblemHttpResult>> ReverseAsync(
        string propertyId,
        Guid entryId,
        Reversal reversal,
        SettlementDb db,
        Journal journal,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangeAsync<Ok<ReversalView>>(
            propertyId,
            async property =>
            {
                var errors = new FieldErrors();
                errors.RequireWords(reversal.Reason, 200, "reason");
                var entry = await db
                    .Entries.AsNoTracking()
                    .SingleOrDefaultAsync(each => each.Id == entryId && each.PropertyId == propertyId, cancellation);
                return entry switch
                {
                    null => Problems.NotFound("entry", entryId),
                    _ when errors.Count > 0 => Problems.Invalid(errors),
                    { UpgradeId: not null } => Problems.Conflict(
                        "An upgrade's charge is corrected by a refund, so that the back office hears of it."
                    ),
                    { Kind: EntryKind.Reversal } => Problems.Conflict("A reversal cannot be reversed."),
                    _ => Show(await journal.ReverseAsync(entry, property.Calendar.DateAt(clock.Now), reversal.Reason, cancellation)),
                };
            },
            cancellation
        );

    private static Ok<ReversalView> Show(Entry reversal) => TypedResults.Ok(new ReversalView(reversal.Id, Month.Name(reversal.Month)));

    private static Ok<MonthsView> Show(DateOnly today, DateOnly? closed) =>
        TypedResults.Ok(new MonthsView(Month.Name(today), closed is null ? null : Month.Name(closed.Value)));
}
