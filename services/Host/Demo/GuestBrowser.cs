using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Host.Client;
using Headroom.Simulation;

namespace Headroom.Host.Demo;

internal enum Visit
{
    LinkWasOff,
    Declined,
    Bought,
    Refused,
}

/// <summary>
/// A simulated guest's visit: it opens the mailed link with no key, reads the prices off the page, and posts one of its forms.
/// </summary>
internal sealed partial class GuestBrowser(SimulatedGuests guests) : IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    public static Uri LinkIn(string mailText) => new(Link().Match(mailText).Value);

    public static IReadOnlyList<ShownOffer> OffersOn(string page) =>
        [
            .. OfferForm()
                .Matches(page)
                .Select(form => new ShownOffer(form.Groups["quote"].Value, Amount(form.Groups["total"]), Amount(form.Groups["gap"]))),
        ];

    public async Task<Visit> FollowAsync(MailReply mail, CancellationToken cancellation)
    {
        var link = LinkIn(mail.Text);
        var offers = OffersOn(await http.GetStringAsync(link, cancellation));
        if (offers.Count == 0)
        {
            return Visit.LinkWasOff;
        }

        var choice = SimulatedGuests.Choose(guests.Willingness(mail.BookingId!), offers, offer => (offer.Total, offer.RetailGap));
        using var form = new FormUrlEncodedContent(choice is null ? [] : [new("quote", choice.Quote)]);
        using var reply = await http.PostAsync(choice is null ? new Uri($"{link}?handler=decline") : link, form, cancellation);
        var page = await reply.EnsureSuccessStatusCode().Content.ReadAsStringAsync(cancellation);
        return choice is null ? Visit.Declined
            : page.Contains("Your upgrade is confirmed", StringComparison.Ordinal) ? Visit.Bought
            : Visit.Refused;
    }

    public void Dispose() => http.Dispose();

    private static decimal Amount(Group text) => decimal.Parse(text.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"https?://\S+/u/[\w-]+")]
    private static partial Regex Link();

    [GeneratedRegex(
        """data-total="(?<total>[\d.]+)" data-retail-gap="(?<gap>[\d.]+)".*?name="quote" value="(?<quote>[\w-]+)["]""",
        RegexOptions.Singleline
    )]
    private static partial Regex OfferForm();
}

internal sealed record ShownOffer(string Quote, decimal Total, decimal RetailGap);
