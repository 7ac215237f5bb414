using Headroom.Upgrades.Properties;
using Headroom.Upgrades.Quotes;

namespace Headroom.Upgrades.Requests;

internal enum RequestFault
{
    /// <summary>The class cannot be asked for, or not at that standby fee any more.</summary>
    NotOffered,
    OutOfRange,
    AnotherUndecided,
}

/// <summary>Takes guests' requests, and lets them withdraw.</summary>
internal sealed class RequestBook(UpgradesDb db, PlatformClock clock)
{
    /// <returns>The request, or why there is none. Asking the same again gives the first request.</returns>
    public async Task<(GuestRequest? Request, RequestFault? Fault)> LeaveAsync(
        string propertyId,
        string bookingId,
        string toClass,
        decimal total,
        CancellationToken cancellation
    )
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        if (await db.Requests.UndecidedAsync(propertyId, bookingId, cancellation) is { } earlier)
        {
            return earlier.Class == toClass && earlier.Total == total ? (earlier, null) : (null, RequestFault.AnotherUndecided);
        }

        var purchaser = await db
            .Purchasers.AsNoTracking()
            .SingleAsync(each => each.PropertyId == propertyId && each.BookingId == bookingId, cancellation);
        var sheet = await OfferSheet.LoadAsync(db, purchaser, clock.Now, cancellation);
        var option = sheet.RequestOptions(purchaser).FirstOrDefault(each => each.Class == toClass);
        var isBid = total != option?.StandbyFee?.Amount;
        if (option is null || (isBid && option.LeastBid is null))
        {
            return (null, RequestFault.NotOffered);
        }

        if (isBid && (total < option.LeastBid!.Amount || total > option.RetailGap.Amount || sheet.Property.Money(total).Amount != total))
        {
            return (null, RequestFault.OutOfRange);
        }

        var request = db.Add(
            new GuestRequest
            {
                PropertyId = propertyId,
                BookingId = bookingId,
                Nights = [.. purchaser.Trip.Slots],
                Units = purchaser.Trip.Units,
                FromClass = purchaser.Class,
                Class = toClass,
                Total = sheet.Property.Money(total).Amount,
                RetailGap = option.RetailGap.Amount,
                IsBid = isBid,
                CreatedAt = sheet.Now,
                DecideBy = sheet.ItineraryOf(purchaser).DecideBy(sheet.CampaignFor(purchaser)!),
            }
        ).Entity;
        await db.SweepSoonAsync(propertyId, cancellation);
        await db.CommitAsync(cancellation);
        return (request, null);
    }

    /// <returns>False if it has just won, and so is past withdrawing.</returns>
    public async Task<bool> WithdrawAsync(string propertyId, string bookingId, CancellationToken cancellation)
    {
        await using var transaction = await db.LockAsync(propertyId, cancellation);
        var request = await db.Requests.UndecidedAsync(propertyId, bookingId, cancellation);
        if (request?.State == RequestState.Open)
        {
            request.Close(RequestState.Withdrawn, clock.Now);
            await db.CommitAsync(cancellation);
        }

        return request?.State != RequestState.Awarding;
    }
}
