namespace Headroom.Demand.Inventory;

/// <summary>One class on one night. A line that does not exist has no bookings and the class's usual figures.</summary>
internal sealed class StockLine
{
    public required string PropertyId { get; init; }

    public required DateOnly Date { get; init; }

    /// <summary>Empty for a hotel.</summary>
    public required string Flight { get; init; }

    public required string Class { get; init; }

    /// <summary>By the bookings that were reported.</summary>
    public int Booked { get; set; }

    /// <summary>How many more the back office counted in its last snapshot, which was taken at <see cref="CountedAt"/>.</summary>
    public int Drift { get; set; }

    public DateTimeOffset? CountedAt { get; set; }

    /// <summary>When the back office last told of a change to its count. An earlier snapshot cannot know of that.</summary>
    public DateTimeOffset? ReportedAt { get; set; }

    /// <summary>Set where this night differs from the class, as when rooms are out of order.</summary>
    public int? Capacity { get; set; }

    public decimal? Price { get; set; }

    /// <summary>Set for an event: how many times the usual bookings are still to come.</summary>
    public double? DemandFactor { get; set; }
}
