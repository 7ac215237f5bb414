using Headroom.ApiTypes;
using Headroom.Domain;
using Headroom.Host.Client;
using Headroom.Messages;

namespace Headroom.Host.Demo;

/// <summary>Works out from the bookings alone what the inventory, the purchaser lists and the ledger must say, and compares.</summary>
internal sealed record Audit(
    List<BookingReply> Bookings,
    List<PurchaserView> Purchasers,
    List<ChargeView> Charges,
    int Nights,
    IReadOnlyList<string> Differences
)
{
    private const int NightsPerRequest = 3_000;

    public static async Task<Audit> RunAsync(PlatformClient api, PropertySetup setup, CancellationToken cancellation = default)
    {
        var property = PlatformClient.PropertyPath(setup.Id!);
        var bookings = await api.ListAsync<BookingReply>($"{property}/bookings", cancellation: cancellation);
        var purchasers = await api.ListAsync<PurchaserView>($"{property}/purchasers", cancellation: cancellation);
        var charges = await api.ListAsync<ChargeView>($"{property}/charges", cancellation: cancellation);

        var stock = new Dictionary<(Slot, string), int>();
        var span = bookings.Count == 0 ? default : new Stay(bookings.Min(each => each.Arrival), bookings.Max(each => each.Departure));
        foreach (var nights in span.Nights.Chunk(NightsPerRequest))
        {
            var inventory = await api.GetAsync<InventoryView>($"{property}/inventory?from={nights[0]:O}&to={nights[^1]:O}", cancellation);
            foreach (var (night, each) in inventory.Nights.SelectMany(night => night.Classes, ValueTuple.Create))
            {
                stock[(night.Slot(), each.Code)] = each.Booked;
            }
        }

        return new Audit(
            bookings,
            purchasers,
            charges,
            span.Length,
            [
                .. Compare("Units booked", UnitsHeld(bookings), stock),
                .. Compare(
                    "List",
                    ListsDue(bookings, setup),
                    purchasers.ToDictionary(each => each.BookingId, each => (each.List == PurchaserList.Premium, each.Class))
                ),
                .. Compare(
                    "Net charge",
                    bookings.ToDictionary(each => each.Id, each => each.Upgrade?.Total ?? 0),
                    charges.AggregateBy(each => each.BookingId, 0m, (sum, each) => sum + each.Amount).ToDictionary()
                ),
                .. charges
                    .Where(each => each.Postings.Sum(posting => posting.Amount) != 0)
                    .Select(each => $"An entry of {each.BookingId} does not balance."),
            ]
        );
    }

    private static Dictionary<(Slot, string), int> UnitsHeld(List<BookingReply> bookings) =>
        (
            from booking in bookings
            where booking.Status.TakesStock()
            let trip = new Trip(new Stay(booking.Arrival, booking.Departure), booking.Legs, booking.Guests)
            from night in trip.Slots
            from unit in Enumerable.Range(0, trip.Units)
            select (night, booking.Upgrade?.NightsNotUpgraded.Contains(night.Date) == true ? booking.BookedClass : booking.Class)
        )
            .CountBy(unit => unit)
            .ToDictionary();

    private static Dictionary<string, (bool IsPremium, string Class)> ListsDue(List<BookingReply> bookings, PropertySetup setup) =>
        bookings
            .Where(booking => booking.Status.IsOpen())
            .ToDictionary(
                booking => booking.Id,
                booking => (booking.Upgrade is not null || setup.RankOf(booking.Class) == 0, booking.Class)
            );

    private static IEnumerable<string> Compare<TKey, TValue>(string what, Dictionary<TKey, TValue> due, Dictionary<TKey, TValue> found)
        where TKey : notnull =>
        from key in due.Keys.Union(found.Keys)
        where !Equals(due.GetValueOrDefault(key), found.GetValueOrDefault(key))
        select $"{what} of {key}: {found.GetValueOrDefault(key)}, but the bookings say {due.GetValueOrDefault(key)}.";
}
