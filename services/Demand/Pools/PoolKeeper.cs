using Headroom.Demand.Events;

namespace Headroom.Demand.Pools;

/// <summary>Closes periods as they end, and passes Policy's decisions on to the back office.</summary>
internal sealed class PoolKeeper(DemandDb db, EventLog events, PlatformClock clock) : PropertyWorker<DemandDb>(db), IHandler<PoolDecided>
{
    public async Task HandleAsync(PoolDecided message, CancellationToken cancellation)
    {
        var pool = await Db.Pools.SingleAsync(each => each.PropertyId == message.PropertyId && each.Id == message.PoolId, cancellation);
        if (message.Number > pool.DecidedStep)
        {
            (pool.Units, pool.DecidedStep) = ([.. message.Units], message.Number);
        }

        // One step can move a request to another class and then end it.
        foreach (var decision in message.Decisions.GroupBy(each => each.RequestId, (_, all) => all.Last()))
        {
            var request = (await Db.PoolRequests.FindAsync([pool.PropertyId, pool.Id, decision.RequestId], cancellation))!;
            if (message.Number > request.DecidedStep)
            {
                (request.Decision, request.State, request.DecidedStep) = (decision, decision.Verdict, message.Number);
                await events.RaiseAsync(pool.PropertyId, EventType.PoolDecided, request.ToView(pool), cancellation);
            }
        }
    }

    protected override IQueryable<string> Due() => DuePools().Select(pool => pool.PropertyId);

    protected override async Task WorkOnAsync(string propertyId, CancellationToken cancellation)
    {
        var property = await Db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        foreach (var pool in await DuePools().Where(each => each.PropertyId == propertyId).ToListAsync(cancellation))
        {
            pool.CloseDuePeriods(Db, property.Calendar, clock.Now);
        }
    }

    private IQueryable<Pool> DuePools()
    {
        var now = clock.Now;
        return Db.Pools.Where(pool => pool.ClosesAt <= now);
    }
}
