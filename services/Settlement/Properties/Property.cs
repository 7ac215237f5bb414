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
