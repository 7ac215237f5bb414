namespace Headroom.Optimization.Forecasting;

/// <summary>What is known of a class without any history.</summary>
/// <param name="Price">The retail price of a night. Given, it is used in place of the history's rates.</param>
/// <param name="Demand">Bookings expected for a night in all.</param>
/// <param name="CancelShare">The share of bookings made long ahead that cancel.</param>
public sealed record ClassFacts(int Capacity, double? Price = null, double? Demand = null, double? CancelShare = null);

/// <param name="Price">Zero where neither a booking nor a stated price gives any hint.</param>
/// <param name="Demand">Bookings still to come that will not cancel.</param>
/// <param name="CancelShare">The share of the bookings then held that will still cancel.</param>
public sealed record ClassForecast(double Price, LeadCurve Demand, LeadCurve CancelShare);

/// <summary>
/// Forecasts a night from how similar nights filled: the same weekday in recent weeks, and the same season in earlier years.
/// </summary>
public sealed class Forecaster
{
    /// <summary>No night older than this is looked at, so callers need not load it.</summary>
    public const int HistoryDays = (EarlierYears * YearDays) + 28;

    private const int EarlierYears = 2;
    private const int RecentWeeks = 6;

    /// <summary>Whole weeks, so that a year ago falls on the same weekday.</summary>
    private const int YearDays = 364;

    private const int LeastSimilarNights = 3;
    private const double DefaultOccupancy = 0.7;
    private const double DefaultMeanLeadDays = 30;
    private const double DefaultCancelShare = 0.15;

    private readonly IReadOnlyList<ClassFacts> classes;
    private readonly BookingHistory history;
    private readonly PriceEstimator prices;
    private readonly DateOnly today;

    /// <param name="classes">Best first.</param>
    /// <param name="bookings">Whatever was booked or cancelled after <paramref name="today"/> is ignored.</param>
    public Forecaster(IReadOnlyList<ClassFacts> classes, IEnumerable<BookingRecord> bookings, DateOnly today)
    {
        this.classes = classes;
        this.today = today;
        history = new BookingHistory(bookings, classes.Count, today);
        prices = new PriceEstimator(classes, history);
    }

    /// <returns>One forecast for each class, best first.</returns>
    public IReadOnlyList<ClassForecast> Forecast(DateOnly night)
    {
        var similar = SimilarNights(night).Distinct().Where(date => date < today && history.Nights.ContainsKey(date)).ToList();
        var points = LeadCurve.PointsFor(night.DayNumber - today.DayNumber + 1);
        return [.. prices.On(night).Select((price, index) => ForecastClass(index, price, similar, points))];
    }

    private static double DefaultShareWithin(int days) => 1 - Math.Exp(-days / DefaultMeanLeadDays);

    private IEnumerable<DateOnly> SimilarNights(DateOnly night)
    {
        var lastSameWeekday = today.AddDays(-1 - (((int)today.DayOfWeek - (int)night.DayOfWeek + 6) % 7));
        var recent = Enumerable.Range(0, RecentWeeks).Select(weeks => lastSameWeekday.AddDays(-7 * weeks));
        var earlierYears =
            from years in Enumerable.Range(1, EarlierYears)
            from weeks in Enumerable.Range(-3, 7)
            select night.AddDays((7 * weeks) - (YearDays * years));
        return recent.Concat(earlierYears);
    }

    private ClassForecast ForecastClass(int index, double price, List<DateOnly> similar, int points)
    {
        var facts = classes[index];
        var (demand, cancelShare) = (new double[points], new double[points]);
        for (var point = 1; point < points; point++)
        {
            var (lead, shorterLead) = (LeadCurve.Leads[point], LeadCurve.Leads[point - 1]);
            var watched = similar.Where(date => date.AddDays(-lead) >= history.FirstBooking).Select(date => history.Nights[date][index])
                .ToList();
            var hasHistory = watched.Count >= LeastSimilarNights;
            var held = watched.Sum(record => record.OnTheBooks[point]);

            demand[point] = demand[point - 1] + (hasHistory
                ? watched.Average(record => record.StillToCome[point] - record.StillToCome[point - 1])
                : (facts.Demand ?? (DefaultOccupancy * facts.Capacity)) * (DefaultShareWithin(lead) - DefaultShareWithin(shorterLead)));
            cancelShare[point] = hasHistory && held > 0
                ? (double)watched.Sum(record => record.CancelledLater[point]) / held
                : (facts.CancelShare ?? DefaultCancelShare) * DefaultShareWithin(lead);
        }

        return new ClassForecast(price, new LeadCurve(demand), new LeadCurve(cancelShare));
    }
}
