using Headroom.Domain;
using Headroom.Messages;
using Headroom.Optimization.Forecasting;

namespace Headroom.Simulation.Backtesting;

/// <summary>One run's bookings and stock. It holds only what has happened so far, and is all that a strategy sees of the hotel.</summary>
internal sealed class Books
{
    private const int NotHeld = -1;

    private readonly Season season;
    private readonly int classes;
    private readonly int[] free;
    private readonly int[] heldClass;
    private readonly int[] versions;
    private readonly DateOnly?[] cancelledOn;
    private readonly Dictionary<int, UpgradeRecord> upgrades = [];

    public Books(Season season)
    {
        (this.season, classes) = (season, season.Property.Classes.Count);
        versions = new int[season.LastNight.DayNumber - season.FirstDay.DayNumber];
        free = [.. versions.SelectMany(_ => season.Property.Classes.Select(each => each.Capacity))];
        heldClass = [.. season.Bookings.Select(_ => NotHeld)];
        cancelledOn = new DateOnly?[heldClass.Length];
    }

    /// <summary>A copy of books without upgrades, to go on from the same day.</summary>
    public Books(Books other)
    {
        (season, classes) = (other.season, other.classes);
        (free, heldClass, versions, cancelledOn) = ([.. other.free], [.. other.heldClass], [.. other.versions], [.. other.cancelledOn]);
    }

    public PropertySetup Property => season.Property;

    /// <summary>The bookings that were accepted, with the cancellations so far.</summary>
    public IEnumerable<BookingRecord> Known =>
        from booking in season.Bookings
        where IsHeld(booking) || cancelledOn[booking.Number] is not null
        select season.Records[booking.Number] with
        {
            CancelledOn = cancelledOn[booking.Number],
            Upgrade = upgrades.TryGetValue(booking.Number, out var upgrade) ? upgrade : null,
        };

    public bool IsHeld(Reservation booking) => heldClass[booking.Number] != NotHeld;

    public bool CanUpgrade(Reservation booking) => booking.Class > 0 && heldClass[booking.Number] == booking.Class;

    public IEnumerable<Reservation> UpgradableArrivalsOn(DateOnly day) => season.TestedArrivalsOn(day).Where(CanUpgrade);

    /// <summary>Moves whenever the night's stock does.</summary>
    public int VersionOf(DateOnly night) => versions[Index(night)];

    public NightStock StockOn(DateOnly night) =>
        new(
            night,
            [.. Property.Classes.Select((each, rank) => new ClassStock(each.Code, each.Capacity, each.Capacity - FreeOn(night)[rank]))]
        );

    public bool HasRoom(Reservation booking, int better)
    {
        for (var night = booking.Stay.Arrival; night < booking.Stay.Departure; night = night.AddDays(1))
        {
            if (!Availability.AllowsUpgrade(FreeOn(night), Property.Selling, booking.Class, better))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Accepts the booking if it fits on every night.</summary>
    public void Book(Reservation booking)
    {
        for (var night = booking.Stay.Arrival; night < booking.Stay.Departure; night = night.AddDays(1))
        {
            if (!Availability.AllowsBooking(FreeOn(night), Property.Selling, booking.Class))
            {
                return;
            }
        }

        Move(booking, booking.Class);
    }

    public void Cancel(Reservation booking, DateOnly day)
    {
        if (IsHeld(booking))
        {
            cancelledOn[booking.Number] = day;
            Move(booking, NotHeld);
        }
    }

    public void Upgrade(Reservation booking, int toClass, DateOnly day)
    {
        upgrades[booking.Number] = new UpgradeRecord(day, toClass);
        Move(booking, toClass);
    }

    private void Move(Reservation booking, int toClass)
    {
        var fromClass = heldClass[booking.Number];
        for (var night = Index(booking.Stay.Arrival); night < Index(booking.Stay.Departure); night++)
        {
            versions[night]++;
            Add(night, fromClass, +1);
            Add(night, toClass, -1);
        }

        heldClass[booking.Number] = toClass;
    }

    private void Add(int night, int rank, int units)
    {
        if (rank != NotHeld)
        {
            free[(night * classes) + rank] += units;
        }
    }

    private int Index(DateOnly night) => night.DayNumber - season.FirstDay.DayNumber;

    private ReadOnlySpan<int> FreeOn(DateOnly night) => free.AsSpan(Index(night) * classes, classes);
}
