using System.Text.Json;
using Headroom.Demand.Properties;
using Headroom.Domain.Pools;
using Headroom.Optimization;

namespace Headroom.Demand.Pools;

internal static class PoolEndpoints
{
    private const int MaxOpenPools = 50;
    private static readonly TimeSpan TimeToSolve = TimeSpan.FromSeconds(20);

    public static void MapPools(this IEndpointRouteBuilder routes)
    {
        var read = routes.MapProperty("Pools", Scope.Reports, Scope.Bookings).MapGroup("/pools");
        read.MapGet("", ListAsync).AddEndpointFilter<KnownProperty<DemandDb, Property>>().WithSummary("List the capacity pools");
        read.MapGet("/{poolId}", GetAsync).WithSummary("Read a pool's period and stock");

        var change = routes.MapProperty("Pools", Scope.Campaigns).MapGroup("/pools/{poolId}");
        change.MapPut("", OpenAsync).Audited("Opened a pool").WithSummary("Open a pool under a rationing model");
        change.MapDelete("", EndAsync).Audited("Ended a pool").WithSummary("End a pool now, and refuse those who wait");
        change
            .MapPut("/regime", SetRegimeAsync)
            .Audited("Changed a pool's regime")
            .WithSummary("Say which state of demand holds from now on");
    }

    /// <summary>Changes a pool under its property's lock, once its periods are up to date.</summary>
    /// <param name="change">It is given the pool, and the way to add a step to it.</param>
    public static Task<Results<TReply, ProblemHttpResult>> ChangePoolAsync<TReply>(
        this DemandDb db,
        string propertyId,
        string poolId,
        DateTimeOffset now,
        Func<Pool, Action<PoolStep>, Task<Results<TReply, ProblemHttpResult>>> change,
        CancellationToken cancellation
    )
        where TReply : IResult =>
        db.ChangeAsync<TReply>(
            propertyId,
            async property =>
            {
                if (await db.Pools.FindAsync([propertyId, poolId], cancellation) is not { } pool)
                {
                    return Problems.NotFound("pool", poolId);
                }

                pool.CloseDuePeriods(db, property.Calendar, now);
                return await change(pool, step => pool.Step(db, step, property.Calendar.DateAt(now)));
            },
            cancellation
        );

    private static Task<Page<PoolView>> ListAsync(
        string propertyId,
        [AsParameters] Paging paging,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        paging.ReadAsync(
            db.Pools.AsNoTracking()
                .Where(each => each.PropertyId == propertyId && each.Id.CompareTo(paging.Cursor ?? "") > 0)
                .OrderBy(each => each.Id),
            each => each.Id,
            each => each.ToView(),
            cancellation
        );

    private static async Task<Results<Ok<PoolView>, ProblemHttpResult>> GetAsync(
        string propertyId,
        string poolId,
        DemandDb db,
        CancellationToken cancellation
    ) =>
        await db.Pools.FindAsync([propertyId, poolId], cancellation) is { } pool
            ? TypedResults.Ok(pool.ToView())
            : Problems.NotFound("pool", poolId);

    private static async Task<Results<Ok<PoolView>, ProblemHttpResult>> OpenAsync(
        string propertyId,
        string poolId,
        PoolSetup setup,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    )
    {
        var errors = new FieldErrors();
        errors.Require(Identifier.IsValid(poolId), "id", Identifier.Rule);
        errors.Require(PoolModel.Names.Contains(setup.Model), "model", $"must be one of {string.Join(", ", PoolModel.Names)}.");
        errors.RequireText(setup.Name, 200, "name");
        errors.RequireBetween(setup.PeriodMinutes, 1, 527_040, "periodMinutes");
        errors.Require(
            !(setup.StartsAt < clock.Now.AddDays(-1) || setup.StartsAt > clock.Now.AddYears(2)),
            "startsAt",
            "must be from a day ago to two years ahead."
        );
        if (errors.Count > 0 || Check(setup, errors, cancellation) is not { } model)
        {
            return Problems.Invalid(errors);
        }

        return await db.ChangeAsync<Ok<PoolView>>(
            propertyId,
            async property =>
            {
                if (await db.Pools.FindAsync([propertyId, poolId], cancellation) is { } known)
                {
                    return
                        known.Setup with { Problem = default } == setup with { Problem = default }
                        && JsonElement.DeepEquals(known.Setup.Problem, setup.Problem)
                        ? TypedResults.Ok(known.ToView())
                        : Problems.Conflict("A pool's terms cannot change. End it, and open another under a new id.");
                }

                if (await db.Pools.CountAsync(each => each.PropertyId == propertyId && each.ClosesAt != null, cancellation) >= MaxOpenPools)
                {
                    return Problems.Conflict($"A property has at most {MaxOpenPools} open pools.");
                }

                var pool = db.Add(
                    new Pool
                    {
                        PropertyId = propertyId,
                        Id = poolId,
                        Setup = setup,
                        Periods = model.Periods,
                        Classes = [.. model.Classes.Select(each => each.Name)],
                        Sources = [.. model.Sources.Select(each => each.Name)],
                        Regimes = [.. model.Regimes],
                        Units = [.. model.Sources.Select(each => each.UnitsIn(1, 0))],
                        ClosesAt = (setup.StartsAt ?? clock.Now).ToUniversalTime().AddMinutes(setup.PeriodMinutes),
                    }
                ).Entity;
                pool.Step(
                    db,
                    new(PoolStepKind.Opened, new(setup.Model, setup.Problem.GetRawText(), property.Setup.Currency)),
                    property.Calendar.DateAt(clock.Now)
                );
                return TypedResults.Ok(pool.ToView());
            },
            cancellation
        );
    }

    /// <summary>Solves the problem once, so that no pool opens which Policy could not run.</summary>
    private static PoolModel? Check(PoolSetup setup, FieldErrors errors, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeToSolve);
        try
        {
            var (model, _) = PoolModel.Solve(setup.Model, setup.Problem.GetRawText(), deadline.Token);
            var names = model.Classes.Select(each => each.Name).ToList();
            errors.Require(names.Distinct().Count() == names.Count, "problem.classes", "must each have a name of their own.");
            names
                .Concat(model.Sources.Select(each => each.Name))
                .Concat(model.Regimes)
                .ToList()
                .ForEach(name => errors.RequireText(name, 200, "problem.name"));
            return errors.Count == 0 ? model : null;
        }
        catch (ModelInputException error)
        {
            errors.Add($"problem.{error.Field}", error.Reason);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            errors.Add(
                "problem",
                $"takes more than {TimeToSolve.TotalSeconds} seconds to solve. Use fewer periods, or a method that scales."
            );
        }

        return null;
    }

    private static Task<Results<Ok<PoolView>, ProblemHttpResult>> EndAsync(
        string propertyId,
        string poolId,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangePoolAsync<Ok<PoolView>>(
            propertyId,
            poolId,
            clock.Now,
            async (pool, step) =>
            {
                if (pool.ClosesAt is not null)
                {
                    pool.ClosesAt = null;
                    step(new(PoolStepKind.Ended));
                }

                return TypedResults.Ok(pool.ToView());
            },
            cancellation
        );

    private static Task<Results<NoContent, ProblemHttpResult>> SetRegimeAsync(
        string propertyId,
        string poolId,
        PoolRegime change,
        DemandDb db,
        PlatformClock clock,
        CancellationToken cancellation
    ) =>
        db.ChangePoolAsync<NoContent>(
            propertyId,
            poolId,
            clock.Now,
            async (pool, step) =>
            {
                if (pool.Regimes.IndexOf(change.Regime) is not (>= 0 and var regime))
                {
                    return Problems.Invalid(
                        "regime",
                        $"must be one of the pool's regimes: {string.Join(", ", pool.Regimes.DefaultIfEmpty("it has none"))}."
                    );
                }

                step(new(PoolStepKind.RegimeChanged, Regime: regime));
                return TypedResults.NoContent();
            },
            cancellation
        );
}
