using Headroom.Domain.Pools;
using Microsoft.Extensions.Caching.Memory;

namespace Headroom.Policy.Pools;

/// <summary>Plays each pool's steps in their order, under a lock of the pool's own.</summary>
internal sealed class PoolDecider(PolicyDb db, IMemoryCache solved) : IWorker
{
    private const int StepsPerTurn = 200;

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        var due =
            from step in db.PoolSteps
            join each in db.Pools
                on new
                {
                    step.PropertyId,
                    step.PoolId,
                    step.Number,
                } equals new
                {
                    each.PropertyId,
                    PoolId = each.Id,
                    Number = each.Played + 1,
                }
            orderby EF.Functions.Random()
            select new { each.PropertyId, each.Id };
        if (await due.FirstOrDefaultAsync(cancellation) is not { } next)
        {
            return false;
        }

        await using var transaction = await db.LockAsync($"{next.PropertyId}/pools/{next.Id}", cancellation);
        var pool = await db.Pools.SingleAsync(each => each.PropertyId == next.PropertyId && each.Id == next.Id, cancellation);
        var steps = await db
            .PoolSteps.Where(step => step.PropertyId == pool.PropertyId && step.PoolId == pool.Id && step.Number > pool.Played)
            .OrderBy(step => step.Number)
            .Take(StepsPerTurn)
            .ToListAsync(cancellation);
        foreach (var step in steps.TakeWhile(step => step.Number == pool.Played + 1))
        {
            Play(pool, step, cancellation);
            db.Remove(step);
        }

        await db.CommitAsync(cancellation);
        return true;
    }

    private void Play(Pool pool, WaitingStep step, CancellationToken cancellation)
    {
        var terms = pool.Terms ??= step.Step.Terms!;
        var (model, policy) = solved.GetOrCreate(
            terms,
            _ => PoolModel.Solve(terms.Model, terms.Problem, cancellation),
            new() { SlidingExpiration = TimeSpan.FromHours(1) }
        );
        var outcome = PoolTurn.Play(model, policy, pool.State, step.Step, Currency.Of(terms.Currency));
        (pool.State, pool.Played) = (outcome.State, step.Number);
        db.Publish(
            new PoolDecided(
                pool.PropertyId,
                pool.Id,
                step.Number,
                step.Date,
                outcome.State.Units,
                outcome.Decisions,
                terms.Currency,
                outcome.Money
            )
        );
    }
}
