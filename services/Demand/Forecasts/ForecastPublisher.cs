using System.Data;
using Headroom.Demand.Inventory;
using Headroom.Demand.Properties;

namespace Headroom.Demand.Forecasts;

/// <summary>Keeps Policy supplied with a forecast of the nights that the campaigns can reach.</summary>
/// <remarks>It reads years of bookings, so it works from a snapshot, and takes the property's lock only to publish.</remarks>
internal sealed class ForecastPublisher(DemandDb db, PropertyForecasts forecasts, PlatformClock clock)
    : IWorker,
        IHandler<OfferTermsChanged>
{
    /// <summary>A new property's first bookings each move its prices; a long history hardly notices a hundred.</summary>
    private const double ChangesWorthAForecast = 0.02;

    /// <summary>About a megabyte. A large airline's whole forecast is more than a broker takes.</summary>
    private const int NightsPerMessage = 400;

    public async Task HandleAsync(OfferTermsChanged message, CancellationToken cancellation)
    {
        var schedule = (await db.Properties.SingleAsync(each => each.Id == message.PropertyId, cancellation)).Forecast;
        if (message.Version > schedule.TermsVersion)
        {
            (schedule.TermsVersion, schedule.NightsAhead) = (message.Version, message.NightsAhead);
            schedule.Expire();
        }
    }

    public async Task<bool> WorkAsync(CancellationToken cancellation)
    {
        if (await Due(clock.Now).InRandomOrder().FirstOrDefaultAsync(cancellation) is not { } propertyId)
        {
            return false;
        }

        using var activity = Telemetry.Activities.StartActivity(nameof(ForecastPublisher));
        var (seen, today, nights, bookingsUsed) = await MakeAsync(propertyId, cancellation);
        db.ChangeTracker.Clear();

        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var schedule = (await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation)).Forecast;

        // Another replica may have been quicker.
        if (schedule.Version == seen.Forecast.Version)
        {
            (schedule.ValidFrom, schedule.ValidUntil) = (seen.Calendar.StartOf(today), seen.Calendar.StartOf(today.AddDays(1)));
            schedule.DueAtChanges = seen.Forecast.Changes + 1 + (long)(bookingsUsed * ChangesWorthAForecast);
            schedule.EditsSeen = seen.Forecast.Edits;
            schedule.Version++;
            foreach (var part in nights.Chunk(NightsPerMessage).DefaultIfEmpty([]))
            {
                db.Publish(new ForecastChanged(propertyId, schedule.Version, part));
            }

            await db.CommitAsync(cancellation);
        }

        return true;
    }

    private IQueryable<string> Due(DateTimeOffset now) =>
        from property in db.Properties
        let schedule = property.Forecast
        where schedule.NightsAhead > 0
        where
            schedule.Changes >= schedule.DueAtChanges
            || schedule.Edits > schedule.EditsSeen
            || now < schedule.ValidFrom
            || now >= schedule.ValidUntil
        select property.Id;

    private async Task<(Property Seen, DateOnly Today, IReadOnlyList<NightForecast> Nights, int BookingsUsed)> MakeAsync(
        string propertyId,
        CancellationToken cancellation
    )
    {
        await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        var property = await db.Properties.SingleAsync(each => each.Id == propertyId, cancellation);
        var today = property.Calendar.DateAt(clock.Now);
        var range = new DateRange(today.AddDays(property.Setup.Kind.DaysBack()), today.AddDays(property.Forecast.NightsAhead));
        var (nights, bookingsUsed) = await forecasts.MakeAsync(
            await StockSheet.OpenAsync(db, property, range, null, cancellation),
            today,
            cancellation
        );
        return (property, today, nights, bookingsUsed);
    }
}
