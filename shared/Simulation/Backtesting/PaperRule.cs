using Headroom.Domain;
using Headroom.Domain.Offers;
using Headroom.Messages;
using Headroom.Optimization.Forecasting;
using Headroom.Optimization.UpgradePricing;

namespace Headroom.Simulation.Backtesting;

/// <summary>
/// The pulsing rule of Zhang (2018) as printed, for each pair of neighbouring classes: strict selling, no cancellations,
/// steady known demand, and guests who click again and again with uniform willingness. A stay adds up its nights.
/// </summary>
/// <remarks>
/// Its settings are the base instance's, scaled to the class: a season of 20 days, a trigger level of half the regular
/// capacity, a link cap of a quarter, five clicks a season on each link, and upgrades at check-in.
/// </remarks>
internal sealed class PaperRule(Books books, PriceBook prices) : Strategy(books, prices)
{
    private const double ClicksPerDay = 5.0 / PriceBook.LeadDays;

    private readonly Dictionary<int, LinkCandidate> mailed = [];
    private readonly Dictionary<DateOnly, IReadOnlyList<ClassForecast>> forecasts = [];
    private readonly Dictionary<(DateOnly Night, int Regular, int PremiumLeft, int RegularLeft), double> values = [];
    private Forecaster forecaster = null!;

    public override IReadOnlyList<Reservation> Mail()
    {
        var now = new DateTimeOffset(Today, TimeOnly.MinValue, TimeSpan.Zero);
        var toMail = new List<Reservation>();
        var arrivals = Enumerable.Range(0, PriceBook.LeadDays + 1).SelectMany(ahead => Books.UpgradableArrivalsOn(Today.AddDays(ahead)));
        foreach (var group in arrivals.GroupBy(booking => (booking.Stay.Arrival, booking.Class)))
        {
            var bookings = group.ToDictionary(booking => booking.Id);
            var candidates = group.Select(booking => Candidate(booking) with { Pays = OffersByLink(booking).Count > 0 }).ToList();
            var campaign = new CampaignSettings
            {
                State = CampaignState.Running,
                LinkCap = LinkCap(group.Key.Class),
                MailCap = MailCap,
                FollowUp = FollowUp.Reload,
                FollowUpAfterHours = (int)(24 / ClicksPerDay),
            };
            var grants = LinkRotation.Plan(candidates, campaign, now).ToDictionary(grant => grant.Id);
            foreach (var candidate in candidates)
            {
                mailed[bookings[candidate.Id].Number] = candidate.After(grants.GetValueOrDefault(candidate.Id), now);
            }

            toMail.AddRange(grants.Values.Where(grant => grant.SendMail).Select(grant => bookings[grant.Id]));
        }

        return toMail;
    }

    public override IReadOnlyList<Offer> OffersByLink(Reservation booking)
    {
        var (better, level) = (booking.Class - 1, Books.Property.Classes[booking.Class].Capacity / 2);
        if (!Books.HasRoom(booking, better) || Prices.Gap(Today, booking, better) is not (> 0 and var gap))
        {
            return [];
        }

        var nights = booking.Stay.Nights.Select(Books.StockOn).ToList();
        return
            nights.Any(night => night.Classes[booking.Class].Available <= level)
            && FeeRule.For((double)gap, Willingness.Uniform, AllowedFees.Any).Best(nights.Sum(night => Value(night, booking.Class)))
                is { Pays: true } choice
            ? [new Offer(better, Math.Round((decimal)choice.Fee, 2), gap)]
            : [];
    }

    public override void Hear(Reservation booking, IReadOnlyList<Offer> shown, Offer? bought) =>
        mailed[booking.Number] = Candidate(booking) with { HoldsLink = false };

    protected override void StartDay()
    {
        forecaster = Books.Property.Forecaster(Books.Known, Today);
        forecasts.Clear();
        values.Clear();
    }

    private LinkCandidate Candidate(Reservation booking) => mailed.GetValueOrDefault(booking.Number) ?? LinkCandidate.New(booking.Id);

    private int LinkCap(int regular) => Math.Max(1, Books.Property.Classes[regular].Capacity / 4);

    private double Value(NightStock night, int regular)
    {
        var (premiumLeft, regularLeft) = (night.Classes[regular - 1].Available, Math.Max(night.Classes[regular].Available, 0));
        if (values.TryGetValue((night.Date, regular, premiumLeft, regularLeft), out var known))
        {
            return known;
        }

        var forecast = forecasts.GetValueOrDefault(night.Date) ?? (forecasts[night.Date] = forecaster.Forecast(night.Date));
        var (daysLeft, capacity) = (night.Date.DayNumber + 1 - Today.DayNumber - Time, night.Classes[regular].Capacity);
        Product Product(int rank, int units) =>
            new()
            {
                Capacity = units,
                Price = (double)Prices.Price(Today, night.Date, rank),
                Demand = forecast[rank].Demand.At(daysLeft),
            };

        var (high, low) = (Product(regular - 1, premiumLeft), Product(regular, Math.Max(capacity, regularLeft + 1)));
        var links = new UpgradeLinks
        {
            Max = LinkCap(regular),
            TriggerLevel = capacity / 2,
            Clicks = ClicksPerDay * Math.Min(daysLeft, PriceBook.LeadDays),
        };
        var problem = new UpgradeProblem
        {
            Premium = high,
            Regular = low,
            Links = links,
            CheckInUpgrades = true,
            Periods = 1 + (int)(2 * (high.Demand + low.Demand + (links.Max * links.Clicks))),
        };
        return values[(night.Date, regular, premiumLeft, regularLeft)] =
            high.Price > low.Price ? UpgradeSolver.UpgradeValue(problem, regularLeft) : 0;
    }
}
