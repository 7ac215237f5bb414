namespace Headroom.WebConsole.Overview;

/// <param name="Remedy">Null where the caller can do nothing about it in the console.</param>
internal sealed record Concern(string What, string Why, MenuItem? Remedy = null);

/// <summary>Finds what keeps a property from earning, the most pressing first.</summary>
internal sealed class Attention(
    PropertyPage page,
    List<CampaignSettings> campaigns,
    BookingsSummary bookings,
    OfferHealth health,
    Funnel funnel,
    WebhookHealth webhooks,
    InventoryView stock,
    List<PhotoView> photos
)
{
    public const int DaysAhead = 13;

    private const int SilentDays = 3;

    public IEnumerable<Concern> Concerns() => Stopped().Concat(Rooms()).Concat(Mail()).Concat(Webhooks());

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

        if (health.FeedSilentSince is { } silent)
        {
            yield return new(
                $"Offers are paused: your booking system has been silent since {page.Words.Moment(silent)}",
                "The stock may be out of date. Offers go on by themselves once it reports again.",
                Link(Scope.Setup, "Change the limit", "setup/property")
            );
        }
        else if (health.FeedTrustedFrom is { } trusted)
        {
            yield return new(
                $"Offers are paused until {page.Words.Moment(trusted)}",
                "Your booking system is back after a silence, and has time to catch up."
            );
        }
        else if (bookings.LastBookedOn is not { } last)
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
                $"Offers have paused on {page.Words.Number(health.NightsNotValued, "night")}",
                "Their prices are more than a day old. Tell whoever runs Headroom."
            );
        }
    }

    private IEnumerable<Concern> Rooms()
    {
        foreach (var id in bookings.PartlyUpgraded)
        {
            yield return new(
                page.Kind.Say($"Booking {id} needs a room move"),
                "It was extended into a night with no room in its upgraded class.",
                Link(Scope.Guests, "Open the booking", $"guests/{id}")
            );
        }

        if (stock.Nights.Where(IsOverbooked).ToList() is [var first, ..] nights)
        {
            yield return new(
                $"{page.Words.Number(nights.Count, "night")} overbooked, from {Words.Day(first.Date)}",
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
                "No mail server is set, so mail stays in a mailbox here.",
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

        if (funnel.ViaAgency > 0)
        {
            yield return new(
                $"{Words.Count(funnel.ViaAgency, "booking")} mailed through a travel agency's alias",
                "Agencies may strip the link, so these are left out of the funnel. Ask the agency to allow your address, or ask guests for their own."
            );
        }

        if (health.ArrivalsWithoutAddress > health.Arrivals / 4)
        {
            yield return new(
                $"{health.ArrivalsWithoutAddress} of this week's {page.Words.Number(health.Arrivals, "arrival")} without an address",
                "They can only be offered an upgrade at the desk."
            );
        }
    }

    private IEnumerable<Concern> Webhooks()
    {
        var remedy = Link(Scope.Setup, "Webhooks", "setup/webhooks");
        if (webhooks.Retrying + webhooks.Failed > 0)
        {
            yield return new(
                $"{Words.Count(webhooks.Retrying + webhooks.Failed, "webhook call")} not delivered",
                "Your back office may not know of upgrades that were sold or refunded.",
                remedy
            );
        }

        if (!webhooks.TakesGuestMessages && campaigns.Exists(each => each is { State: CampaignState.Running, SendBy: Messenger.Webhook }))
        {
            yield return new(
                "Invitations reach nobody",
                "A campaign sends them by webhook, and no webhook that is on asks for them.",
                remedy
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
