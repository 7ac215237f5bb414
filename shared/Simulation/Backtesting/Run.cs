namespace Headroom.Simulation.Backtesting;

/// <summary>One seed's guest, drawn once so that every strategy meets the same one.</summary>
internal readonly record struct DrawnGuest(double Willingness, bool ClicksFirstMail, bool ClicksSecondMail, bool IsAskedAtTheDesk)
{
    public static DrawnGuest[] All(Season season, SimulatedGuests guests) =>
        [
            .. season.Bookings.Select(booking =>
                booking.IsTested
                    ? new DrawnGuest(
                        guests.Willingness(booking.Id),
                        guests.Clicks(booking.Id, 1),
                        guests.Clicks(booking.Id, 2),
                        guests.IsAskedAtTheDesk(booking.Id)
                    )
                    : default
            ),
        ];
}

/// <summary>Something that a strategy did: a mail if it shows no offers, or else what a guest was shown.</summary>
internal sealed record Decision(DateOnly Day, string BookingId, IReadOnlyList<Offer> Offers);

/// <summary>Plays a season once, with one strategy and one set of guests. It alone knows the guests and the future.</summary>
internal sealed class Run(Season season, PriceBook prices, Books books, Strategy strategy, DrawnGuest[] guests)
{
    private const double MailTime = 9 / 24.0;
    private const double DeskTime = 16 / 24.0;

    private readonly Dictionary<int, int> mails = [];
    private readonly Dictionary<int, decimal> fees = [];

    public Action<Decision>? OnDecision { get; init; }

    public Action? OnDay { get; init; }

    /// <summary>The books on the first day of offers. Until then all runs are alike, so they start from copies of these.</summary>
    public static Books OpeningBooks(Season season)
    {
        var books = new Books(season);
        PlayWithoutOffers(season, books, season.FirstDay, season.FirstOfferDay);
        return books;
    }

    public Outcome Play()
    {
        for (var day = season.FirstOfferDay; day <= season.To; day = day.AddDays(1))
        {
            PlayDay(day);
            OnDay?.Invoke();
        }

        PlayWithoutOffers(season, books, season.To.AddDays(1), season.LastNight);
        var (feesByMonth, rooms, upgrades) = (new Dictionary<DateOnly, decimal>(), new Dictionary<DateOnly, decimal>(), 0);
        foreach (var booking in season.Bookings.Where(booking => booking.Stay.Arrival >= season.FirstOfferDay && books.IsHeld(booking)))
        {
            var month = season.MonthOf(booking.Stay.Arrival);
            rooms[month] = rooms.GetValueOrDefault(month) + (booking.Rate * booking.Stay.Length);
            if (fees.TryGetValue(booking.Number, out var fee))
            {
                (feesByMonth[month], upgrades) = (feesByMonth.GetValueOrDefault(month) + fee, upgrades + 1);
            }
        }

        return new Outcome(feesByMonth, rooms, mails.Values.Sum(), upgrades);
    }

    private static void PlayWithoutOffers(Season season, Books books, DateOnly from, DateOnly until)
    {
        for (var day = from; day < until; day = day.AddDays(1))
        {
            Apply(books, day, season.EventsOn(day));
        }
    }

    private static void Apply(Books books, DateOnly day, IEnumerable<BookingEvent> events)
    {
        foreach (var each in events)
        {
            if (each.IsCancellation)
            {
                books.Cancel(each.Booking, day);
            }
            else
            {
                books.Book(each.Booking);
            }
        }
    }

    private void PlayDay(DateOnly day)
    {
        var events = season.EventsOn(day);
        Apply(books, day, events.Where(each => each.Time < MailTime));
        strategy.SetClock(day, MailTime);

        // All mail is out before anybody clicks, and no strategy chooses who clicks first.
        foreach (var booking in strategy.Mail().OrderBy(booking => booking.Number))
        {
            var number = mails[booking.Number] = mails.GetValueOrDefault(booking.Number) + 1;
            OnDecision?.Invoke(new Decision(day, booking.Id, []));
            if (number > Strategy.MailCap)
            {
                throw new InvalidOperationException($"{strategy.GetType().Name} passed the mail cap.");
            }

            if (number == 1 ? guests[booking.Number].ClicksFirstMail : guests[booking.Number].ClicksSecondMail)
            {
                Show(day, booking, strategy.OffersByLink(booking));
            }
        }

        Apply(books, day, events.Where(each => each.Time is >= MailTime and < DeskTime));
        strategy.SetClock(day, DeskTime);
        foreach (var booking in books.UpgradableArrivalsOn(day))
        {
            CheckIn(day, booking);
        }

        foreach (var each in events.Where(each => each.Time >= DeskTime))
        {
            Apply(books, day, [each]);
            if (each.Booking.IsTested && each.Booking.Stay.Arrival == day && books.CanUpgrade(each.Booking))
            {
                strategy.SetClock(day, each.Time);
                CheckIn(day, each.Booking);
            }
        }
    }

    /// <summary>Somebody who will still cancel or not show never stands at the desk.</summary>
    private void CheckIn(DateOnly day, Reservation booking)
    {
        if (guests[booking.Number].IsAskedAtTheDesk && season.Records[booking.Number].CancelledOn is null)
        {
            Show(day, booking, strategy.OffersAtDesk(booking));
        }
    }

    private void Show(DateOnly day, Reservation booking, IReadOnlyList<Offer> offers)
    {
        if (offers.Count == 0)
        {
            return;
        }

        OnDecision?.Invoke(new Decision(day, booking.Id, offers));
        var bought = SimulatedGuests.Choose(guests[booking.Number].Willingness, offers, offer =>
            (offer.Fee, prices.GapInGuestsMind(booking, offer.Class))
        );
        strategy.Hear(booking, offers, bought);
        if (bought is not null)
        {
            fees[booking.Number] = books.HasRoom(booking, bought.Class)
                ? bought.Fee
                : throw new InvalidOperationException($"{strategy.GetType().Name} offered a room that is not free.");
            books.Upgrade(booking, bought.Class, day);
        }
    }
}
