namespace Headroom.Demand.Properties;

internal static class PropertyWrites
{
    /// <summary>Changes a property under its lock, and commits unless the change is refused.</summary>
    public static async Task<Results<TReply, ProblemHttpResult>> ChangeAsync<TReply>(
        this DemandDb db,
        string propertyId,
        Func<Property, Task<Results<TReply, ProblemHttpResult>>> change,
        CancellationToken cancellation
    )
        where TReply : IResult
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var reply = await db.Properties.FindAsync([propertyId], cancellation) is { } property
            ? await change(property)
            : Problems.NotFound("property", propertyId);
        await (reply.Result is ProblemHttpResult ? Task.CompletedTask : db.CommitAsync(cancellation));
        return reply;
    }
}
