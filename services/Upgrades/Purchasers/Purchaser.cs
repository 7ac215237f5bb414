namespace Headroom.Upgrades.Purchasers;

/// <summary>The list is one column, so nobody can be on two.</summary>
internal enum PurchaserList
{
    /// <summary>Could be upgraded, and holds no live link. Whoever was notified longest ago is first.</summary>
    Waiting,

    /// <summary>Holds a live link.</summary>
    Linked,

    /// <summary>Booked the best class, or was upgraded.</summary>
    Premium,

    /// <summary>On none of the three lists: cancelled, or the stay is over.</summary>
    Closed,
}

/// <summary>This service's copy of a booking, with where its guest stands.</summary>
internal sealed class Purchaser
{
    public required string PropertyId { get; init; }

    public required string BookingId { get; init; }

    public long Revision { get; private set; }

    public DateOnly Arrival { get; private set; }

    public DateOnly Departure { get; private set; }

    public string Class { get; private set; } = "";

    public bool Upgraded { get; private set; }

    public BookingStatus Status { get; private set; }

    public Guest Guest { get; private set; } = new();

    /// <summary>Zero once the booking is cancelled.</summary>
    public decimal RoomRevenue { get; private set; }

    public decimal Fee { get; private set; }

    /// <summary>Null until a campaign first covers the booking.</summary>
    public Enrolment? Enrolment { get; set; }

    /// <summary>The day of the first quotes, and the lowest share of the retail gap among them.</summary>
    public DateOnly? FirstAskedOn { get; private set; }

    public double? FirstAskedShare { get; private set; }

    public PurchaserList List { get; set; }

    public int Mails { get; set; }

    public DateTimeOffset? LastNotifiedAt { get; set; }

    /// <summary>The guest said no, and gets no further link for this booking.</summary>
    public bool Declined { get; set; }

    public Stay Stay => new(Arrival, Departure);

    public bool CanUpgrade => List is PurchaserList.Waiting or PurchaserList.Linked;

    public Prospect AsProspect(DateOnly today) =>
        new(BookingId, Class, Arrival.DayNumber - today.DayNumber, Mails, FirstAskedOn < today ? FirstAskedShare : null);

    /// <summary>The draw depends on the booking alone, so it is the same before and after it is stored.</summary>
    public Enrolment EnrolmentIn(CampaignSettings campaign) => Enrolment ?? Enrolment.Draw(campaign, PropertyId, BookingId, RoomRevenue);

    public void Follow(BookingState booking, PropertyChanged? property)
    {
        if (booking.Revision > Revision)
        {
            (Revision, Arrival, Departure, Class) = (booking.Revision, booking.Arrival, booking.Departure, booking.Class);
            (Upgraded, Status, Guest) = (booking.Upgraded, booking.Status, booking.Guest);
            (RoomRevenue, Fee) = (Status.TakesStock() ? booking.Rate * Stay.Length : 0, booking.Fee);
            Refile(property);
        }
    }

    /// <summary>
    /// The confirmation may overtake the changed booking. The revision is left just short of it, so that it still applies.
    /// </summary>
    public void Follow(UpgradeConfirmed upgrade)
    {
        if (upgrade.BookingRevision > Revision)
        {
            (Revision, Class, Upgraded, List) = (upgrade.BookingRevision - 1, upgrade.Class, true, PurchaserList.Premium);
        }
    }

    public void Refile(PropertyChanged? property) => List =
        !Status.IsOpen() ? PurchaserList.Closed
        : Upgraded || Class == property?.Classes[0].Code ? PurchaserList.Premium
        : CanUpgrade ? List
        : PurchaserList.Waiting;
}
