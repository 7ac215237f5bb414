using Headroom.Optimization.Forecasting;

namespace Headroom.Unit.Tests.Forecasting;

public sealed class ForecasterTests
{
    private static readonly DateOnly Today = new(2027, 3, 1);
    private static readonly ClassFacts[] Classes = [new(Capacity: 10), new(Capacity: 40)];

    [Fact]
    public void Pickup_cancellations_and_prices_come_from_the_history()
    {
        var forecast = new Forecaster(Classes, nested: true, SteadyHistory(), Today).Forecast(Today.AddDays(20));

        Assert.Equal([180, 100], forecast.Select(each => Math.Round(each.Price, 6)));
        Assert.Equal([0, 2, 2], new[] { 1, 2, 14 }.Select(lead => Math.Round(forecast[1].Demand.At(lead), 9)));
        Assert.Equal([0, 0.25], new[] { 3, 14 }.Select(lead => Math.Round(forecast[1].CancelShare.At(lead), 9)));
    }

    [Fact]
    public void Without_history_the_admins_figures_or_the_stated_defaults_apply()
    {
        var forecast = new Forecaster([new(10), new(40, Price: 80, Demand: 50, CancelShare: 0.4)], nested: true, [], Today).Forecast(
            Today.AddDays(399)
        );

        Assert.Equal([100, 80], forecast.Select(each => each.Price));
        Assert.Equal([7, 50], forecast.Select(each => Math.Round(each.Demand.At(400), 2)));
        Assert.Equal([0.15, 0.4], forecast.Select(each => Math.Round(each.CancelShare.At(400), 2)));
    }

    [Fact]
    public void Free_rooms_and_day_uses_do_not_move_prices()
    {
        BookingRecord[] odd =
        [
            new(Today, Today.AddDays(20), Today.AddDays(21), 0, 0, null),
            new(Today, Today.AddDays(20), Today.AddDays(20), 0, 9_999, null),
        ];

        Assert.Equal(
            180,
            new Forecaster(Classes, nested: true, [.. SteadyHistory(), .. odd], Today).Forecast(Today.AddDays(20))[0].Price,
            1e-6
        );
    }

    [Fact]
    public void A_night_that_was_sold_out_does_not_count_as_one_without_demand()
    {
        // Every other night was filled long ahead, and so took none of the two late bookings that an open night takes.
        var history = Nights()
            .SelectMany(night => night.DayNumber % 2 == 0 ? Rooms(night, 6, lead: 30) : Rooms(night, 2, lead: 1))
            .ToList();

        Assert.Equal(2, LateDemand(history, capacity: 6), 1e-9);
        Assert.Equal(1, LateDemand(history, capacity: 60), 0.1);
    }

    [Fact]
    public void Neither_does_a_night_that_upgrades_filled()
    {
        var history = Nights()
            .SelectMany(night =>
                night.DayNumber % 2 == 0
                    ? Rooms(night, 6, lead: 30).Select(booking => booking with { Class = 1, Upgrade = new(night.AddDays(-6), Class: 0) })
                    : Rooms(night, 2, lead: 1)
            );

        Assert.Equal(2, new Forecaster([new(6), new(20)], nested: true, history, Today).Forecast(Today.AddDays(5))[0].Demand.At(3), 1e-9);
    }

    [Fact]
    public void Groups_make_the_variance_far_wider_than_the_mean()
    {
        var history = Nights().SelectMany(night => Rooms(night, night.DayNumber % 10 == 0 ? 21 : 1, lead: 1));
        var forecast = new Forecaster([new(60)], nested: true, history, Today).Forecast(Today.AddDays(5))[0];

        Assert.Equal(3, forecast.Demand.At(5), 0.75);
        Assert.Equal(20 * 20 * 0.1 * 0.9, forecast.Variance.At(5), 12.0);
    }

    [Fact]
    public void A_weekday_is_forecast_mostly_from_its_own_kind_and_a_season_from_last_years()
    {
        var weekly = Nights().SelectMany(night => Rooms(night, night.DayOfWeek == DayOfWeek.Saturday ? 11 : 1, lead: 1)).ToList();
        var yearly = Nights(400).SelectMany(night => Rooms(night, night.Month is >= 5 and <= 8 ? 11 : 1, lead: 1)).ToList();

        Assert.True(LateDemand(weekly, ahead: 5) > 2 * LateDemand(weekly, ahead: 3));
        Assert.True(LateDemand(yearly, ahead: 120) > 4 * LateDemand(yearly, ahead: 3));
    }

    [Fact]
    public void A_past_event_says_nothing_about_ordinary_nights()
    {
        var fair = Today.AddDays(-2);
        var history = Nights().SelectMany(night => Rooms(night, night == fair ? 50 : 1, lead: 1)).ToList();

        Assert.True(LateDemand(history) > 2);
        Assert.Equal(1, LateDemand(history, events: [fair]), 1e-9);
    }

    private static double LateDemand(List<BookingRecord> history, int capacity = 60, int ahead = 5, DateOnly[]? events = null) =>
        new Forecaster([new(capacity)], nested: true, history, Today, events).Forecast(Today.AddDays(ahead))[0].Demand.At(3);

    private static IEnumerable<DateOnly> Nights(int count = 120) => Enumerable.Range(-count, count).Select(Today.AddDays);

    private static IEnumerable<BookingRecord> Rooms(DateOnly night, int count, int lead) =>
        Enumerable.Repeat(new BookingRecord(night.AddDays(-lead), night, night.AddDays(1), 0, 100, null), count);

    /// <summary>
    /// Every night: one suite and four standard rooms booked a month ahead, one of those cancelled four days ahead, two more the
    /// day before.
    /// </summary>
    private static IEnumerable<BookingRecord> SteadyHistory() =>
        from offset in Enumerable.Range(-120, 150)
        let night = Today.AddDays(offset)
        from each in new (int Class, int Lead, int? CancelLead)[]
        {
            (0, 30, null),
            (1, 30, null),
            (1, 30, null),
            (1, 30, null),
            (1, 30, 4),
            (1, 1, null),
            (1, 1, null),
        }
        select new BookingRecord(
            night.AddDays(-each.Lead),
            night,
            night.AddDays(1),
            each.Class,
            each.Class == 0 ? 180 : 100,
            each.CancelLead is { } lead ? night.AddDays(-lead) : null
        );
}
