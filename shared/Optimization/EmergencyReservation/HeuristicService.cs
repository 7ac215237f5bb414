namespace Headroom.Optimization.EmergencyReservation;

/// <summary>Sets a reserve, and gives the rest to one class before the other.</summary>
internal sealed class HeuristicService(ReserveModel model, ServicePriority priority, ReservationRule reservation) : ServiceRule(model)
{
    public ServicePriority Priority => priority;

    public ReservationRule Reservation => reservation;

    public override ByClass Covered => Model.Opening;

    public override int Candidates => reservation is ReservationRule.Optimal ? Model.Capacity + 1 : 1;

    /// <summary>Only the opening backlog is valued, so what cannot have arrived yet is left out as well as what cannot be served.</summary>
    public override ByClass Reach(int period)
    {
        var servable = (Model.Periods - period + 1) * Model.Capacity;
        return ByClass.Of(index => Math.Min(servable, Model.Opening[index] + (period - 1) * (Model.Arrivals[index].Length - 1)));
    }

    protected override ByClass Serve(PeriodTerms terms, BacklogValues values, ByClass backlog, ByClass neighbour)
    {
        var ahead = priority is ServicePriority.PeriodHigh ? terms.High : Model.LimitHigh;
        if (reservation is ReservationRule.Optimal)
        {
            return SearchReserves(values, backlog, ahead);
        }

        var units = Math.Clamp(Model.Capacity - Reserve(terms, backlog), 0, backlog.Total);
        var unitsAhead = Math.Min(units, backlog[ahead]);
        return ByClass.Only(ahead, unitsAhead) + ByClass.Only(1 - ahead, units - unitsAhead);
    }

    private int Reserve(PeriodTerms terms, ByClass backlog)
    {
        var minimal = terms.MinimalReservations;
        return reservation switch
        {
            ReservationRule.Average => (minimal.Total + 1) / 2,
            ReservationRule.Minimal => minimal[backlog[terms.High] <= Model.Capacity - minimal[terms.Low] ? terms.Low : terms.High],
            _ => 0,
        };
    }

    /// <summary>A forced order can break concavity, so every reserve is tried.</summary>
    private ByClass SearchReserves(BacklogValues values, ByClass backlog, int ahead)
    {
        ByClass served = default;
        var best = (Served: served, Profit: values.Profit(backlog, served));
        for (var units = Math.Min(Model.Capacity, backlog.Total); units > 0; units--)
        {
            served += ByClass.Only(served.Total < backlog[ahead] ? ahead : 1 - ahead, 1);
            var profit = values.Profit(backlog, served);
            if (profit > best.Profit)
            {
                best = (served, profit);
            }
        }

        return best.Served;
    }
}
