using Headroom.Domain.Pools;

namespace Headroom.Policy.Pools;

internal sealed record Pool(string PropertyId, string Id)
{
    /// <summary>Null, like the state, until the step that opens the pool is played.</summary>
    public PoolTerms? Terms { get; set; }
    public PoolState? State { get; set; }
    public long Played { get; set; }
}

/// <summary>A step that waits for its turn.</summary>
internal sealed record WaitingStep(string PropertyId, string PoolId, long Number, DateOnly Date, PoolStep Step);

/// <summary>Only stores steps, so that no solve happens under the property's lock.</summary>
internal sealed class PoolInputs(PolicyDb db) : IHandler<PoolStepped>
{
    public async Task HandleAsync(PoolStepped message, CancellationToken cancellation)
    {
        var pool = await db.Pools.FindAsync([message.PropertyId, message.PoolId], cancellation)
            ?? db.Add(new Pool(message.PropertyId, message.PoolId)).Entity;
        if (
            message.Number > pool.Played
            && await db.PoolSteps.FindAsync([message.PropertyId, message.PoolId, message.Number], cancellation) is null
        )
        {
            db.Add(new WaitingStep(message.PropertyId, message.PoolId, message.Number, message.Date, message.Step));
        }
    }
}
