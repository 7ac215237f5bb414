namespace Headroom.Settlement.Supply;

/// <summary>A buyer's order with its shipments, judged as if no more will come.</summary>
internal sealed class Order
{
    public required string PropertyId { get; init; }

    public required string ContractId { get; init; }

    public required string Id { get; init; }

    public DateOnly OrderedOn { get; set; }

    public string? Product { get; set; }

    public int Quantity { get; set; }

    public IReadOnlyList<ShipmentReport> Shipments { get; set; } = [];

    public DateOnly DueOn { get; private set; }

    /// <summary>The day of the shipment that completes it, or else the last day on which one could.</summary>
    public DateOnly SettledOn { get; private set; }

    public OrderState Outcome { get; private set; }

    public int ShortUnits { get; private set; }

    /// <summary>Each late unit, times its days.</summary>
    public long LateUnitDays { get; private set; }

    public decimal Penalty { get; private set; }

    /// <summary>What the ledger was last told, and how often that has changed.</summary>
    public decimal BookedPenalty { get; private set; }

    public int PenaltyRevision { get; private set; }

    /// <summary>The last day of the period in which it is settled. Null while the ledger is right.</summary>
    public DateOnly? BookAfter { get; private set; }

    /// <summary>By the terms on the day of the order. Units beyond the quantity count for nothing.</summary>
    public void Judge(Contract contract)
    {
        var terms = contract.PeriodOf(OrderedOn)!.Terms;
        DueOn = OrderedOn.AddDays(terms.LeadTime * terms.PeriodDays);
        var lastChance = DueOn.AddDays(terms.Penalties.ShortAfterDays);
        (ShortUnits, LateUnitDays, SettledOn) = (Quantity, 0, OrderedOn);
        foreach (
            var shipment in Shipments
                .Where(each => each.ShippedOn <= lastChance)
                .OrderBy(each => each.ShippedOn)
                .TakeWhile(_ => ShortUnits > 0)
        )
        {
            var units = Math.Min(ShortUnits, shipment.Quantity);
            LateUnitDays += (long)units * Math.Max(0, shipment.ShippedOn.DayNumber - DueOn.DayNumber);
            (ShortUnits, SettledOn) = (ShortUnits - units, shipment.ShippedOn);
        }

        (Outcome, SettledOn) =
            Quantity == 0 ? (OrderState.Cancelled, OrderedOn)
            : ShortUnits > 0 ? (OrderState.Short, lastChance)
            : (LateUnitDays > 0 ? OrderState.Late : OrderState.OnTime, SettledOn);
        Penalty = Currency.Of(contract.Currency).Round((LateUnitDays * terms.Penalties.Late) + (ShortUnits * terms.Penalties.Short));
        BookAfter = Penalty == BookedPenalty ? null : contract.PeriodOf(SettledOn)?.Last ?? SettledOn;
    }

    public void NoteBooked() => (BookedPenalty, PenaltyRevision, BookAfter) = (Penalty, PenaltyRevision + 1, null);

    public OrderView ToView(DateOnly today) =>
        new(
            Id,
            OrderedOn,
            DueOn,
            Product,
            Quantity,
            Shipments,
            Outcome == OrderState.Short && today <= SettledOn ? OrderState.Open : Outcome,
            BookedPenalty
        );
}
