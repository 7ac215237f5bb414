using Headroom.ServiceDefaults.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Headroom.ServiceDefaults.Api;

public static class PropertyWrites
{
    /// <summary>Gives a change the service's own row of the property, under its lock, and commits unless the change is refused.</summary>
    public static async Task<Results<TReply, ProblemHttpResult>> WriteAsync<TProperty, TReply>(
        this ServiceDb db,
        string propertyId,
        Func<TProperty, Task<Results<TReply, ProblemHttpResult>>> change,
        CancellationToken cancellation
    )
        where TProperty : class
        where TReply : IResult
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var reply = await db.FindAsync<TProperty>([propertyId], cancellation) is { } property
            ? await change(property)
            : Problems.NotFound("property", propertyId);
        await (reply.Result is ProblemHttpResult ? Task.CompletedTask : db.CommitAsync(cancellation));
        return reply;
    }
}
