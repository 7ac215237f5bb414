namespace Headroom.Optimization.Forecasting;

/// <param name="DaysWatched">For how long before the night bookings were being recorded.</param>
internal readonly record struct PastNight(NightRecord[] Classes, double Weight, int DaysWatched)
{
    public bool WasWatchedAt(int point) => DaysWatched >= LeadCurve.Leads[point];
}

/// <summary>Weighs finished nights by how much they resemble another: in season, in year and in weekday.</summary>
internal sealed class SimilarNights(BookingHistory history, DateOnly today, HashSet<DateOnly> unusual)
{
    public const int OldestDays = (EarlierYears * YearDays) + SpanDays;

    /// <summary>Whole weeks, so that a year ago falls on the same weekday.</summary>
    private const int YearDays = 364;

    private const int EarlierYears = 2;
    private const int SpanDays = 56;

    /// <summary>Each three weeks further away in the season, a night counts 1/e as much.</summary>
    private const double SeasonDays = 21;

    /// <summary>An earlier year has nights on both sides of the date, so in all it weighs as much as the recent past.</summary>
    private const double WeightOfAYear = 0.5;

    private const double WeightOfAnotherWeekday = 0.25;

    public List<PastNight> For(DateOnly night)
    {
        var recent = Enumerable.Range(1, SpanDays).Select(days => (Date: today.AddDays(-days), Years: 0));
        var earlier =
            from years in Enumerable.Range(1, EarlierYears)
            from days in Enumerable.Sequence(-SpanDays, SpanDays, 1)
            select (Date: night.AddDays(days - (years * YearDays)), Years: years);
        return Find(recent.Concat(earlier).Select(each => (each.Date, Weight(each.Date, each.Years))));

        double Weight(DateOnly date, int years) =>
            Math.Exp(-Math.Abs(night.DayNumber - date.DayNumber - (years * YearDays)) / SeasonDays)
            * Math.Pow(WeightOfAYear, years)
            * (date.DayOfWeek == night.DayOfWeek ? 1 : WeightOfAnotherWeekday);
    }

    public List<PastNight> LastYear() => Find(Enumerable.Range(1, YearDays).Select(days => (today.AddDays(-days), 1.0)));

    private List<PastNight> Find(IEnumerable<(DateOnly Date, double Weight)> candidates) =>
        [
            .. from each in candidates
            where each.Date < today && history.Nights.ContainsKey(each.Date) && !unusual.Contains(each.Date)
            select new PastNight(history.Nights[each.Date], each.Weight, each.Date.DayNumber - history.FirstBooking.DayNumber),
        ];
}
