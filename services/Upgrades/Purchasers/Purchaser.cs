namespace Headroom.Upgrades.Purchasers;

internal enum LinkRule
{
    /// <summary>The campaign decides.</summary>
    Automatic,

    /// <summary>Staff sent a link, which is live whatever the mail window and the trigger level.</summary>
    SentByHand,
    Revoked,
}

/// <summary>This service's copy of a booking, with where its guest stands.</summary>
internal sealed class Purchaser
{
    public required string PropertyId { get; init; }

    public required string BookingId { get; init; }

    public long Revision { get; private set; }

    /// <summary>The first version of its nights' stock that counts the booking as it is. That stock may still be on its way.</summary>
    public long InventoryVersion { get; private set; }

    public DateOnly Arrival { get; private set; }

    public DateOnly Departure { get; private set; }

    public IReadOnlyList<Leg>? Legs { get; private set; }
    public int Guests { get; private set; }
    public string Class { get; private set; } = "";

    public bool Upgraded { get; private set; }

    public bool PartlyUpgraded { get; private set; }
    public BookingStatus Status { get; private set; }

    public Guest Guest { get; private set; } = new();

    public bool Erased { get; private set; }

    public BookingSource Source { get; private set; } = new();

    /// <summary>Zero once the booking is cancelled.</summary>
    public decimal RoomRevenue { get; private set; }

    public decimal Fee { get; private set; }

    /// <summary>Null until a campaign first covers the booking.</summary>
    public Enrolment? Enrolment { get; set; }

    /// <summary>The day of the first quotes, and the lowest share of the retail gap among them.</summary>
    public DateOnly? FirstAskedOn { get; private set; }

    public double? FirstAskedShare { get; private set; }

    /// <summary>One column, so nobody can be on two lists.</summary>
    public PurchaserList List { get; set; }

    public LinkRule LinkRule { get; set; }

    /// <summary>The watch-only campaign that would have mailed this booking.</summary>
    public string? WatchedBy { get; set; }

    /// <summary>As the campaign that last dealt with the guest had it, so that a receipt goes the same way as the invitation.</summary>
    public Messenger SendBy { get; set; }
    public int Mails { get; set; }

    public DateTimeOffset? LastNotifiedAt { get; set; }

    /// <summary>The guest said no, and gets no further link for this booking.</summary>
    public bool Declined { get; set; }

    /// <summary>Of the last report, so that its trace goes on to the first mail.</summary>
    public string? TraceParent { get; private set; }

    public Trip Trip => new(new Stay(Arrival, Departure), Legs, Guests);

    /// <summary>What a link and a suppression are tied to. An app can reach a guest by their booking alone.</summary>
    public string Address =>
        Guest.Email is { Length: > 0 } email ? email
        : Guest.Phone is { Length: > 0 } phone ? phone
        : BookingId;

    public bool CanUpgrade => List is PurchaserList.Waiting or PurchaserList.Linked;

    public bool IsReachableBy(Messenger messenger) => messenger == Messenger.Mail ? Guest.Email is { Length: > 0 } : !Erased;

    public bool ConsentsTo(CampaignSettings campaign) => Guest.MarketingConsent ?? !campaign.RequireConsent;

    /// <summary>A passenger's last chance is the day before, since an early flight closes before the day has begun.</summary>
    public Prospect AsProspect(DateOnly today) =>
        new(
            BookingId,
            Class,
            Math.Max(0, Arrival.DayNumber - today.DayNumber - (Legs is null ? 0 : 1)),
            Mails,
            FirstAskedOn < today ? FirstAskedShare : null,
            Trip.Units
        );

    /// <summary>The draw depends on the booking alone, so it is the same before and after it is stored.</summary>
    public Enrolment EnrolmentIn(CampaignSettings campaign) => Enrolment ?? Enrolment.Draw(campaign, PropertyId, BookingId, RoomRevenue);

    /// <returns>What a timeline should say of it, if anything.</returns>
    public Happening? Follow(BookingState booking, long? inventoryVersion, string? traceParent, PropertyChanged? property)
    {
        if (booking.Revision <= Revision)
        {
            return null;
        }

        var news = NewsIn(booking);
        (InventoryVersion, TraceParent) = (inventoryVersion ?? InventoryVersion, traceParent);
        (Revision, Arrival, Departure, Class) = (booking.Revision, booking.Arrival, booking.Departure, booking.Class);
        (Upgraded, Status, Guest, Erased, Source) = (booking.Upgraded, booking.Status, booking.Guest, booking.Erased, booking.Source);
        (Legs, Guests, PartlyUpgraded) = (booking.Legs, booking.Guests, booking.PartlyUpgraded);
        (RoomRevenue, Fee) = (Status.TakesStock() ? booking.Rate * Trip.Length * Trip.Units : 0, booking.Fee);
        Refile(property);
        return news;
    }

    /// <summary>
    /// The confirmation may overtake the changed booking. The revision is left just short of it, so that it still applies.
    /// </summary>
    public void Follow(UpgradeConfirmed upgrade)
    {
        if (upgrade.BookingRevision > Revision)
        {
            (Revision, Class, Upgraded, List) = (upgrade.BookingRevision - 1, upgrade.Class, true, PurchaserList.Premium);
            Fee = upgrade.Bill.Total();
        }
    }

    public PurchaserView ToView() =>
        new(
            BookingId,
            List,
            Arrival,
            Departure,
            Class,
            Status,
            Guest,
            Upgraded,
            Fee,
            Mails,
            LastNotifiedAt,
            Declined,
            LinkRule == LinkRule.Revoked,
            Enrolment?.IsControl ?? false,
            Guests,
            Legs
        );

    public void Refile(PropertyChanged? property) =>
        List =
            !Status.IsOpen() ? PurchaserList.Closed
            : Upgraded || Class == property?.Classes[0].Code ? PurchaserList.Premium
            : CanUpgrade ? List
            : PurchaserList.Waiting;

    /// <summary>A paid upgrade's own change of class is told by its purchase.</summary>
    private Happening? NewsIn(BookingState booking) =>
        booking switch
        {
            { Erased: true } when !Erased => Happening.Erased,
            { Status: BookingStatus.Cancelled } when booking.Status != Status => Happening.Cancelled,
            { Status: BookingStatus.NoShow } when booking.Status != Status => Happening.NoShow,
            { Status: BookingStatus.CheckedIn } when booking.Status != Status => Happening.CheckedIn,
            { Status: BookingStatus.CheckedOut } when booking.Status != Status => Happening.CheckedOut,
            _ when Revision == 0 || booking.Status != Status => Happening.Booked,
            _ when !new Trip(new Stay(booking.Arrival, booking.Departure), booking.Legs, booking.Guests).TakesTheSameAs(
                    Trip.Slots,
                    Trip.Units
                ) || (booking.Class != Class && !(booking.Upgraded && booking.Fee > 0)) => Happening.Changed,
            _ => null,
        };
}
