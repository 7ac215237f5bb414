namespace Headroom.Demand.Properties;

internal static class PropertyAccess
{
    /// <summary>Changes a property under its lock, and commits unless the change is refused.</summary>
    public static Task<Results<TReply, ProblemHttpResult>> ChangeAsync<TReply>(
        this DemandDb db,
        string propertyId,
        Func<Property, Task<Results<TReply, ProblemHttpResult>>> change,
        CancellationToken cancellation
    )
        where TReply : IResult => db.WriteAsync(propertyId, change, cancellation);
}
