using Headroom.Demand.Bookings;
using Headroom.Demand.Privacy;

namespace Headroom.Demand;

internal sealed class Upkeep(DemandDb db, PlatformClock clock) : IUpkeep
{
    private const int ErasedAtATime = 1_000;

    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(30);

    private static readonly Vital Retrying = Vital.Count("webhooks.retrying", "Webhook calls that failed and will be tried again");
    private static readonly Vital GivenUp = Vital.Count("webhooks.given_up", "Webhook calls that were given up in the last day");

    public async Task<IEnumerable<Vital.Reading>> MeasureAsync(CancellationToken cancellation)
    {
        var yesterday = DateTimeOffset.UtcNow.AddDays(-1);
        return
        [
            Retrying.At(await db.Deliveries.CountAsync(each => each.DueAt != null && each.Failures > 0, cancellation)),
            GivenUp.At(
                await db.Deliveries.CountAsync(each => each.EndedAt > yesterday && each.State == WebhookDeliveryState.Failed, cancellation)
            ),
        ];
    }

    public async Task PruneAsync(CancellationToken cancellation)
    {
        var ended = DateTimeOffset.UtcNow - KeptFor;
        await db.Deliveries.Where(each => each.EndedAt < ended).PruneAsync(cancellation);
        await db
            .Imports.Where(each => each.UploadedAt < ended && (each.State == JobState.Done || each.State == JobState.Failed))
            .PruneAsync(cancellation);
        foreach (var property in await db.Properties.AsNoTracking().ToListAsync(cancellation))
        {
            var oldest = property.Calendar.DateAt(clock.Now).AddDays(-property.Setup.RetentionDays);
            var expired = db.Bookings.Where(each => each.PropertyId == property.Id && each.Departure < oldest).Where(Booking.NamesAGuest);
            while (await expired.AnyAsync(cancellation))
            {
                await using var transaction = await db.LockAsync(property.Id, cancellation);
                await db.EraseAsync(
                    property,
                    await expired.OrderBy(each => each.Departure).Take(ErasedAtATime).ToListAsync(cancellation),
                    cancellation
                );
                await db.CommitAsync(cancellation);
                db.ChangeTracker.Clear();
            }
        }
    }
}
