using Headroom.Simulation;

namespace Headroom.Demand.Backtests;

internal static class BacktestEndpoints
{
    public static void MapBacktests(this IEndpointRouteBuilder routes)
    {
        var change = routes.MapProperty("Backtest", Scope.Campaigns).MapGroup("/backtest");
        change
            .MapPut("", StartAsync)
            .Audited("Started a backtest")
            .WithSummary("Backtest the stored bookings, in place of the last backtest");
        change.MapDelete("", DropAsync).WithSummary("Stop or drop the backtest");

        var read = routes.MapProperty("Backtest", Scope.Reports).MapGroup("/backtest");
        read.MapGet("", GetAsync).WithSummary("Follow the backtest");
        read.MapGet("/report", GetReportAsync).WithSummary("Read the finished backtest's report, as one HTML page");
    }

    private static async Task<Results<Accepted<BacktestView>, ProblemHttpResult>> StartAsync(
        string propertyId,
        BacktestOrder order,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        if (await db.Properties.FindAsync([propertyId], cancellation) is not { } property)
        {
            return Problems.NotFound("property", propertyId);
        }

        if (!GuestProfile.Named.ContainsKey(order.Guests))
        {
            return Problems.Invalid("guests", $"must be {string.Join(" or ", GuestProfile.Named.Keys)}.");
        }

        if (
            BacktestRunner.RequestFor(order).Validate(await BacktestRunner.HistoryAsync(db, property, cancellation)) is
            { Count: > 0 } errors
        )
        {
            return Problems.Invalid(errors);
        }

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        await DropAsync(propertyId, db, cancellation);
        var job = db.Add(new BacktestJob { PropertyId = propertyId, Order = order }).Entity;
        await db.CommitAsync(cancellation);
        return TypedResults.Accepted($"/v1/properties/{propertyId}/backtest", job.ToView());
    }

    private static async Task<NoContent> DropAsync(string propertyId, DemandDb db, CancellationToken cancellation)
    {
        await db.Backtests.Where(each => each.PropertyId == propertyId).ExecuteDeleteAsync(cancellation);
        return TypedResults.NoContent();
    }

    private static async Task<Results<Ok<BacktestView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await db.Backtests.SingleOrDefaultAsync(each => each.PropertyId == propertyId, cancellation) is { } job
            ? TypedResults.Ok(job.ToView())
            : Problems.NotFound("backtest of", propertyId);

    private static async Task<Results<ContentHttpResult, ProblemHttpResult>> GetReportAsync(
        string propertyId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await db.Backtests.SingleOrDefaultAsync(each => each.PropertyId == propertyId, cancellation) is { Report: { } report }
            ? TypedResults.Content(report, "text/html; charset=utf-8")
            : Problems.NotFound("finished backtest of", propertyId);
}
