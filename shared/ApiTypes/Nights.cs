using System.Text.Json.Serialization;
using Headroom.Domain.Offers;
using Headroom.Messages;

namespace Headroom.ApiTypes;

public sealed record InventoryView(IReadOnlyList<NightStock> Nights);

/// <summary>A class's figures on some nights. One that is left out goes back to the class's usual.</summary>
/// <param name="DemandFactor">For an event: how many times the usual bookings are still to come.</param>
/// <param name="Flight">For an airline: the one flight number that it is for. Left out, all of them.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CalendarEntry(
    DateOnly From,
    DateOnly To,
    int? Capacity = null,
    decimal? Price = null,
    double? DemandFactor = null,
    string? Flight = null
);

public sealed record ForecastView(IReadOnlyList<NightForecastView> Nights);

public sealed record NightForecastView(DateOnly Date, IReadOnlyList<ClassForecastView> Classes) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");
}

/// <param name="Demand">Bookings still to come that will not cancel.</param>
/// <param name="CancelShare">The share of today's bookings that will still cancel.</param>
/// <param name="Deviation">The standard deviation of the final count of bookings.</param>
public sealed record ClassForecastView(string Code, decimal Price, double Demand, double CancelShare, double Deviation);

/// <summary>How one class filled, and is expected to fill, for one night.</summary>
/// <param name="Calendar">What was set by hand for the night.</param>
public sealed record BookingCurve(CalendarEntry Calendar, IReadOnlyList<CurvePoint> Points);

/// <summary>Bookings at the end of a day. The past has no forecast, and the future no count.</summary>
/// <param name="LastYear">For the same weekday a year before. Null if that night had no bookings at all.</param>
public sealed record CurvePoint(int DaysBefore, int? Booked, double? Forecast, int? LastYear);

/// <summary>What one unit of a class would be worth to keep, against a guest from the next class down, at other stocks and times.</summary>
/// <param name="RetailGap">Offers are on where the worth is below this.</param>
public sealed record OfferMap(decimal RetailGap, IReadOnlyList<int> DaysBefore, IReadOnlyList<OfferMapRow> Rows);

/// <param name="KeepValues">One for each of the map's days.</param>
public sealed record OfferMapRow(int Available, IReadOnlyList<decimal> KeepValues);

public sealed record FeesView(IReadOnlyList<NightFees> Nights);

/// <param name="Classes">Every class but the lowest.</param>
public sealed record NightFees(DateOnly Date, IReadOnlyList<ClassFee> Classes) : OfASlot
{
    public override Slot Slot() => new(Date, Flight ?? "");
}

/// <summary>What a one-night guest from the next class down would be asked now.</summary>
/// <param name="LiveLinks">Guests of any lower class who stay that night and hold a live link.</param>
/// <param name="Why">Null until the night is valued.</param>
public sealed record ClassFee(string Code, FeeState State, decimal? Fee, int LiveLinks, FeeReason? Why);

public enum FeeState
{
    Offered,
    WorthKeeping,
    Full,

    /// <summary>The campaign's paths or fee limits allow no offer, or the class costs no more.</summary>
    RuledOut,
    NoCampaign,
    NotValued,

    /// <summary>The flight is cancelled, not scheduled, or past its cut-off.</summary>
    Closed,
}
