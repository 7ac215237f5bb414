namespace Headroom.Demand.Pools;

internal static class PoolRequestEndpoints
{
    private const int MaxWaiting = 5_000;

    public static void MapPoolRequests(this IEndpointRouteBuilder routes)
    {
        var read = routes.MapProperty("Pools", Scope.Reports, Scope.Bookings).MapGroup("/pools/{poolId}/requests");
        read.MapGet("", ListAsync).WithSummary("List a pool's requests with their decisions, newest first");
        read.MapGet("/{requestId}", GetAsync).WithSummary("Read the decision on a request, waiting briefly while it is pending");

        var change = routes.MapProperty("Pools", Scope.Bookings).MapGroup("/pools/{poolId}/requests/{requestId}");
        change.MapPut("", AskAsync).WithSummary("Ask for one unit; follow the reply's Location for the decision");
        change.MapDelete("", WithdrawAsync).WithSummary("Withdraw a request that still waits");
    }

    private static async Task<Results<Ok<Page<PoolRequestView>>, ProblemHttpResult>> ListAsync(
        string propertyId,
        string poolId,
        [AsParameters] Paging paging,
        DemandDb db,
        CancellationToken cancellation
    )
    {
        var before = paging.BeforeNumber();
        var requests = db
            .PoolRequests.AsNoTracking()
            .Where(each => each.PropertyId == propertyId && each.PoolId == poolId && each.Number < before);
        return await db.Pools.FindAsync([propertyId, poolId], cancellation) is { } pool
            ? TypedResults.Ok(
                await paging.ReadAsync(
                    requests.OrderByDescending(each => each.Number),
                    each => each.Number,
                    each => each.ToView(pool),
                    cancellation
                )
            )
            : Problems.NotFound("pool", poolId);
    }

    private static async Task<Results<Ok<PoolRequestView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string poolId,
        string requestId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await CatchUp.ReadAsync(
            () =>
                db
                    .PoolRequests.AsNoTracking()
                    .SingleOrDefaultAsync(
                        each => each.PropertyId == propertyId && each.PoolId == poolId && each.Id == requestId,
                        cancellation
                    ),
            read => read?.State != PoolRequestState.Pending,
            cancellation
        )
            is { } request
            ? TypedResults.Ok(request.ToView((await db.Pools.FindAsync([propertyId, poolId], cancellation))!))
            : Problems.NotFound("request", requestId);

    private static Task<Results<Accepted<PoolRequestView>, ProblemHttpResult>> AskAsync(
        string propertyId,
        string poolId,
        string requestId,
        PoolRequestSetup asked,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangePoolAsync<Accepted<PoolRequestView>>(
            propertyId,
            poolId,
            clock.Now,
            async (pool, step) =>
            {
                var (errors, index) = (new FieldErrors(), pool.Classes.IndexOf(asked.Class));
                errors.Require(Identifier.IsValid(requestId), "id", Identifier.Rule);
                errors.Require(index >= 0, "class", $"must be one of the pool's classes: {string.Join(", ", pool.Classes)}.");
                if (errors.Count > 0)
                {
                    return Problems.Invalid(errors);
                }

                var request = await db.PoolRequests.FindAsync([propertyId, poolId, requestId], cancellation);
                var waiting = db.PoolRequests.Where(each =>
                    each.PropertyId == propertyId
                    && each.PoolId == poolId
                    && (each.State == PoolRequestState.Pending || each.State == PoolRequestState.Held)
                );
                var obstacle = request is not null
                    ? request.AskedClass == index
                        ? null
                        : "This id was used for a request in another class."
                    : pool.ClosesAt is null
                        ? "The pool has ended."
                        : await waiting.CountAsync(cancellation) >= MaxWaiting
                            ? $"At most {MaxWaiting:N0} requests may wait."
                            : null;
                if (obstacle is not null)
                {
                    return Problems.Conflict(obstacle);
                }

                if (request is null)
                {
                    step(new(PoolStepKind.Requested, RequestId: requestId, Class: index));
                    request = db.Add(new PoolRequest(propertyId, poolId, requestId, pool.Steps, index)).Entity;
                }

                return TypedResults.Accepted($"/v1/properties/{propertyId}/pools/{poolId}/requests/{requestId}", request.ToView(pool));
            },
            cancellation
        );

    /// <summary>Policy may have served it meanwhile, so its state tells the outcome.</summary>
    private static Task<Results<Accepted, ProblemHttpResult>> WithdrawAsync(
        string propertyId,
        string poolId,
        string requestId,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangePoolAsync<Accepted>(
            propertyId,
            poolId,
            clock.Now,
            async (_, step) =>
            {
                if (await db.PoolRequests.FindAsync([propertyId, poolId, requestId], cancellation) is not { State: var state })
                {
                    return Problems.NotFound("request", requestId);
                }

                if (state == PoolRequestState.Served)
                {
                    return Problems.Conflict("The request has been served.");
                }

                if (state is PoolRequestState.Pending or PoolRequestState.Held)
                {
                    step(new(PoolStepKind.Withdrawn, RequestId: requestId));
                }

                return TypedResults.Accepted($"/v1/properties/{propertyId}/pools/{poolId}/requests/{requestId}");
            },
            cancellation
        );
}
