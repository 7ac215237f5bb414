using System.Runtime.CompilerServices;

namespace Headroom.Optimization.Forecasting;

/// <summary>What is known of a class without any history.</summary>
/// <param name="Price">The retail price of a night. Given, it is used in place of the history's rates.</param>
/// <param name="Demand">Bookings expected for a night in all.</param>
/// <param name="CancelShare">The share of bookings made long ahead that cancel.</param>
public sealed record ClassFacts(int Capacity, double? Price = null, double? Demand = null, double? CancelShare = null);

/// <param name="Price">Zero where neither a booking nor a stated price gives any hint.</param>
/// <param name="Demand">Bookings still to come that will not cancel, if the class stays on sale.</param>
/// <param name="CancelShare">The share of the bookings then held that will still cancel.</param>
/// <param name="Variance">Of what those bookings and cancellations together will change.</param>
/// <param name="VarianceWithBetter">The same for this class and all better ones together, which tend to be busy at once.</param>
/// <param name="StillToArrive">Of the bookings held today, those whose guests will then not have checked in yet.</param>
/// <param name="StayNights">The mean length of the stays that the bookings still to come are part of.</param>
public sealed record ClassForecast(
    double Price,
    LeadCurve Demand,
    LeadCurve CancelShare,
    LeadCurve Variance,
    LeadCurve VarianceWithBetter,
    LeadCurve StillToArrive,
    double StayNights = 1
);

/// <summary>Forecasts a night from how similar nights filled.</summary>
public sealed class Forecaster
{
    /// <summary>No night older than this is looked at, so callers need not load it.</summary>
    public static int HistoryDays => SimilarNights.OldestDays;

    private const int LeastSimilarNights = 7;
    private const double DefaultOccupancy = 0.7;
    private const double DefaultMeanLeadDays = 30;
    private const double DefaultCancelShare = 0.15;

    /// <summary>Variance as a multiple of the mean. Single bookings would give 1; people also travel in parties.</summary>
    private const double DefaultDispersion = 2;

    private readonly IReadOnlyList<ClassFacts> classes;
    private readonly BookingHistory history;
    private readonly SimilarNights similarNights;
    private readonly Pickup pickup;
    private readonly PriceEstimator prices;
    private readonly DateOnly today;

    /// <param name="classes">Best first.</param>
    /// <param name="nested">A booking may take a unit of any better class, which decides when a class was sold out.</param>
    /// <param name="bookings">Whatever was booked or cancelled after <paramref name="today"/> is ignored.</param>
    /// <param name="unusualNights">Past events, which say nothing about other nights.</param>
    public Forecaster(
        IReadOnlyList<ClassFacts> classes,
        bool nested,
        IEnumerable<BookingRecord> bookings,
        DateOnly today,
        IEnumerable<DateOnly>? unusualNights = null
    )
    {
        this.classes = classes;
        this.today = today;
        var oldest = today.AddDays(-HistoryDays);
        history = new BookingHistory(bookings.Where(booking => booking.Departure > oldest), classes, nested, today);
        similarNights = new SimilarNights(history, today, [.. unusualNights ?? []]);
        pickup = new Pickup(similarNights);
        prices = new PriceEstimator(classes, history);
    }

    /// <returns>One price for each class, best first.</returns>
    public IReadOnlyList<double> Prices(DateOnly night) => prices.On(night);

    /// <returns>One forecast for each class, best first.</returns>
    public IReadOnlyList<ClassForecast> Forecast(DateOnly night)
    {
        var similar = similarNights.For(night);
        var points = new Point[LeadCurve.PointsFor(night.DayNumber - today.DayNumber + 1)][];
        points[0] = new Point[classes.Count];
        for (var point = 1; point < points.Length; point++)
        {
            var watched = similar.FindAll(each => each.WasWatchedAt(point));
            points[point] =
                watched.Count >= LeastSimilarNights
                    ? FromHistory(watched, point, points[point - 1])
                    : FromDefaults(point, points[point - 1]);
        }

        var held = history.Nights.GetValueOrDefault(night);
        return
        [
            .. prices
                .On(night)
                .Select(
                    (price, rank) =>
                        new ClassForecast(
                            price,
                            Curve(point => points[point][rank].Demand),
                            Curve(point => points[point][rank].CancelShare),
                            Curve(point => points[point][rank].Variance),
                            Curve(point => points[point][rank].VarianceWithBetter),
                            Curve(point => held?[rank].StillToArrive(point) ?? 0),
                            StayNights(similar, rank, points.Length - 1)
                        )
                ),
        ];

        LeadCurve Curve(Func<int, double> at) => new([.. Enumerable.Range(0, points.Length).Select(at)]);
    }

    private static double StayNights(List<PastNight> nights, int rank, int point) =>
        nights.Sum(night => night.Weight * night.Classes[rank].StillToCome(point)) is > 0 and var bookings
            ? nights.Sum(night => night.Weight * night.Classes[rank].NightsStillToCome(point)) / bookings
            : 1;

    private static double DefaultShareWithin(int point) => 1 - Math.Exp(-LeadCurve.Leads[point] / DefaultMeanLeadDays);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point[] FromHistory(List<PastNight> nights, int point, Point[] nearer)
    {
        var result = new Point[classes.Count];
        var (changes, changesWithBetter) = (new double[nights.Count], new double[nights.Count]);
        for (var rank = 0; rank < classes.Count; rank++)
        {
            var (held, cancelled) = (0.0, 0.0);
            foreach (var night in nights)
            {
                held += night.Weight * night.Classes[rank].Held(point);
                cancelled += night.Weight * night.Classes[rank].CancelledLater(point);
            }

            // Expected cancellations are taken out, because they follow from what is held and so are no surprise.
            var cancelShare = held > 0 ? cancelled / held : DefaultCancelShareAt(rank, point);
            for (var index = 0; index < nights.Count; index++)
            {
                var record = nights[index].Classes[rank];
                changes[index] = record.StillToCome(point) - record.CancelledLater(point) + (cancelShare * record.Held(point));
                changesWithBetter[index] += changes[index];
            }

            var demand = nearer[rank].Demand + pickup.Expected(nights, rank, point);
            result[rank] = new Point(demand, cancelShare, ErrorVariance(nights, changes), ErrorVariance(nights, changesWithBetter));
        }

        return result;
    }

    private Point[] FromDefaults(int point, Point[] nearer)
    {
        var (result, addedWithBetter) = (new Point[classes.Count], 0.0);
        foreach (var (rank, facts) in classes.Index())
        {
            var added = (facts.Demand ?? (DefaultOccupancy * facts.Capacity)) * (DefaultShareWithin(point) - DefaultShareWithin(point - 1));
            addedWithBetter += added;
            result[rank] = new Point(
                nearer[rank].Demand + added,
                DefaultCancelShareAt(rank, point),
                nearer[rank].Variance + (DefaultDispersion * added),
                nearer[rank].VarianceWithBetter + (DefaultDispersion * addedWithBetter)
            );
        }

        return result;
    }

    private double DefaultCancelShareAt(int rank, int point) =>
        (classes[rank].CancelShare ?? DefaultCancelShare) * DefaultShareWithin(point);

    /// <summary>How far a new night will be from the weighted mean: the spread of these nights, and the error of that mean.</summary>
    private static double ErrorVariance(List<PastNight> nights, double[] values)
    {
        var (weight, squaredWeight, sum, squares) = (0.0, 0.0, 0.0, 0.0);
        for (var index = 0; index < values.Length; index++)
        {
            var each = nights[index].Weight;
            (weight, squaredWeight) = (weight + each, squaredWeight + (each * each));
            (sum, squares) = (sum + (each * values[index]), squares + (each * values[index] * values[index]));
        }

        var effectiveCount = Math.Max(weight * weight / squaredWeight, 2);
        return Math.Max(0, (squares / weight) - Math.Pow(sum / weight, 2)) * (effectiveCount + 1) / (effectiveCount - 1);
    }

    private readonly record struct Point(double Demand, double CancelShare, double Variance, double VarianceWithBetter);
}
