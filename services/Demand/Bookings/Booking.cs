using System.Linq.Expressions;
using Headroom.Demand.Upgrading;

namespace Headroom.Demand.Bookings;

/// <summary>What the back office last said of a booking, and beside it the upgrade sold here, which its reports do not undo.</summary>
internal sealed class Booking
{
    public static Expression<Func<Booking, bool>> NamesAGuest { get; } =
        each => each.Guest.Email != null || each.Guest.Name != null || each.Guest.Phone != null;

    public required string PropertyId { get; init; }

    public required string Id { get; init; }

    public long Version { get; private set; }

    /// <summary>Counts every change, the upgrade included.</summary>
    public long Revision { get; set; }

    public DateOnly Arrival { get; private set; }

    public DateOnly Departure { get; private set; }

    /// <summary>Null at a hotel.</summary>
    public IReadOnlyList<Leg>? Legs { get; private set; }

    public string Class { get; private set; } = "";

    public decimal Rate { get; private set; }

    public BookingStatus Status { get; private set; }

    public int Guests { get; private set; }

    public string? PartOf { get; private set; }

    public BookingSource Source { get; private set; } = new();

    public Guest Guest { get; private set; } = new();

    /// <summary>Once set, no report brings the guest's name or address back.</summary>
    public bool Erased { get; private set; }

    public DateOnly BookedOn { get; private set; }

    public DateOnly? CancelledOn { get; private set; }

    public HeldUpgrade? Upgrade { get; set; }

    public Trip Trip => new(new Stay(Arrival, Departure), Legs, Guests);

    public BookingDetails Details =>
        new()
        {
            Version = Version,
            Arrival = Arrival,
            Departure = Departure,
            Legs = Legs,
            Class = Class,
            Rate = Rate,
            Status = Status,
            Guests = Guests,
            PartOf = PartOf,
            Segment = Source.Segment,
            RateCode = Source.RateCode,
            Channel = Source.Channel,
            Group = Source.Group,
            Guest = Guest,
            BookedOn = BookedOn,
            CancelledOn = CancelledOn,
        };

    /// <summary>The better of what was booked and what was bought.</summary>
    public string HeldClass(PropertySetup property) =>
        Upgrade is { } upgrade && property.RankOf(upgrade.Class) < property.RankOf(Class) ? upgrade.Class : Class;

    public string ClassOn(Slot night, PropertySetup property) => Upgrade?.Nights.Contains(night) == true ? HeldClass(property) : Class;

    /// <summary>Nights added to an upgraded stay when the better class had no room on them.</summary>
    public IEnumerable<Slot> NightsNotUpgraded(PropertySetup property) =>
        Trip.Slots.Where(night => ClassOn(night, property) != HeldClass(property));

    /// <summary>Fills in what a report may leave out. A date that is not given is the day it was first heard of, at the latest the arrival.</summary>
    public BookingDetails Complete(BookingDetails report, DateOnly today)
    {
        var heardOf = today < report.Arrival ? today : report.Arrival;
        return report with
        {
            Currency = null,
            Guest = (Erased ? null : report.Guest) ?? new Guest(),
            BookedOn = report.BookedOn ?? (Revision > 0 ? BookedOn : heardOf),
            CancelledOn = report.Status.TakesStock() ? null : report.CancelledOn ?? CancelledOn ?? heardOf,
        };
    }

    public bool IsReplacedBy(BookingDetails report) =>
        Revision == 0 || report.Version > Version || (report.Version + Version == 0 && !report.SaysTheSameAs(Details));

    /// <param name="report">As <see cref="Complete"/> returned it.</param>
    public void Accept(BookingDetails report)
    {
        (Version, Arrival, Departure, Legs, PartOf) = (report.Version, report.Arrival, report.Departure, report.Legs, report.PartOf);
        (Class, Rate, Status, Guests) = (report.Class, report.Rate, report.Status, report.Guests);
        (Source, Guest, BookedOn, CancelledOn) = (report.Source(), report.Guest!, report.BookedOn!.Value, report.CancelledOn);
        Revision++;
    }

    public void Erase() => (Guest, Erased, Revision) = (new Guest(), true, Revision + 1);

    public BookingState ToMessage(PropertySetup property) =>
        new(
            Id,
            Revision,
            Arrival,
            Departure,
            HeldClass(property),
            Upgrade is not null,
            Status,
            Guest,
            Rate,
            Upgrade?.Total() ?? 0,
            Source,
            Erased,
            Guests,
            Legs,
            NightsNotUpgraded(property).Any()
        );
}
