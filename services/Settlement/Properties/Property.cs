using Headroom.Settlement.Reconciling;

namespace Headroom.Settlement.Properties;

/// <summary>This service's copy of a property.</summary>
internal sealed class Property
{
    private static readonly TimeOnly AfterTheNightAudit = new(5, 0);

    public required string Id { get; init; }

    public required PropertyChanged Details { get; set; }

    /// <summary>The latest.</summary>
    public Reconciliation? Reconciliation { get; set; }

    public DateTimeOffset ReconcileAt { get; private set; }

    public LocalCalendar Calendar => new(Details.TimeZone);

    public Currency Currency => Currency.Of(Details.Currency);

    public void ReconcileTomorrow(DateTimeOffset now) => ReconcileAt = Calendar.At(Calendar.DateAt(now).AddDays(1), AfterTheNightAudit);
}

internal sealed class PropertyCopier(SettlementDb db, PlatformClock clock) : IHandler<PropertyChanged>
{
    public async Task HandleAsync(PropertyChanged message, CancellationToken cancellation)
    {
        if (await db.Properties.FindAsync([message.PropertyId], cancellation) is not { } property)
        {
            db.Add(new Property { Id = message.PropertyId, Details = message }).Entity.ReconcileTomorrow(clock.Now);
        }
        else if (message.Version > property.Details.Version)
        {
            property.Details = message;
        }
    }
}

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
        await CatchUp.ReadAsync(
            () => db.Properties.AsNoTracking().SingleOrDefaultAsync(each => each.Id == propertyId, cancellation),
            found => found is not null,
            cancellation
        )
            is { } property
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
