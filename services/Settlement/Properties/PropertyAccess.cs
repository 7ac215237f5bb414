namespace Headroom.Settlement.Properties;

internal static class PropertyAccess
{
    /// <summary>Answers from a property's tables, and waits briefly for a property that was only just saved.</summary>
    public static async Task<Results<TReply, ProblemHttpResult>> ReadAsync<TReply>(
        this SettlementDb db,
        string propertyId,
        Func<Property, Task<Results<TReply, ProblemHttpResult>>> read,
        CancellationToken cancellation
    )
        where TReply : IResult =>
        await db.Properties.AwaitAsync(propertyId, cancellation) is { } property
            ? await read(property)
            : Problems.NotFound("property", propertyId);

    /// <summary>Changes a property's books under its lock, and commits unless the change is refused.</summary>
    public static Task<Results<TReply, ProblemHttpResult>> ChangeAsync<TReply>(
        this SettlementDb db,
        string propertyId,
        Func<Property, Task<Results<TReply, ProblemHttpResult>>> change,
        CancellationToken cancellation
    )
        where TReply : IResult => db.ReadAsync(propertyId, _ => db.WriteAsync(propertyId, change, cancellation), cancellation);
}
