using System.CommandLine;
using Headroom.Optimization.Forecasting;
using Headroom.Optimization.LivePricing;
using Headroom.Speed.Load;

namespace Headroom.Speed.Solvers;

/// <summary>What solving large steps in lots saves, and how far it moves their values, on every fifth night of the big hotel.</summary>
internal static class LotsCommand
{
    public static Command Create()
    {
        var command = new Command("lots", "Compare values that are solved in lots with those solved unit by unit.");
        command.SetAction(_ =>
        {
            var hotel = new BigHotel(scale: 1);
            var bookings = hotel.Bookings().Select(row => row.Booking).ToList();
            var records = bookings.ConvertAll(each => new BookingRecord(
                each.BookedOn!.Value,
                each.Arrival,
                each.Departure,
                hotel.Setup.RankOf(each.Class),
                (double)each.Rate,
                each.CancelledOn,
                null
            ));
            var forecaster = hotel.Setup.Forecaster(records, BigHotel.Today);
            foreach (var (first, last) in new[] { (0, 30), (35, 360) })
            {
                var steps = (
                    from days in Enumerable.Sequence(first, last, 5)
                    let date = BigHotel.Today.AddDays(days)
                    let classes = hotel.Setup.Classes.Zip(forecaster.Forecast(date), (each, forecast) =>
                        new ClassOutlook(
                            each.Capacity,
                            bookings.Count(held => held.Class == each.Code && held.CancelledOn is null && held.Trip().Stay.Includes(date)),
                            forecast
                        )
                    )
                    let night = new NightOutlook([.. classes], Nested: true, new(Reach: 0.5, Days: 7, ZeroShare: 0.3))
                    from step in Enumerable.Range(0, night.Classes.Count - 1)
                    select (
                        Night: night,
                        Step: step,
                        DaysLeft: new[] { days + 0.6 },
                        Gap: night.Classes[step].Forecast.Price - night.Classes[step + 1].Forecast.Price
                    )
                ).ToList();
                var clock = Stopwatch.StartNew();
                var exact = steps.ConvertAll(each => NightValuer.ValueStep(each.Night, each.Step, each.DaysLeft, Shortcuts.None)[0]);
                var slow = clock.Elapsed;
                var quick = steps.ConvertAll(each => NightValuer.ValueStep(each.Night, each.Step, each.DaysLeft)[0]);
                var fast = clock.Elapsed - slow;

                // The fee for uniform willingness, as a share of the gap.
                var moves = steps
                    .Select(
                        (each, index) =>
                            Math.Abs(Math.Clamp(-quick[index] / each.Gap, -1, 1) - Math.Clamp(-exact[index] / each.Gap, -1, 1)) / 2
                    )
                    .ToList();
                Console.WriteLine(
                    $"{first} to {last} days ahead: {fast.TotalSeconds:F2} s against {slow.TotalSeconds:F2} s; "
                        + $"fees move by {moves.Average():P1} of the gap on average, and {moves.Max():P1} at most"
                );
            }
        });
        return command;
    }
}
