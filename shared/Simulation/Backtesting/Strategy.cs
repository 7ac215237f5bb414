namespace Headroom.Simulation.Backtesting;

internal sealed record Offer(int Class, decimal Fee, decimal RetailGap);

/// <summary>A way to sell upgrades. It sees the books and the guests' answers, and never the guests themselves or the future.</summary>
internal abstract class Strategy(Books books, PriceBook prices)
{
    /// <summary>The same for every strategy.</summary>
    public const int MailCap = 2;

    protected const decimal DeskFeeShare = 0.5m;

    protected Books Books => books;

    protected PriceBook Prices => prices;

    protected DateOnly Today { get; private set; }

    /// <summary>As a share of the day.</summary>
    protected double Time { get; private set; }

    public void SetClock(DateOnly day, double time)
    {
        var isNewDay = day != Today;
        (Today, Time) = (day, time);
        if (isNewDay)
        {
            StartDay();
        }
    }

    /// <summary>Who gets a mail this morning.</summary>
    public virtual IReadOnlyList<Reservation> Mail() => [];

    public virtual IReadOnlyList<Offer> OffersByLink(Reservation booking) => [];

    /// <summary>Unless a strategy knows better, the desk asks half the gap for the nearest better class that has room.</summary>
    public virtual IReadOnlyList<Offer> OffersAtDesk(Reservation booking) => AtShareOfGap(booking, DeskFeeShare, withChoice: false);

    public virtual void Hear(Reservation booking, IReadOnlyList<Offer> shown, Offer? bought) { }

    protected virtual void StartDay() { }

    /// <summary>The nearest better class that has room, or the same small choice that Headroom's page has, at a fixed share of each one's gap.</summary>
    protected List<Offer> AtShareOfGap(Reservation booking, decimal share, bool withChoice)
    {
        var offers = new List<Offer>();
        for (var better = booking.Class - 1; better >= 0; better--)
        {
            if (
                offers.Count < (withChoice ? Domain.Offers.StayPricer.MaxChoices : 1)
                && books.HasRoom(booking, better)
                && prices.Gap(Today, booking, better) is > 0 and var gap
            )
            {
                offers.Add(new Offer(better, Math.Round(share * gap, 2), gap));
            }
        }

        return offers;
    }
}

internal sealed class NoUpgrades(Books books, PriceBook prices) : Strategy(books, prices)
{
    public override IReadOnlyList<Offer> OffersAtDesk(Reservation booking) => [];
}

internal sealed class DeskOnly(Books books, PriceBook prices) : Strategy(books, prices);
