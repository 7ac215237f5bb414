using Headroom.Optimization.Forecasting;

namespace Headroom.Unit.Tests.Forecasting;

public sealed class ForecasterTests
{
    private static readonly DateOnly Today = new(2027, 3, 1);
    private static readonly ClassFacts[] Classes = [new(Capacity: 10), new(Capacity: 40)];

    [Fact]
    public void Pickup_cancellations_and_prices_come_from_the_history()
    {
        var forecast = new Forecaster(Classes, SteadyHistory(), Today).Forecast(Today.AddDays(20));

        Assert.Equal([180, 100], forecast.Select(each => Math.Round(each.Price, 6)));
        Assert.Equal((0, 2, 2), (forecast[1].Demand.At(1), forecast[1].Demand.At(2), forecast[1].Demand.At(14)));
        Assert.Equal((0, 0.25), (forecast[1].CancelShare.At(3), forecast[1].CancelShare.At(14)));
    }

    [Fact]
    public void Without_history_the_admins_figures_or_the_stated_defaults_apply()
    {
        var forecast = new Forecaster([new(10), new(40, Price: 80, Demand: 50, CancelShare: 0.4)], [], Today).Forecast(Today.AddDays(399));

        Assert.Equal([100, 80], forecast.Select(each => each.Price));
        Assert.Equal([7, 50], forecast.Select(each => Math.Round(each.Demand.At(400), 2)));
        Assert.Equal([0.15, 0.4], forecast.Select(each => Math.Round(each.CancelShare.At(400), 2)));
    }

    [Fact]
    public void Free_rooms_and_day_uses_do_not_move_prices()
    {
        BookingRecord[] odd = [new(Today, Today.AddDays(20), Today.AddDays(21), 0, 0, null),
            new(Today, Today.AddDays(20), Today.AddDays(20), 0, 9_999, null)];

        Assert.Equal(180, new Forecaster(Classes, [.. SteadyHistory(), .. odd], Today).Forecast(Today.AddDays(20))[0].Price, 1e-6);
    }

    /// <summary>
    /// Every night: one suite and four standard rooms booked a month ahead, one of those cancelled four days ahead, two more the
    /// day before.
    /// </summary>
    private static IEnumerable<BookingRecord> SteadyHistory() =>
        from offset in Enumerable.Range(-120, 150)
        let night = Today.AddDays(offset)
        from each in new (int Class, int Lead, int? CancelLead)[] { (0, 30, null), (1, 30, null), (1, 30, null), (1, 30, null), (1, 30, 4),
            (1, 1, null), (1, 1, null) }
        select new BookingRecord(
            night.AddDays(-each.Lead), night, night.AddDays(1), each.Class, each.Class == 0 ? 180 : 100, each.CancelLead is { } lead
                ? night.AddDays(-lead)
                : null);
}
