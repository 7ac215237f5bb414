using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Messages;
using Headroom.Optimization.Forecasting;
using Headroom.Optimization.Learning;

namespace Headroom.Simulation.Backtesting;

/// <summary>Headroom itself: the forecasting, valuing, pricing, list and learning code of the live services, without their databases.</summary>
internal sealed class LivePolicy(Books books, PriceBook prices, CampaignSettings campaign) : Strategy(books, prices)
{
    private readonly LocalCalendar calendar = new(books.Property.TimeZone);
    private readonly Dictionary<int, LinkCandidate> lists = [];
    private readonly Dictionary<DateOnly, NightForecast> forecasts = [];
    private readonly Dictionary<DateOnly, PricedNight> nights = [];
    private readonly Dictionary<int, GuestAnswer> answers = [];
    private readonly Dictionary<int, (DateOnly Day, double Share)> firstAsked = [];
    private Forecaster forecaster = null!;
    private OfferTermsChanged terms = null!;
    private OfferEvidence counts = new(0, 0, 0, 0, []);

    public GuestResponse Learned { get; private set; } = GuestResponse.Assumed(campaign);

    /// <summary>The same hour every day, even when the clocks change, so that a pause of whole days ends at a mailing.</summary>
    private DateTimeOffset Now => calendar.StartOf(Today).AddDays(Time);

    public override IReadOnlyList<Reservation> Mail()
    {
        var (toMail, morning) = (new List<Reservation>(), new DateTimeOffset(Today, TimeOnly.MinValue, TimeSpan.Zero));
        for (var ahead = 0; ahead <= campaign.MailDays(); ahead++)
        {
            var bookings = Books.UpgradableArrivalsOn(Today.AddDays(ahead)).ToList();
            var candidates = bookings.ConvertAll(Candidate);
            var grants = LinkRotation.Plan(candidates, campaign, morning).ToDictionary(grant => grant.Id);
            foreach (var (booking, candidate) in bookings.Zip(candidates))
            {
                lists[booking.Number] = candidate.After(grants.GetValueOrDefault(booking.Id), morning);
            }

            toMail.AddRange(bookings.Where(booking => grants.GetValueOrDefault(booking.Id)?.SendMail == true));
        }

        counts = counts with
        {
            Mails = counts.Mails + toMail.Count,
            Arrivals = counts.Arrivals + Books.UpgradableArrivalsOn(Today).Count(),
        };
        return toMail;
    }

    public override IReadOnlyList<Offer> OffersByLink(Reservation booking)
    {
        counts = counts with { Clicks = counts.Clicks + 1 };
        return [.. Offers(booking).Select(Shown)];
    }

    public override IReadOnlyList<Offer> OffersAtDesk(Reservation booking)
    {
        counts = counts with { DeskOffers = counts.DeskOffers + 1 };
        return [.. Offers(booking).Select(Shown)];
    }

    public override void Hear(Reservation booking, IReadOnlyList<Offer> shown, Offer? bought)
    {
        var share = shown.Min(offer => (double)(offer.Fee / offer.RetailGap));
        answers[booking.Number] = answers.GetValueOrDefault(booking.Number).After(share, bought is not null);
        firstAsked.TryAdd(booking.Number, (Today, share));
    }

    protected override void StartDay()
    {
        Learned = GuestResponse.Learn(campaign, counts with { Answers = [.. answers.Values] });
        terms = OfferTerms.Combine(Books.Property.Id ?? "", 1, [campaign], Learned);
        forecaster = Books.Property.Forecaster(Books.Known, Today);
        forecasts.Clear();
        nights.Clear();
    }

    private LinkCandidate Candidate(Reservation booking)
    {
        var offers = campaign.IsTriggered(CodeOf(booking), booking.Stay.Nights.Select(Books.StockOn)) ? Offers(booking) : [];
        return (lists.GetValueOrDefault(booking.Number) ?? LinkCandidate.New(booking.Id)) with
        {
            Pays = offers.Count > 0,
            Timely = MailTiming.IsTime(campaign, Learned, AsProspect(booking), offers),
        };
    }

    private Prospect AsProspect(Reservation booking) =>
        new(
            booking.Id,
            CodeOf(booking),
            booking.Stay.Arrival.DayNumber - Today.DayNumber,
            lists.GetValueOrDefault(booking.Number)?.Mails ?? 0,
            firstAsked.TryGetValue(booking.Number, out var first) && first.Day < Today ? first.Share : null
        );

    private Offer Shown(StayOffer offer) => new(Books.Property.RankOf(offer.Class), offer.Total.Amount, offer.RetailGap.Amount);

    private string CodeOf(Reservation booking) => Books.Property.Classes[booking.Class].Code;

    private IReadOnlyList<StayOffer> Offers(Reservation booking)
    {
        // Where nothing is free there is no need to solve.
        if (
            !campaign.Offers(booking.Stay.Arrival, Today)
            || campaign.Exclude.Covers(booking.Source)
            || !Enumerable.Range(0, booking.Class).Any(better => Books.HasRoom(booking, better))
        )
        {
            return [];
        }

        return new StayPricer(Currency.Of(Books.Property.Currency), Books.Property.Selling, campaign, Learned, Now).Offers(
            AsProspect(booking),
            [.. booking.Stay.Nights.Select(Night)]
        );
    }

    /// <summary>Solved again after every change of stock, as Policy does, but only when somebody asks.</summary>
    private PricedNight Night(DateOnly date)
    {
        if (nights.GetValueOrDefault(date) is { } night && night.Value.InventoryVersion == Books.VersionOf(date))
        {
            return night;
        }

        var (property, stock) = (Books.Property, Books.StockOn(date));
        var forecast = forecasts.GetValueOrDefault(date)
            ?? (
                forecasts[date] = forecaster.Forecast(property, date, code => new NightOverride(
                    Prices.Price(Today, date, property.RankOf(code))
                ))
            );
        return nights[date] = new PricedNight(
            stock,
            NightValues.Solve(calendar, property.Selling, terms, stock, Books.VersionOf(date), forecast, Now)!
        );
    }
}
