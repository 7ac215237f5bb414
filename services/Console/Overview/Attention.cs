namespace Headroom.WebConsole.Overview;

/// <param name="Remedy">Null where the caller can do nothing about it in the console.</param>
internal sealed record Concern(string What, string Why, MenuItem? Remedy = null);

/// <summary>Finds what keeps a property from earning, the most pressing first.</summary>
internal sealed class Attention(
    PropertyPage page,
    List<CampaignSettings> campaigns,
    BookingsSummary bookings,
    OfferHealth health,
    InventoryView stock,
    List<PhotoView> photos
)
{
    public const int DaysAhead = 13;

    private const int SilentDays = 3;

    public IEnumerable<Concern> Concerns() => Stopped().Concat(Rooms()).Concat(Mail());

    private IEnumerable<Concern> Stopped()
    {
        if (!campaigns.Exists(each => each is { State: CampaignState.Running, WatchOnly: false }))
        {
            yield return new(
                "No campaign is selling",
                "No guest is offered an upgrade until one runs.",
                Link(Scope.Campaigns, "Campaigns", "campaigns")
            );
        }

        if (bookings.LastBookedOn is not { } last)
        {
            yield return new(
                "There are no bookings yet",
                "Upload a file, or connect your booking system.",
                Link(Scope.Bookings, "Upload bookings", "setup/history")
            );
        }
        else if (last < page.Today.AddDays(-SilentDays))
        {
            yield return new(
                $"No new booking since {Words.Date(last)}",
                "If your booking system has stopped sending, offers rest on old stock."
            );
        }

        if (health.NightsNotValued > 0)
        {
            yield return new(
                $"Offers have paused on {Words.Count(health.NightsNotValued, "night")}",
                "Their prices are more than a day old. Tell whoever runs Headroom."
            );
        }
    }

    private IEnumerable<Concern> Rooms()
    {
        foreach (var id in bookings.PartlyUpgraded)
        {
            yield return new(
                $"Booking {id} needs a room move",
                "It was extended into a night with no room in its upgraded class.",
                Link(Scope.Guests, "Open the booking", $"guests/{id}")
            );
        }

        if (stock.Nights.Where(IsOverbooked).ToList() is [var first, ..] nights)
        {
            yield return new(
                $"{Words.Count(nights.Count, "night")} overbooked, from {Words.Day(first.Date)}",
                "There are more bookings than rooms to put them in.",
                Link(Scope.Reports, "Calendar", "calendar")
            );
        }

        if (page.Property.Classes.SkipLast(1).Where(each => !photos.Exists(photo => photo.Class == each.Code)).ToList() is [_, ..] bare)
        {
            yield return new(
                $"No photo of {string.Join(" or ", bare.Select(each => page.Words.Class(each.Code)))}",
                "Guests are asked to buy a room that they cannot see.",
                Link(Scope.Setup, "Add photos", "setup/rooms")
            );
        }
    }

    private IEnumerable<Concern> Mail()
    {
        if (health.MailIsKept)
        {
            yield return new(
                "Mail does not leave Headroom",
                "No mail server is set, so mail to guests stays in a mailbox here.",
                page.Caller.RunsThePlatform ? new("Open the mailbox", "/mailbox") : null
            );
        }

        if (health.MailsDelayed > 0)
        {
            yield return new(
                $"{Words.Count(health.MailsDelayed, "mail")} delayed",
                "The mail server is not taking them. They are tried again every few minutes."
            );
        }

        if (health.MailsRefused > 0)
        {
            yield return new(
                $"{Words.Count(health.MailsRefused, "mail")} refused this week",
                "The mail server rejected the address or the content."
            );
        }

        if (health.ArrivalsWithoutAddress > health.Arrivals / 4)
        {
            yield return new(
                $"{health.ArrivalsWithoutAddress} of this week's {Words.Count(health.Arrivals, "arrival")} without an address",
                "They can only be offered an upgrade at the desk."
            );
        }
    }

    /// <summary>Under nested selling a class's overflow may use any better room.</summary>
    private bool IsOverbooked(NightStock night) =>
        Enumerable
            .Range(0, night.Classes.Count)
            .Any(rank =>
                night.Classes.Take((page.Property.Selling == Selling.Nested ? 0 : rank)..(rank + 1)).Sum(each => each.Available) < 0
            );

    private MenuItem? Link(Scope scope, string title, string path) =>
        page.Caller.May(scope) ? new MenuItem(title, $"{page.Home}/{path}") : null;
}
